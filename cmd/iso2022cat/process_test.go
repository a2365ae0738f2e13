//go:build linux

package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// buildCommand builds the command as users do, and returns its path. The test binary can act as the command too,
// but its test code would add to the memory and time that are measured.
func buildCommand(tb testing.TB) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "iso2022cat")
	if out, err := exec.Command("go", "build", "-o", path, ".").CombinedOutput(); err != nil {
		tb.Fatalf("%v: %s", err, out)
	}
	return path
}

// process is a running command with its pipes open.
type process struct {
	*exec.Cmd
	in     io.WriteCloser
	out    io.ReadCloser
	errors bytes.Buffer
}

func start(t *testing.T, name string, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), name, args...)}
	p.Stderr = &p.errors
	p.in, _ = p.StdinPipe() // StdinPipe and StdoutPipe are not expected to fail before Start.
	p.out, _ = p.StdoutPipe()
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	return p
}

// exchange writes in to the command and checks that want comes back. The input stays open, so the test hangs if
// the command holds its output back.
func (p *process) exchange(t *testing.T, in, want string) {
	t.Helper()
	io.WriteString(p.in, in)
	got := make([]byte, len(want))
	if _, err := io.ReadFull(p.out, got); err != nil || string(got) != want {
		t.Fatalf("%v: got %q, %v; want %q", p.Args, got, err, want)
	}
}

func TestOutputKeepsUpWithAPipe(t *testing.T) {
	for args, steps := range map[string][][2]string{
		"":                        {{"$ ", "$ "}, {"\x1b$B0!0", "亜"}, {"!", "亜"}},
		"--nfc -t latin1":         {{"e\u0301\n", "\xe9\n"}},
		"-f guess":                {{"plain\n", "plain\n"}, {"\xc4\xcf\xc2\xd2\xd9\xca \xc4\xc5\xce\xd8\n", "добрый день\n"}},
		"--overstrike":            {{"a\b_\n", "a\u0332\n"}},
		"--transcript --size 9x1": {{"1%\r2%\n", "2%\n"}},
		"--transcript":            {{"1%\r2%\n3", "2%\n"}},
		"--mail": {
			{"From a\nTo: b\n\none\n", "[message 1]\nTo: b\n\none\n"},
			{"\nFrom c\nContent-Type: text/plain; charset=latin1\n\n\xe9\n", "\n[message 2]\n\né\n"},
			{"four\nDate: soon\n", "four\n"},
			{"\nFrom d\nContent-Type: message/rfc822\n\nTo: e\n\nthree\n", "Date: soon\n\n[message 3]\n\n[message/rfc822]\nTo: e\n\nthree\n"},
		},
		"--events": {{"a", `{"offset":0,"length":1,"kind":"text"`}},
	} {
		p := start(t, "iso2022cat", strings.Fields(args)...)
		for _, step := range steps {
			p.exchange(t, step[0], step[1])
		}
		p.in.Close()
		if err := p.Wait(); err != nil {
			t.Errorf("%s: %v", args, err)
		}
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	for _, mode := range []string{"--controls=keep", "--events", "--transcript", "--replay"} {
		p := start(t, "iso2022cat", mode)
		p.out.Close()
		for err := error(nil); err == nil; {
			_, err = io.WriteString(p.in, strings.Repeat("endless\xff\n", 100))
		}
		if err := p.Wait(); err != nil || p.errors.Len() > 0 {
			t.Errorf("%s: %v, %q", mode, err, &p.errors)
		}
	}
}

func TestInterruptRestoresTheTerminal(t *testing.T) {
	p := start(t, "iso2022cat", "--replay")
	p.exchange(t, `{"version":2,"width":9,"height":9}`+"\n"+`[0,"o","\u001b[?1049h\u001b[?25l"]`+"\n"+`[3600,"o","late"]`+"\n", "\x1b[?1049h\x1b[?25l")
	p.Process.Signal(os.Interrupt)
	rest, _ := io.ReadAll(p.out)
	p.Wait()
	if string(rest) != "\x1b[?1049l\x1b[?25h" || p.ProcessState.ExitCode() != 130 {
		t.Errorf("got %q and %v", rest, p.ProcessState)
	}
}

func TestInterruptLeavesTheOldOutput(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	os.WriteFile(path, []byte("old"), 0o666)
	p := start(t, "iso2022cat", "-o", path)
	p.in.Write(make([]byte, 1<<20)) // This is more than a pipe holds, so the command has started reading when Write returns.
	p.Process.Signal(os.Interrupt)
	p.Wait()
	got, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(got) != "old" || len(entries) != 1 {
		t.Errorf("got %.9q among %v", got, entries)
	}
}

// peakKiB returns the most memory that a running process has had resident.
func peakKiB(t *testing.T, p *process) int {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.Process.Pid))
	match := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)
	if match == nil {
		t.Fatalf("%v has ended: %v, %s", p.Args, err, &p.errors)
	}
	kiB, _ := strconv.Atoi(string(match[1]))
	return kiB
}

