// Package logtest decodes a log for the tests of the terminal's stages, each of which takes events.
package logtest

import (
	"io"
	"testing"

	"example.com/iso2022/iso2022"
)

// Play decodes log under the label auto, and gives each event to take. It fails the test if log cannot be read.
func Play(tb testing.TB, log io.Reader, take func(*iso2022.Event)) {
	tb.Helper()
	profile, err := iso2022.Lookup("auto")
	if err != nil {
		tb.Fatal(err)
	}
	for ev, err := range profile.NewReader(log).All() {
		if err != nil {
			tb.Fatal(err)
		}
		take(ev)
	}
}
