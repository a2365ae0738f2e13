//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestProgressComesAndGoes(t *testing.T) {
	// Each run waits for a line from the keyboard, and so lasts as long as the test wants.
	const slow = `(printf 'a\377'; read go) | iso2022cat `
	p := newPane(t, slow+">/dev/null; sleep 60")
	p.await(`iso2022cat: standard input: 0.0 kB`)
	p.tmux("send-keys", "Enter")
	p.await(`(?s).*standard input: 1 fault.*`)

	p = newPane(t, "stty -echo; "+slow+"-f latin1 >/dev/null; echo done; sleep 60")
	p.await(`iso2022cat: standard input: 0.0 kB`)
	p.await(`done`, "Enter")

	// The line gives way to what the next program of a pipe shows.
	p = newPane(t, "stty -echo; (while echo a; sleep 0.05; do :; done & read go; kill $!; printf '\\nend\\n') | iso2022cat | grep end; sleep 60")
	p.await(`iso2022cat: standard input: 0.\d kB`)
	p.await(`end`, "Enter")

	p = newPane(t, "(printf 'one '; sleep 1.1; printf 'two '; sleep 0.6; echo three) | iso2022cat | cat; sleep 60")
	p.await(`one two three`)

	// Standard error is copied as it comes, so a line that was taken away again would still be seen.
	for _, flags := range []string{"-s -f latin1 >/dev/null", "-f latin1", "-f latin1 >/dev/null & wait"} {
		log := filepath.Join(t.TempDir(), "log")
		p = newPane(t, "set -m; read go; sleep 1.6 | iso2022cat "+flags+"; echo done; sleep 60")
		p.tmux("pipe-pane", "cat >"+log)
		p.await(`\n(\[1\]\+ +Done .*\n)?done`, "Enter")
		if written, _ := os.ReadFile(log); strings.Contains(string(written), "kB") {
			t.Errorf("%s writes %q", flags, written)
		}
	}
}
