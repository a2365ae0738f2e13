package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

func silentJob(t *testing.T) *job {
	t.Helper()
	auto, err := iso2022.Lookup("auto")
	if err != nil {
		t.Fatal(err)
	}
	return &job{settings: &settings{silent: true}, profile: auto}
}

func rawInput(t *testing.T, r io.Reader) input {
	t.Helper()
	recording, err := terminal.Open(r, terminal.Options{Format: terminal.Raw})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(recording.Close)
	return input{recording: recording}
}

func TestFlagValuesOutOfRangeAreRefused(t *testing.T) {
	for flag, reason := range map[string]string{
		"--size=1x1":      "",
		"--size=1000x500": "",
		"--size=0x24":     "is outside",
		"--size=80x0":     "is outside",
		"--size=80x501":   "is outside",
		"--at=1:2:3":      "",
		"--at=1:2:3:4":    "write a time",
		"--speed=NaN":     "above 0",
		"--speed=Inf":     "above 0",
	} {
		_, err := parseSettings([]string{"--replay", flag})
		if (err == nil) != (reason == "") || err != nil && !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v, want %q", flag, err, reason)
		}
	}
}

func TestAnIdleLimitOfZeroLeavesNoPause(t *testing.T) {
	dir := t.TempDir()
	cast, out := filepath.Join(dir, "cast"), filepath.Join(dir, "out")
	if err := os.WriteFile(cast, []byte(`{"version":2,"width":9,"height":2}`+"\n"+`[86400,"o","late"]`+"\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	done := make(chan int, 1)
	go func() { done <- run([]string{"--replay", "--idle-limit=0", "-o", out, cast}) }()
	select {
	case status := <-done:
		if got, err := os.ReadFile(out); string(got) != "late" || status != 0 || err != nil {
			t.Errorf("got %q and status %d, %v", got, status, err)
		}
	case <-time.After(30 * time.Second): // Without this, a failing test would wait out the recorded pause of a day.
		t.Error("the command waits for the recorded pause")
	}
}

func TestEvidenceKeepsOnlySamples(t *testing.T) {
	const size = 4 * guess.MaxSample
	for offset, want := range map[int64]string{
		size - 1: "", // The fault is in an earlier frame, which is no longer at hand.
		size + 1: strings.Repeat("b", guess.MaxSample),
		2 * size: "",
	} {
		var e evidence
		e.note(bytes.Repeat([]byte("a"), size))
		e.note(bytes.Repeat([]byte("b"), size))
		e.keepAround(offset)
		if len(e.head) != guess.MaxSample/4 || string(e.aroundFault) != want {
			t.Errorf("a fault at %d keeps %d bytes of the head and %d around it", offset, len(e.head), len(e.aroundFault))
		}
	}
}

func TestAGuessReadsLittleMoreThanItsSample(t *testing.T) {
	const most = 256 << 10
	text := strings.Repeat("déjà vu ", 100_000)

	file := strings.NewReader(text)
	sample, _, err := (&job{settings: &settings{format: terminal.Raw}}).sampleOf(file)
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

func TestOnlyTheEndOfPlainTextIsKeptForAGuess(t *testing.T) {
	plain := strings.Repeat("a", 1<<20) + "caf"
	in := rawInput(t, strings.NewReader(plain+"é"))
	if last, err := in.passPlain(io.Discard); string(last) != plain[len(plain)-guess.Context:] || err != nil {
		t.Errorf("got %d bytes, %v", len(last), err)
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

func TestTheOutputIsFoundAtTheEndOfAChainOfLinks(t *testing.T) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{"first": "second", "second": "third", "third": "file", "loop": "loop"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("this system makes no links:", err)
		}
	}
	for link, want := range map[string]string{"first": "file", "loop": "loop"} {
		if got := followLinks(filepath.Join(dir, link)); got != filepath.Join(dir, want) {
			t.Errorf("%s leads to %s, want %s", link, got, want)
		}
	}
}

func TestARepeatedWarningIsKeptOnce(t *testing.T) {
	j := silentJob(t)
	j.noteWarning(terminal.ErrCannotSeek)
	j.noteWarning(terminal.ErrCannotSeek)
	if len(j.warnings) != 1 {
		t.Errorf("got %v", j.warnings)
	}
}
