//go:build linux

package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// hangLimit only turns a hang into a failure.
const hangLimit = 30 * time.Second

// window stands for the user's terminal, on which the command runs with --run.
type window struct {
	*testing.T
	command     *exec.Cmd
	master, tty *os.File
	modesBefore unix.Termios
	shown       chan []byte
	unread      []byte
}

// openWindow runs a shell script on a terminal of 91x17 whose erase key is Ctrl-H.
func openWindow(t *testing.T, label, script string, env ...string) *window {
	t.Helper()
	master, tty, err := pty.Open()
	if err != nil {
		t.Skip("needs a pseudo-terminal: ", err)
	}
	w := &window{T: t, master: master, tty: tty, shown: make(chan []byte, 1024)}
	w.modesBefore = w.modes()
	w.modesBefore.Cc[unix.VERASE] = '\b'
	w.modesBefore.Iflag |= unix.IUTF8
	w.check(unix.IoctlSetTermios(int(tty.Fd()), unix.TCSETS, &w.modesBefore))
	w.check(pty.Setsize(tty, &pty.Winsize{Cols: 91, Rows: 17}))
	w.command = exec.CommandContext(t.Context(), "iso2022cat", "-f", label, "--run", "sh", "-c", script)
	w.command.Env = append(os.Environ(), env...)
	w.command.Stdin, w.command.Stdout, w.command.Stderr = tty, tty, tty
	w.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	w.check(w.command.Start())
	t.Cleanup(func() { tty.Close() })
	go func() {
		defer master.Close()
		for {
			buffer := make([]byte, 4096)
			n, err := master.Read(buffer)
			if err != nil {
				return
			}
			w.shown <- buffer[:n]
		}
	}()
	return w
}

func (w *window) check(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *window) modes() unix.Termios {
	modes, err := unix.IoctlGetTermios(int(w.tty.Fd()), unix.TCGETS)
	w.check(err)
	return *modes
}

// until waits for the terminal to be sent want, and returns what came before want.
func (w *window) until(want string) string {
	w.Helper()
	for limit := time.After(hangLimit); ; {
		if before, after, found := bytes.Cut(w.unread, []byte(want)); found {
			w.unread = after
			return string(before)
		}
		select {
		case more := <-w.shown:
			w.unread = append(w.unread, more...)
		case <-limit:
			w.Fatalf("got %q, want %q", w.unread, want)
		}
	}
}

// press types keys, and checks that the terminal is then sent exactly want.
func (w *window) press(keys, want string) {
	w.Helper()
	_, err := w.master.WriteString(keys)
	w.check(err)
	if before := w.until(want); before != "" {
		w.Fatalf("%q gave %q before %q", keys, before, want)
	}
}

// ends waits for the command, and checks its status and that the terminal has its old modes.
func (w *window) ends(status int) {
	w.Helper()
	defer time.AfterFunc(hangLimit, func() { w.command.Process.Kill() }).Stop()
	w.command.Wait()
	if got := w.command.ProcessState.ExitCode(); got != status {
		w.Errorf("got exit status %d, want %d", got, status)
	}
	if got := w.modes(); got != w.modesBefore {
		w.Errorf("got the modes %+v, want %+v", got, w.modesBefore)
	}
}

func TestRunBashInEUCJP(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	locales := t.TempDir()
	localedef := exec.Command("localedef", "-i", "ja_JP", "-f", "EUC-JP", filepath.Join(locales, "ja_JP.eucJP"))
	if out, err := localedef.CombinedOutput(); err != nil {
		t.Skipf("needs localedef and the sources of the locales: %v: %s", err, out)
	}
	w := openWindow(t, "EUC-JP", `PS1=$(printf '\314\276> ') exec bash --norc`,
		"LOCPATH="+locales, "LC_ALL=ja_JP.eucJP", "TERM=xterm", "HISTFILE=", "INPUTRC=/dev/null")
	w.until("名> ")
	w.press("x=日本誤", "x=日本誤")
	w.master.WriteString("\b語\x1b[D\x1b[Dの; echo \"[${#x} $x]\"; x=\r")
	w.until("[2 日の]\r\n")
	w.until("名> ")
	w.press("😀", "\a")
	w.master.WriteString("printf $x | od -An -tx1; date -d 2000-01-01 +%A; exit 7\r")
	w.until(" cb dc b8 ec\r\n土曜日\r\n")
	w.until("input of sh: 1 character was left out")
	w.ends(7)
}

