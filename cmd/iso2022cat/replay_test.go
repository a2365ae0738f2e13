package main

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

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
