package iso2022

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode"

	"example.com/iso2022/iso2022/internal/syntax"
)

// iconv runs glibc's iconv and returns its output. It ignores the exit status, because the flag -c makes that status 1.
func iconv(t *testing.T, in []byte, args ...string) []byte {
	t.Helper()
	command := exec.Command("iconv", args...)
	command.Stdin = bytes.NewReader(in)
	out, _ := command.Output()
	return out
}

// needGlibcIconv skips the test unless glibc's iconv is installed and long tests are wanted.
func needGlibcIconv(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("runs iconv some hundred times")
	}
	if !bytes.Contains(iconv(t, nil, "--version"), []byte("Free Software Foundation")) ||
		!bytes.Contains(iconv(t, nil, "-l"), []byte("ISO-2022-CN-EXT//")) {
		t.Skip("needs glibc's iconv")
	}
}

func TestEveryMultiByteCellMatchesIconv(t *testing.T) {
	needGlibcIconv(t)
	const toASCII, shiftIn = "\x1b(B", "\x0f"
	for _, c := range []struct {
		label, before, after string
		half                 byte
	}{
		{"ISO-2022-JP", "\x1b$@", toASCII, 0}, {"ISO-2022-JP", "\x1b$B", toASCII, 0}, {"ISO-2022-JP-2", "\x1b$(D", toASCII, 0},
		{"ISO-2022-JP-2", "\x1b$A", toASCII, 0}, {"ISO-2022-JP-2", "\x1b$(C", toASCII, 0},
		{"ISO-2022-JP-3", "\x1b$(O", toASCII, 0}, {"ISO-2022-JP-3", "\x1b$(Q", toASCII, 0}, {"ISO-2022-JP-3", "\x1b$(P", toASCII, 0},
		{"ISO-2022-CN-EXT", "\x1b$)E\x0e", shiftIn, 0}, {"ISO-2022-CN", "\x1b$)G\x0e", shiftIn, 0},
		{"EUC-KR", "", "", 0x80}, {"GB2312", "", "", 0x80},
		{"ISO-2022-CN", "\x1b$*H\x1bN", "", 0}, {"ISO-2022-CN-EXT", "\x1b$+I\x1bO", "", 0}, {"ISO-2022-CN-EXT", "\x1b$+J\x1bO", "", 0},
		{"ISO-2022-CN-EXT", "\x1b$+K\x1bO", "", 0}, {"ISO-2022-CN-EXT", "\x1b$+L\x1bO", "", 0}, {"ISO-2022-CN-EXT", "\x1b$+M\x1bO", "", 0},
		{"EUC-TW", "\x8e\xaf", "", 0x80},
	} {
		// glibc lacks NEC's extra rows of JIS X 0208, so that set is read under a label that lacks them too.
		p := mustLookup(t, c.label)
		if c.before == "\x1b$@" || c.before == "\x1b$B" {
			p = mustLookup(t, "ISO-2022")
		}
		var used, unused []byte
		for lead := byte('!'); lead <= '~'; lead++ {
			for trail := byte('!'); trail <= '~'; trail++ {
				cell := []byte(c.before + string([]byte{lead | c.half, trail | c.half}) + c.after + "\n")
				if text, _ := p.NewDecoder().Bytes(cell); string(text) == "\ufffd\n" {
					// iconv -c may skip only the first byte, and then pair the second byte with what follows. So
					// spaces follow.
					unused = slices.Concat(unused, []byte(c.before), cell[len(c.before):][:2], []byte("  "+c.after+"\n"))
				} else {
					used = append(used, cell...)
				}
			}
		}
		if got, _ := p.NewDecoder().Bytes(used); len(got) < 2000 || !bytes.Equal(got, iconv(t, used, "-f", c.label, "-t", "UTF-8")) {
			t.Errorf("%s %q: the used cells differ", c.label, c.before)
		}
		beyondASCII := func(r rune) bool { return r > unicode.MaxASCII }
		if out := iconv(t, unused, "-c", "-f", c.label, "-t", "UTF-8"); bytes.ContainsFunc(out, beyondASCII) {
			t.Errorf("%s %q: iconv reads cells that we lack: %.20q", c.label, c.before, bytes.Fields(out)[0])
		}
	}
}

// knownToIconv returns the profiles whose names iconv knows with the same meaning.
func knownToIconv(t *testing.T) (known []*Profile) {
	names := strings.Fields(strings.ReplaceAll(string(iconv(t, nil, "-l")), "/", ""))
	for p := range Profiles() {
		// glibc has private-use code points for the marks of ISO 5428, and calls our Shift_JIS CP932.
		if slices.Contains(names, strings.ToUpper(p.Name())) && p.Name() != "ISO_5428" && p.Name() != "Shift_JIS" {
			known = append(known, p)
		}
	}
	if len(known) < 60 {
		t.Fatalf("iconv knows only %d labels", len(known))
	}
	return known
}

func TestIconvReadsWhatWeWriteAndWeReadIconv(t *testing.T) {
	needGlibcIconv(t)
	for _, p := range knownToIconv(t) {
		text := shuffledText(repertoireOf(p))
		if got := iconv(t, mustEncode(t, p, text), "-f", p.Name(), "-t", "UTF-8"); !bytes.Equal(got, text) {
			t.Errorf("%v: iconv reads %d of %d bytes as we wrote them", p, commonPrefix(got, text), len(text))
		}
		if strings.HasPrefix(p.Name(), "ISO-2022-CN") {
			// glibc cannot read its own output here. It drops single shifts, and ignores a designation that is made
			// after SO.
			continue
		}
		coded := iconv(t, text, "-c", "-f", "UTF-8", "-t", p.Name())
		want := iconv(t, coded, "-f", p.Name(), "-t", "UTF-8")
		if got, _ := p.NewDecoder().Bytes(coded); len(want) == 0 || !bytes.Equal(got, want) {
			t.Errorf("%v: we read %d of %d bytes as iconv does", p, commonPrefix(got, want), len(want))
		}
	}
}

func TestEverySingleByteCellMatchesIconv(t *testing.T) {
	needGlibcIconv(t)
	for _, p := range knownToIconv(t) {
		if p.format.Shifts || p.format.BytesShiftSingly || p.format.Coding != nil || p.format.Units != nil || p.Name() == "UTF-7" || p.startView.right.Composed != nil {
			continue
		}
		var in []byte
		for b := ' '; b <= 0xFF; b++ {
			if !syntax.IsControl(b) {
				in = append(in, byte(b), '\n')
			}
		}
		got, _ := p.With(Options{OmitFaults: true}).NewDecoder().Bytes(in)
		if want := iconv(t, in, "-c", "-f", p.Name(), "-t", "UTF-8"); !bytes.Equal(got, want) {
			t.Errorf("%v differs at %.12q", p, got[commonPrefix(got, want):])
		}
	}
}

// commonPrefix returns the number of bytes at the start of a and b that are equal.
func commonPrefix(a, b []byte) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