func TestRunSendsEachKeyAtOnce(t *testing.T) {
	for label, keys := range map[string][][2]string{
		"EUC-JP":      {{"\x1b", "1b"}, {"\x1bOA", "1b 4f 41"}, {"\x0e\x0f\x03", "0e 0f 03"}, {"あ", "a4 a2"}},
		"KOI8-R":      {{"\x1b", "1b"}, {"\x1b[A", "1b 5b 41"}, {"\x0e\x0f\x03", "0e 0f 03"}, {"я", "d1"}},
		"ISO-2022-JP": {{"あ", "1b 24 42 24 22 1b 28 42"}, {"\x1b", "1b"}, {"\x0e\x0f\x03", "0e 0f 03"}},
	} {
		script := "stty raw -echo; printf ready"
		for _, key := range keys {
			script += "; od -An -tx1 -N" + strconv.Itoa(len(strings.Fields(key[1])))
		}
		w := openWindow(t, label, script)
		w.until("ready")
		for _, key := range keys {
			w.press(key[0], " "+key[1]+"\n")
		}
		w.ends(0)
	}
}

func TestRunJoinsAKeyThatIsCut(t *testing.T) {
	w := openWindow(t, "EUC-JP", "printf ready; read line")
	w.until("ready")
	w.press("a\xe3\x81", "a")
	w.press("\x82\r", "あ\r\n")
	w.ends(0)
}

func TestRunErasesWholeCharacters(t *testing.T) {
	const clear = "\b \b"
	for _, c := range []struct{ label, typed, key, erasing, line string }{
		{"EUC-JP", "aあ", "\b", strings.Repeat(clear, 2), "a"},
		{"EUC-JP", "aｱ", "\b", clear, "a"},
		{"EUC-JP", "a 日あ ", "\x17", strings.Repeat(clear, 5), "a "},
		{"Shift_JIS", "あ表", "\b", strings.Repeat(clear, 4) + "あ", "あ"},
		{"ISO-2022-JP", "あい", "\b", strings.Repeat(clear, 4) + "あ", "あ"},
		{"ISO-2022-JP", "aあ", "\x15", strings.Repeat(clear, 3), ""},
		{"latin1", "a©", "\b", clear, "a"},
		{"UTF-8", "aé", "\b", clear, "a"},
	} {
		w := openWindow(t, c.label, "printf ready; head -n 1")
		w.until("ready")
		w.press(c.typed, c.typed)
		w.press(c.key, c.erasing)
		w.press("z\r", "z\r\n"+c.line+"z\r\n")
		w.ends(0)
	}
}

func TestRunRemembersTheLineOverControlKeys(t *testing.T) {
	for _, keys := range []string{"\x12", "\x13\x11", "\x01\b", "\x16\x15\b", "\x16\b\b", "\x16い\b"} {
		w := openWindow(t, "EUC-JP", "printf ready; head -n 1 | od -An -tx1")
		w.until("ready")
		w.master.WriteString("aあ" + keys + "\bb\r")
		w.until("b\r\n")
		if got := w.until("\r\n"); got != " 61 62 0a" {
			t.Errorf("%q: got %q", keys, got)
		}
		w.ends(0)
	}
}

func TestRunDoesNotObeyTheEchoOfEscape(t *testing.T) {
	for _, key := range "nc]" {
		w := openWindow(t, "ISO-2022-JP", "printf ready; head -n 1 | od -An -tx1")
		w.until("ready")
		w.press("\x1b"+string(key)+"\r", fmt.Sprintf("%c\r\n 1b %x 0a\r\n", key, key))
		w.ends(0)
	}
}

func TestRunKeepsControlKeysFromShiftingTheEcho(t *testing.T) {
	w := openWindow(t, "ISO-2022-KR", "printf ready; exec sleep 600")
	w.until("ready")
	w.press("가\x0eab", "가ab")
	w.master.WriteString("\x03")
	w.ends(128 + int(syscall.SIGINT))
}

func TestRunInArabicBesideASCII(t *testing.T) {
	if out, err := exec.Command("iso2022cat", "-f", "ISO-2022-7:89").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	w := openWindow(t, "ISO-2022-7:89", `printf ready; head -n 1 | LC_ALL=C tr -d '\200-\377'`)
	w.until("ready")
	w.press("سلام ok\r", "سلام ok\r\nسلام ok\r\n")
	w.ends(0)
}

