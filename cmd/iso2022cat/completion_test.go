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