func TestEndlessInputTakesFlatMemory(t *testing.T) {
	if testing.Short() {
		t.Skip("pipes a gigabyte")
	}
	command := buildCommand(t)
	for _, mode := range []string{"", "--controls=show", "--overstrike --nfc", "-c -t ISO-2022-JP", "--events", "--explain", "--transcript", "--screen", "--replay",
		"--transcript --html --timestamps --alternate keep", "--screen --html --size auto", "-f guess"} {
		for _, input := range []struct {
			label, start, unit string
			// miB is the size of the input. It is above the limit on memory, except where every unit gives output
			// of its own, which would make so long a test slow.
			miB int
		}{
			{"auto", "\x1b]0;", "x", 40}, {"auto", "\x1b[", "1;", 40}, {"auto", "", "\x1b", 1}, {"auto", "e", "\u0301", 8}, {"MARC-8", "", "\xe2", 4},
			{"auto", "\x1b[500;499Hx\x1b[?1049h", "\x1b[44m" + strings.Repeat("y", 999) + "\r\n", 4},
		} {
			t.Run(fmt.Sprintf("%s %+.9q", mode, input.unit), func(t *testing.T) {
				t.Parallel()
				p := start(t, command, append([]string{"-f", input.label}, strings.Fields(mode)...)...)
				go io.Copy(io.Discard, p.out)
				io.WriteString(p.in, input.start)
				block := bytes.Repeat([]byte(input.unit), 1<<20/len(input.unit))
				for range input.miB {
					p.in.Write(block)
				}
				peak := peakKiB(t, p)
				p.in.Close()
				if err := p.Wait(); err != nil || peak > 32<<10 {
					t.Errorf("%v, with %d KiB at the peak", err, peak)
				}
			})
		}
	}
}

// TestGoldenRecordings compares the last screen of each recording with the screen that tmux showed.
// testdata/recordings/record.sh made both.
func TestGoldenRecordings(t *testing.T) {
	for path, want := range goldenScreens(t) {
		if got, err := exec.Command("iso2022cat", "--screen", path).CombinedOutput(); string(got) != want || err != nil {
			t.Errorf("%s: %v\n%s", path, err, got)
		}
	}
}

// goldenScreens returns the screen that tmux showed for each recording, by the recording's path.
func goldenScreens(t *testing.T) map[string]string {
	paths, _ := filepath.Glob(filepath.Join(testdata, "recordings", "*.typescript"))
	screens := map[string]string{}
	for _, path := range paths {
		screen, err := os.ReadFile(strings.TrimSuffix(path, "typescript") + "screen")
		if err != nil {
			t.Fatal(err)
		}
		screens[path] = string(screen)
	}
	if len(screens) != 8 {
		t.Fatalf("found %d recordings", len(screens))
	}
	return screens
}

