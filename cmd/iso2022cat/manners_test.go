//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestCompletionInRealShells(t *testing.T) {
	for shell, start := range map[string]string{
		"bash": `bash --norc -i|PS1='> '; source <(iso2022cat --completion bash); clear`,
		"zsh":  `zsh -f|PS1='> '; autoload -U compinit; compinit -u -D; source <(iso2022cat --completion zsh); clear`,
		"fish": `fish --no-config|function fish_prompt; echo '> '; end; set fish_autosuggestion_enabled 0; iso2022cat --completion fish | source; clear`,
	} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip("needs " + shell)
			}
			home := t.TempDir()
			if err := os.WriteFile(filepath.Join(home, "letter.txt"), nil, 0o666); err != nil {
				t.Fatal(err)
			}
			command, setUp, _ := strings.Cut(start, "|")
			p := newPane(t, "cd "+home+"; HISTFILE= HOME="+home+" "+command)
			p.await(`>`, setUp, "Enter")
			for typed, want := range map[string]string{
				"--transc": "--transcript", "-f iso-2022-k": "-f ISO-2022-KR", "-f gue": "-f guess", "-f arib:ones": "-f arib:oneseg(?s:.*)",
				"--controls=str": "--controls=strip", "--g1 DEC-Tec": "--g1 DEC-Technical", "-o let": "-o letter.txt", "-sf EUC-K": "-sf EUC-KR", "-oout.txt let": "-oout.txt letter.txt", "--strict let": "--strict letter.txt",
			} {
				p.await(`> iso2022cat `+want, "C-u", "iso2022cat "+typed, "Tab")
			}
		})
	}
}

func TestTheManualAndTheHelpHaveEveryFlag(t *testing.T) {
	if _, err := exec.LookPath("man"); err != nil {
		t.Skip("needs man")
	}
	s, warnings := new(settings), new(strings.Builder)
	man := exec.Command("man", "--warnings", "-l", "-")
	man.Stdin, man.Stderr, man.Env = strings.NewReader(manualPage(s.sections())), warnings, append(os.Environ(), "LC_ALL=C.UTF-8", "MANWIDTH=80")
	page, err := man.Output()
	if err != nil || warnings.Len() > 0 {
		t.Fatal(err, warnings)
	}
	for _, text := range []string{string(page), helpText(s.sections())} {
		joined := strings.Join(strings.Fields(text), " ")
		for _, f := range s.flags() {
			if want := strings.Join(strings.Fields("--"+f.name+" "+f.arg.name+" "+f.help), " "); !strings.Contains(joined, want) || f.help == "" {
				t.Errorf("%q is missing", want)
			}
		}
		if !strings.Contains(text, `'dicom:\ISO 2022 IR 87:PN'`) {
			t.Error("an example cannot be pasted")
		}
	}
}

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
