//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// pane is an 80x24 terminal in a tmux server of its own.
type pane struct {
	*testing.T
	socket string
}

func newPane(t *testing.T, command string) pane {
	if _, err := exec.LookPath("tmux"); err != nil {
		t.Skip("needs tmux")
	}
	p := pane{t, filepath.Join(t.TempDir(), "s")}
	p.tmux("new-session", "-d", "-x", "80", "-y", "24", command)
	t.Cleanup(func() { p.tmux("kill-server") })
	return p
}

func (p pane) tmux(args ...string) string {
	out, _ := exec.Command("tmux", append([]string{"-u", "-f", os.DevNull, "-S", p.socket}, args...)...).Output()
	return string(out)
}

// await presses keys, and waits until the whole screen matches pattern.
func (p pane) await(pattern string, keys ...string) {
	p.Helper()
	if keys != nil {
		p.tmux(append([]string{"send-keys"}, keys...)...)
	}
	want, got := regexp.MustCompile(`^`+pattern+`\n*$`), ""
	for range 600 {
		got = regexp.MustCompile(" +\n").ReplaceAllString(p.tmux("capture-pane", "-p"), "\n")
		if want.MatchString(got) {
			return
		}
		time.Sleep(50 * time.Millisecond)
	}
	p.Fatalf("after %v:\n%s", keys, got)
}

// TestReplayDrawsTheSameInTmux checks that a replay draws the screen that the original session drew. It keeps the
// input open, because the player restores the terminal when the input ends.
func TestReplayDrawsTheSameInTmux(t *testing.T) {
	for path, want := range goldenScreens(t) {
		newPane(t, "(cat "+path+"; sleep 60) | iso2022cat --replay").await(regexp.QuoteMeta(want))
	}
}

func TestReplayTakesKeysInTmux(t *testing.T) {
	cast := filepath.Join(t.TempDir(), "demo.cast")
	frames := `{"version":2,"width":80,"height":24} [0,"o","a"] [1000,"o","b"] [2000,"o","c"] [2003,"o","d"] [3000,"o","e"] [9000000,"o","f"]`
	if err := os.WriteFile(cast, []byte(strings.ReplaceAll(frames, " ", "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	p := newPane(t, "iso2022cat --replay --at 1000 "+cast+"; echo \" status $?\"; stty -a | grep -ow -e -echo -e echo; sleep 60")
	p.await("ab")
	p.await(`abc\n+ paused at 33:20.0  space: play .* q: quit`, ".")
	p.await(`abcd\n+ paused at 33:25.0 .*`, "Right")
	p.await(`ab\n+ paused at 33:15.0 .*`, "Left", "Left")
	p.await("abcde", strings.Fields("Space - + + + + + + + + + + +")...)
	p.await("abcde status 0\necho", "q")

	p = newPane(t, "cat "+cast+" | iso2022cat --replay")
	p.await("a")
	p.await(`a\n+ a pipe cannot seek back`, "Left")
}

func TestGoingBackAddsNothingToTheScrollback(t *testing.T) {
	cast := filepath.Join(t.TempDir(), "demo.cast")
	frames := `{"version":2,"width":100,"height":24} [0,"o","` + strings.Repeat(`line\r\n`, 200) + `"] [20,"o","a"] [9000,"o","b"]`
	if err := os.WriteFile(cast, []byte(strings.ReplaceAll(frames, " ", "\n")), 0o666); err != nil {
		t.Fatal(err)
	}
	p := newPane(t, "iso2022cat --replay --at 21 "+cast+"; sleep 60")
	p.await(`(line\n)+a`)
	p.await(`(line\n)+ paused at .*`, "Space", "Left", "Left")
	p.await(`(line\n)+iso2022cat: (?s:.*)80x24(?s:.*)`, "q")
	if lines := strings.Count(p.tmux("capture-pane", "-p", "-S", "-"), "line"); lines != 200 {
		t.Errorf("the terminal has %d lines", lines)
	}
}

// TestWorkInsideTmux checks the transcript of a session that ran inside tmux, from a log that gives no size.
func TestWorkInsideTmux(t *testing.T) {
	dir := t.TempDir()
	log, inner := filepath.Join(dir, "log"), "tmux -f /dev/null -S "+filepath.Join(dir, "inner")
	p := newPane(t, "read go; TMUX= "+inner+" new-session 'for i in $(seq 60); do echo line $i; sleep 0.02; done; read end'; sleep 60")
	t.Cleanup(func() { pane{t, filepath.Join(dir, "inner")}.tmux("kill-server") })
	p.tmux("pipe-pane", "cat >"+log)
	p.await(`(?s).*line 60\n.*`, "Enter")
	p.await(`(?s).*\[exited\]`, "Enter")

	var kept []byte
	for tries := 0; !strings.Contains(string(kept), "[exited]") && tries < 600; tries++ {
		time.Sleep(50 * time.Millisecond)
		kept, _ = exec.Command("iso2022cat", "--transcript", "--alternate", "keep", log).Output() // The log may not be whole yet, so an error is ignored.
	}
	dropped, err := exec.Command("iso2022cat", "--transcript", log).CombinedOutput()
	if !strings.Contains(string(kept), "line 30\nline 31\n") || !strings.Contains(string(kept), "line 60\n") {
		t.Errorf("keep gave:\n%s", kept)
	}
	if err != nil || strings.Contains(string(dropped), "line 30") || !strings.Contains(string(dropped), "--alternate keep") {
		t.Errorf("drop gave %v:\n%s", err, dropped)
	}
}