// BenchmarkTranscript times the whole command, and libvterm's unterm for comparison.
func BenchmarkTranscript(b *testing.B) {
	listing, _ := exec.Command("ls", "-lR", "--color=always", "/usr").Output() // ls fails if some folders are unreadable, but its listing still serves.
	listing = bytes.ReplaceAll(listing[:min(len(listing), 16<<20)], []byte("\n"), []byte("\r\n"))
	log := filepath.Join(b.TempDir(), "log")
	if err := os.WriteFile(log, listing, 0o666); err != nil {
		b.Fatal(err)
	}
	for _, args := range [][]string{{buildCommand(b), "--transcript", log}, {"unterm", "-c", "80", "-l", "24", log}} {
		b.Run(filepath.Base(args[0]), func(b *testing.B) {
			if _, err := exec.LookPath(args[0]); err != nil {
				b.Skip(err)
			}
			b.SetBytes(int64(len(listing)))
			for b.Loop() {
				if err := exec.Command(args[0], args[1:]...).Run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestGuessFindsItsSampleAfterMuchASCII(t *testing.T) {
	plain := strings.Repeat("a line of plain text\n", 100000)
	path := filepath.Join(t.TempDir(), "late")
	if err := os.WriteFile(path, []byte(plain+"\xc4\xcf\xc2\xd2\xd9\xca \xc4\xc5\xce\xd8\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for script, want := range map[string]string{
		`iso2022cat -f guess "$0"`:                   "добрый день",
		`cat "$0" | iso2022cat -f guess`:             "добрый день",
		`cat "$0" | iso2022cat -f guess -t US-ASCII`: fmt.Sprint("offset ", len(plain), ":"),
		`cat "$0" | iso2022cat --guess`:              "KOI8-R",
		`iso2022cat "$0"`:                            "try -f KOI8-R",
	} {
		if out, _ := exec.Command("sh", "-c", script, path).CombinedOutput(); !strings.Contains(string(out), want) {
			t.Errorf("%s ends in %q", script, out[max(len(out)-200, 0):])
		}
	}
}

// TestCompressionAddsOnlyItsWindow checks that a compressed input takes no more memory than the decompressor's
// window and 32 MiB.
func TestCompressionAddsOnlyItsWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("unpacks a gigabyte")
	}
	const windowMiB = 64
	command := buildCommand(t)
	lines := fmt.Sprintf("yes '%s' | head -c %d", strings.Repeat("a line of text ", 9), (windowMiB+4)<<20)
	for _, c := range []struct{ tool, pack, mode string }{
		{"xz", lines + " | xz --lzma2=preset=0,dict=64MiB >$0; cat $0 $0 $0 $0 $0 $0", "--controls=keep"},
		{"xz", lines + " | xz --lzma2=preset=0,dict=64MiB", "--explain"},
		{"zstd", "for window in 24 25 26; do " + lines + " | zstd -1 --long=$window; done", "--transcript"},
	} {
		t.Run(c.tool+c.mode, func(t *testing.T) {
			t.Parallel()
			if _, err := exec.LookPath(c.tool); err != nil {
				t.Skip(err)
			}
			packed, err := exec.Command("sh", "-c", c.pack, filepath.Join(t.TempDir(), "part")).Output()
			if err != nil {
				t.Fatal(err)
			}
			p := start(t, command, c.mode)
			go io.Copy(io.Discard, p.out)
			// Both formats allow padding after the data. The padding is more than a pipe holds, so the command has
			// read all the data when Write returns.
			padding := make([]byte, 1<<20)
			if c.tool == "zstd" {
				padding = append([]byte("\x50\x2a\x4d\x18\x00\x00\x10\x00"), padding...)
			}
			p.in.Write(append(packed, padding...))
			peak := peakKiB(t, p)
			p.in.Close()
			if err := p.Wait(); err != nil || peak > (windowMiB+32)<<10 {
				t.Errorf("%v, with %d KiB at the peak", err, peak)
			}
		})
	}
}
