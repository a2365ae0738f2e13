//go:build linux

package flags

import (
	"os"
	"os/exec"
	"strings"
	"testing"
)

func TestTheManualAndTheHelpHaveEveryFlag(t *testing.T) {
	if _, err := exec.LookPath("man"); err != nil {
		t.Skip("needs man")
	}
	s, warnings := new(Settings), new(strings.Builder)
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
