package mailview

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestAgreesWithPython has Python's email package write a mailbox, read it again, and print what a reader should see.
func TestAgreesWithPython(t *testing.T) {
	if _, err := exec.LookPath("python3"); err != nil || testing.Short() {
		t.Skip("needs python3")
	}
	path := filepath.Join(t.TempDir(), "mbox")
	want, err := exec.Command("python3", "-X", "utf8", "testdata/write_mailbox.py", path).Output()
	mail, readErr := os.ReadFile(path)
	if err != nil || readErr != nil || bytes.Count(want, []byte("[message ")) < 100 {
		t.Fatal(err, readErr)
	}
	got, problems := view(t, bytes.NewReader(mail), Options{})
	wanted := strings.Split(string(want), "[message ")
	for i, message := range strings.Split(got, "[message ") {
		if i >= len(wanted) || message != wanted[i] {
			t.Fatalf("got\n%s\nwant\n%s", message, wanted[min(i, len(wanted)-1)])
		}
	}
	if problems != "" || len(got) != len(want) {
		t.Errorf("got %d bytes, want %d, with the problems\n%s", len(got), len(want), problems)
	}
}
