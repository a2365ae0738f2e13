package iso2022

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/iso2022/controls"
)

var atLF = Options{ResetAt: []controls.Code{controls.LF}}

func TestResetAt(t *testing.T) {
	for _, c := range []struct {
		name, label, in, want string
		faults                []fault
	}{
		{"two-byte mode", "ISO-2022-JP", "\x1b$BF|\nF|", "日\nF|", nil},
		{"half a character", "ISO-2022-JP", "\x1b$BF\nF|", "\uFFFD\nF|", []fault{{3, Incomplete}}},
		{"half a designation", "auto", "\x1b$\nBF|", "\uFFFD\nBF|", []fault{{0, Incomplete}}},
		{"the other slots", "ISO-2022", "\x1b-A\xe9\n\xe9", "é\n\uFFFD", []fault{{5, EmptySlot}}},
		{"a designation that a line end keeps", "ISO-2022-CN", "\x1b$)G\x0eD!\n\x0eD!", "一\n摹", nil},
		{"a control string", "auto", "\x1b]0;t\nab", "\x1b]0;t\uFFFD\nab", []fault{{5, Incomplete}}},
		{"an unknown coding", "ISO-2022", "\x1b%Xab\nab", "\uFFFD\nab", []fault{{0, UnknownCoding}}},
		{"UTF-8", "ISO-2022", "\x1b%G\xc3\xa9\n\x1b-A\xe9", "é\né", nil},
		{"a byte-order mark lasts", "auto", "\xfe\xff\x0a\x05\x00\n\x00b", "ਅ\nb", nil},
		{"EBCDIC", "IBM037", "\x81\x25\x0a", "a\n\u008e", nil},
	} {
		got := viaSteps(t, mustLookup(t, c.label), atLF, []byte(c.in))
		if !got.equal(result{text: c.want, faults: c.faults}) {
			t.Errorf("%s: got %+q %v", c.name, got.text, got.faults)
		}
	}
	if got := viaSteps(t, mustLookup(t, "dvb"), atLF, []byte("\x0a\xa8\n\x10\x00\x0a\xa8")); got.text != "Ẁ\nĻ" {
		t.Errorf("DVB's selectors: got %+q", got.text)
	}
	o := Options{ResetAt: []controls.Code{controls.NUL}}
	if got := viaSteps(t, mustLookup(t, "dvb"), o, []byte("\x01\xd4\xd0\x00\x00\x15\xc3\xa9")); got.text != "да\x00\x00é" {
		t.Errorf("DVB's strings: got %+q", got.text)
	}
}

// TestALineAfterAResetReadsAsIfAlone also holds every way in to the plain path.
func TestALineAfterAResetReadsAsIfAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 3))
	var samples []string
	for _, c := range decodeCases {
		samples = append(samples, c.in)
	}
	anySize := func() int { return 1 + random.IntN(1<<random.IntN(7)) }
	const second = "a \x1b$BF|\x1b(B \xe9\xa1 \x0eb~"
	for _, p := range everyProfile(t) {
		for range min(rounds(p), 10) {
			in := append(splice(random, samples), "\n"+second...)
			for _, o := range []Options{atLF, {ResetAt: atLF.ResetAt, Strict: true}} {
				want := viaSteps(t, p, o, in)
				cut, stored := viaTransform(t, p, o, in, anySize, anySize()), viaPush(t, p, o, in, anySize, true)
				if !cut.equal(want) || !stored.equal(want) {
					t.Fatalf("%v %q: got %+q and %+q, want %+q", p, in, cut.text, stored.text, want.text)
				}
			}
			got, alone := viaSteps(t, p, atLF, in), viaSteps(t, p, atLF, []byte(second))
			isWide := p.format.Units != nil || p.format.DialectUnits != nil || in[0] >= 0xFE || bytes.Contains(in, []byte("\x1b%/"))
			if !isWide && !strings.HasSuffix(got.text, alone.text) {
				t.Fatalf("%v %q: got %+q, which does not end with %+q", p, in, got.text, alone.text)
			}
		}
	}
}

func TestWithResetAtEachWrittenLineStandsAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 4))
	for _, p := range everyProfile(t) {
		if !p.CanEncode() {
			continue
		}
		text := strings.Join(samplesOfText(p, random)[:5], "\n")
		plain, err := p.NewEncoder().String(text)
		if err != nil {
			continue
		}
		coded := mustEncode(t, p.With(atLF), []byte(text))
		got := viaSteps(t, p, Options{ResetAt: atLF.ResetAt, Strict: true}, coded)
		if want := viaSteps(t, p, strict, []byte(plain)); !got.equal(want) {
			t.Errorf("%v, %+q: %q gives %+q, %v", p, text, coded, got.text, got.stop)
		}
	}
	if got := mustEncode(t, mustLookup(t, "ISO-2022").With(atLF), []byte("é\né")); string(got) != "\x1b-A\xe9\n\x1b-A\xe9" {
		t.Errorf("got %q", got)
	}
}

func TestResetAtRefusesWhatCannotReset(t *testing.T) {
	for _, code := range []controls.Code{controls.ESC, controls.SO, controls.NEL, 'a'} {
		p := mustLookup(t, "auto").With(Options{ResetAt: []controls.Code{code}})
		if _, err := p.NewDecoder().String("a"); err == nil || !strings.Contains(err.Error(), "cannot reset") {
			t.Errorf("%v: got %v", code, err)
		}
	}
	codes := []controls.Code{controls.LF}
	p := mustLookup(t, "ISO-2022-JP").With(Options{ResetAt: codes})
	codes[0], p.Options().ResetAt[0] = controls.CR, controls.CR
	checkText(t, p.With(p.Options()), "\x1b$BF|\nF|", "日\nF|")
	checkText(t, p.With(Options{}), "\x1b$BF|\nF|", "日\n日")
}

func TestRestartKeepsTheOffset(t *testing.T) {
	for _, c := range []struct{ label, before, after, want string }{
		{"ISO-2022-JP", "\x1b$BF|", "F|", "F|"},
		{"auto", "\x1b]0;t", "ab", "ab"},
		{"UTF-16", "\xfe\xff\x00a", "\x00b", "b"},
	} {
		m, text := mustLookup(t, c.label).NewMachine(), make([]byte, 64)
		if _, _, err := m.Transform(text, []byte(c.before), false); err != nil {
			t.Fatal(err)
		}
		m.Restart()
		if ev, _, err := m.Next([]byte(c.after), true); err != nil || string(ev.Text) != c.want || ev.Offset != int64(len(c.before)) {
			t.Errorf("%s: got %+v, %v", c.label, ev, err)
		}
	}
	(*Machine)(nil).Restart()
}
