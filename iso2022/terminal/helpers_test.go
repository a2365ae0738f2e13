package terminal

import (
	"fmt"
	"strings"
	"testing"
)

func transcriptAndWarnings(t *testing.T, log string, o Options) (text string, warnings []error) {
	t.Helper()
	var out strings.Builder
	o.OnWarning = func(err error) { warnings = append(warnings, err) }
	if err := Transcript(&out, strings.NewReader(log), o); err != nil {
		t.Fatal(err)
	}
	return out.String(), warnings
}

func openString(t *testing.T, log string, o Options) *Recording {
	t.Helper()
	recording, err := Open(strings.NewReader(log), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(recording.Close)
	return recording
}

func lastScreenRows(t *testing.T, log string, o Options) (rows []string) {
	t.Helper()
	var out strings.Builder
	if err := openString(t, log, o).WriteScreen(&out, -1); err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
}

// numberLines returns one line for each number from from to to-1.
func numberLines(from, to int) string {
	var lines strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&lines, "%04d\n", i)
	}
	return lines.String()
}

type onWrite func(p []byte)

func (w onWrite) Write(p []byte) (int, error) {
	w(p)
	return len(p), nil
}
