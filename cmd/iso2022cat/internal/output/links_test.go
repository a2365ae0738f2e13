package output

import (
	"os"
	"path/filepath"
	"testing"
)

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
