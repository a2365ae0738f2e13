package terminal_test

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022/terminal"
)

func guardTranscript(t *testing.T, log string, o terminal.Options) (text string, warnings []error) {
	t.Helper()
	var out strings.Builder
	o.OnWarning = func(err error) { warnings = append(warnings, err) }
	if err := terminal.Transcript(&out, strings.NewReader(log), o); err != nil {
		t.Fatal(err)
	}
	return out.String(), warnings
}

func guardOpen(t *testing.T, log string, o terminal.Options) *terminal.Recording {
	t.Helper()
	recording, err := terminal.Open(strings.NewReader(log), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(recording.Close)
	return recording
}
