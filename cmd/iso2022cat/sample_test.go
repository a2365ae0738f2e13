package main

import (
	"io"
	"os"
	"strings"
	"testing"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

func TestAGuessReadsLittleMoreThanItsSample(t *testing.T) {
	const most = 256 << 10
	text := strings.Repeat("déjà vu ", 100_000)

	file := strings.NewReader(text)
	sample, _, err := (&job{Settings: &flags.Settings{Format: terminal.Raw}}).sampleOf(file)
	if read := len(text) - file.Len(); err != nil || len(sample) < guess.MaxSample || read > most {
		t.Errorf("of a file, it read %d bytes for a sample of %d: %v", read, len(sample), err)
	}

	j := silentJob(t)
	j.unguessedPipe = convert.NewLive(strings.NewReader(text))
	j.input = rawInput(t, j.unguessedPipe)
	if err := j.guessLate(io.Discard, convert.NewLocator(j.profile)); err != nil || len(j.input.data) > most {
		t.Errorf("of a pipe, it holds %d bytes: %v", len(j.input.data), err)
	}
	if _, err := io.Copy(io.Discard, &j.input); err != nil {
		t.Fatal(err)
	}
}

func TestAGuessWaitsIfTheHeadOfAPipeEndsJustAfterItsPlainText(t *testing.T) {
	pipe, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()
	text := strings.Repeat("s", 1<<20-2) + strings.Repeat("é", 100)
	go func() {
		defer writer.Close()
		if _, err := writer.WriteString(text); err != nil {
			t.Error(err)
		}
	}()
	j := silentJob(t)
	if got, err := io.ReadAll(j.guessFirst(pipe)); string(got) != text || err != nil {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
	if j.unguessedPipe == nil {
		t.Error("the label was settled on one character")
	}
}
