package main

import (
	"io"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

func rawInput(t *testing.T, r io.Reader) input {
	t.Helper()
	recording, err := terminal.Open(r, terminal.Options{Format: terminal.Raw})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(recording.Close)
	return input{recording: recording}
}

func TestOnlyTheEndOfPlainTextIsKeptForAGuess(t *testing.T) {
	plain := strings.Repeat("a", 1<<20) + "caf"
	in := rawInput(t, strings.NewReader(plain+"é"))
	if last, err := in.passPlain(io.Discard); string(last) != plain[len(plain)-guess.Context:] || err != nil {
		t.Errorf("got %d bytes, %v", len(last), err)
	}
}