func TestRunPassesOnTheSize(t *testing.T) {
	w := openWindow(t, "EUC-JP", `trap 'stty size; exit 0' WINCH; sleep 600 & stty size; wait`)
	w.until("17 91\r\n")
	w.check(pty.Setsize(w.tty, &pty.Winsize{Cols: 50, Rows: 40}))
	w.until("40 50\r\n")
	w.ends(0)
}

func TestRunCleansUpOnASignal(t *testing.T) {
	for kind, trap := range map[syscall.Signal]string{
		syscall.SIGHUP: "", syscall.SIGINT: "", syscall.SIGQUIT: "", syscall.SIGTERM: "trap '' HUP;",
	} {
		t.Run(kind.String(), func(t *testing.T) {
			if kind == syscall.SIGHUP && signal.Ignored(kind) {
				t.Skip("under nohup, the command ignores SIGHUP too")
			}
			t.Parallel()
			w := openWindow(t, "EUC-JP", trap+`printf "$$\033[?1049h"; exec sleep 600`)
			child, err := strconv.Atoi(w.until("\x1b[?1049h"))
			w.check(err)
			w.check(w.command.Process.Signal(kind))
			w.until("\x1b[?1049l")
			w.ends(128 + int(kind))
			if syscall.Kill(child, 0) == nil {
				t.Error("the program still runs")
			}
		})
	}
}

func TestRunRestoresTheTerminalIfTheProgramIsKilled(t *testing.T) {
	w := openWindow(t, "EUC-JP", `printf '\033[?25l'; kill -9 $$`)
	w.until("\x1b[?25l\x1b[?25h")
	w.ends(128 + 9)
}

func TestRunTakesALargePaste(t *testing.T) {
	paste := strings.Repeat("日本語 text\n", 20_000)
	w := openWindow(t, "EUC-JP", "stty raw -echo; printf ready; head -c 240000; printf end")
	w.until("ready")
	go w.master.WriteString(paste)
	if got := w.until("end"); got != paste {
		t.Errorf("got %d bytes, want %d", len(got), len(paste))
	}
	w.ends(0)
}

// runPiped runs a shell script with pipes for the input and the output, and returns the output.
func runPiped(t *testing.T, label, script, input string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), hangLimit)
	defer cancel()
	command := exec.CommandContext(ctx, "iso2022cat", "-f", label, "--run", "sh", "-c", script)
	command.Stdin = strings.NewReader(input)
	out, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestRunLosesNothingOfALongLine(t *testing.T) {
	line := strings.Repeat("日本語 text", 10_000)
	if got := runPiped(t, "ISO-2022-JP", "cat", line); got != line {
		t.Errorf("got %d bytes, want %d", len(got), len(line))
	}
}

func TestRunTakesControlsInAPipeAsData(t *testing.T) {
	for _, control := range []string{"\f", "\a", "\b", "\x13"} {
		line := strings.Repeat(strings.Repeat("x", 2999)+control, 3) + "\n"
		if got := runPiped(t, "EUC-JP", "wc -c", line); got != "9001\r\n" {
			t.Errorf("%q: got %q", control, got)
		}
	}
}

func TestRunEndsAlthoughABackgroundProcessHoldsTheTerminal(t *testing.T) {
	// Each of these processes ends when the pseudo-terminal is closed.
	for _, background := range []string{"cat </dev/tty", "yes ''"} {
		got := runPiped(t, "EUC-JP", "trap '' HUP; stty eof undef; "+background+" & seq 20000; printf last", "")
		if !strings.Contains(got, "last") {
			t.Errorf("%s: the last output is missing", background)
		}
	}
}

func TestRunEndsTheProgramWhenTheOutputCloses(t *testing.T) {
	p := start(t, "iso2022cat", "--run", "sh", "-c", "echo $$; exec yes")
	first := make([]byte, 32)
	io.ReadFull(p.out, first)
	p.out.Close()
	if err := p.Wait(); err != nil || p.errors.Len() > 0 {
		t.Fatal(err, &p.errors)
	}
	if child, err := strconv.Atoi(strings.Fields(string(first))[0]); err != nil || syscall.Kill(child, 0) == nil {
		t.Errorf("the program still runs, or gave %q", first)
	}
}
