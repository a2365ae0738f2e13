package iso2022

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// skippingFeed gives input to a machine in random pieces, and skips a random number of bytes after each piece.
type skippingFeed struct {
	random *rand.Rand
	places []int64 // where each byte of the input stands in the stream
	total  int64   // the bytes of the stream so far
}

// run feeds all of in. decode must consume what it can of src, and return the number of bytes.
func (f *skippingFeed) run(m *Machine, in []byte, decode func(src []byte, atEOF bool) int) {
	for start, end := 0, 0; end < len(in); {
		for range min(1+f.random.IntN(5), len(in)-end) {
			f.places = append(f.places, f.total)
			f.total, end = f.total+1, end+1
		}
		start += decode(in[start:end], false)
		for range f.random.IntN(3) {
			n := 2 + f.random.IntN(5)
			m.Skip(n)
			f.total += int64(n)
		}
		if end == len(in) {
			decode(in[start:], true)
		}
	}
}

var cutInputs = map[string]string{
	"ISO-2022-JP-2": "ab\x1b$BF|K\\8l\x7f!F\x1b$(D0!\x1b(Bcdefg\x1b.A\x1bNi\x1b$B\x29\x21F",
	"auto":          "a日本\xe6\x97語😀\xf0\x9f\x98z\x1b[1;31mred\x1b[1\xff\xe6",
	"EUC-JP":        "\xc6\xfc\x8f\xb0\xa1\x8e\xb1\x8f\xb0abcdef\xa9\xa1\xa9\xa1\xc6",
	"GB18030":       "\x949\xfc6\x949\xfc abcde\x83|",
	"MARC-8":        "\xe2\xe3eabcde\xe2\n\x1b$1!0!!0",
	"UTF-16BE":      "\x00a\xd8\x3d\xde\x00\xd8\x3d\x00b\x00",
}

func TestEventsKeepTheirOffsetsAcrossSkips(t *testing.T) {
	for label, in := range cutInputs {
		for seed := range uint64(300) {
			m, feed, at := mustLookup(t, label).NewMachine(), skippingFeed{random: rand.New(rand.NewPCG(seed, 1))}, 0
			feed.run(m, []byte(in), func(src []byte, atEOF bool) (used int) {
				for {
					ev, n, err := m.Next(src[used:], atEOF)
					if err != nil {
						return used
					}
					if n > 0 && (ev.Offset != feed.places[at] || (ev.Err != nil && ev.Err.Offset != ev.Offset)) {
						t.Fatalf("%s, seed %d: got %v, want the offset %d", label, seed, ev, feed.places[at])
					}
					used, at = used+n, at+n
				}
			})
			if got := m.State().Offset(); got != feed.total || at != len(in) {
				t.Fatalf("%s, seed %d: ends at %d, want %d", label, seed, got, feed.total)
			}
		}
	}
}

func TestTransformKeepsTheOffsetsOfFaultsAcrossSkips(t *testing.T) {
	for label, in := range cutInputs {
		var offsets []int64
		p := mustLookup(t, label).With(Options{OnFault: func(e *Error) { offsets = append(offsets, e.Offset) }})
		if _, err := p.NewDecoder().String(in); err != nil || len(offsets) == 0 {
			t.Fatalf("%s: got %d faults, %v", label, len(offsets), err)
		}
		unskipped := offsets
		for seed := range uint64(300) {
			offsets = nil
			m, feed := p.NewMachine(), skippingFeed{random: rand.New(rand.NewPCG(seed, 2))}
			feed.run(m, []byte(in), func(src []byte, atEOF bool) int {
				_, n, _ := m.Transform(make([]byte, 1<<10), src, atEOF)
				return n
			})
			if !slices.EqualFunc(offsets, unskipped, func(got, at int64) bool { return got == feed.places[at] }) {
				t.Fatalf("%s, seed %d: got %d for the bytes %d of %d", label, seed, offsets, unskipped, feed.places)
			}
		}
	}
}

func TestAStrictFaultAcrossASkipCanBeSkipped(t *testing.T) {
	m := mustLookup(t, "EUC-JP").With(strict).NewMachine()
	m.Next([]byte("\xa9"), false)
	m.Skip(7)
	_, _, err := m.Next([]byte("\xa9\xa1a"), true)
	if fault, ok := errors.AsType[*Error](err); !ok || fault.Offset != 0 {
		t.Fatalf("got %v", err)
	}
	m.Skip(2)
	if ev, _, err := m.Next([]byte("a"), true); err != nil || ev.Offset != 9 {
		t.Errorf("got %v, %v", ev, err)
	}
}

func TestSkipMayTakeTheUnreadBytes(t *testing.T) {
	for _, inputs := range [][]string{
		{"\xe6\x97", "語"}, {"\x1b", "\x1b[A"}, {"\x1b[12", "\x1b[13m"}, {"\xe6\x97", "", "日"},
	} {
		m := mustLookup(t, "auto").NewMachine()
		m.Next([]byte(inputs[0]), false)
		m.Skip(len(inputs[0]))
		var ev *Event
		for _, in := range inputs[1:] {
			ev, _, _ = m.Next([]byte(in), false)
		}
		if ev.Offset != int64(len(inputs[0])) {
			t.Errorf("%q: got %v", inputs, ev)
		}
	}
}

func TestRestoreAndResetForgetASkip(t *testing.T) {
	p := mustLookup(t, "EUC-JP")
	for _, goBack := range []func(*Machine){(*Machine).Reset, func(m *Machine) { m.Restore(p.NewMachine().State()) }} {
		m := p.NewMachine()
		m.Next([]byte("\xc6"), false)
		m.Skip(7)
		goBack(m)
		if ev, _, err := m.Next([]byte("\xc6\xfc"), true); err != nil || ev.Offset != 0 {
			t.Errorf("got %v, %v", ev, err)
		}
	}
}

func TestReadTakesTheUnreadBytes(t *testing.T) {
	source := struct{ io.Reader }{io.MultiReader(strings.NewReader("\xc6"), failingReader{io.ErrNoProgress})}
	r := mustLookup(t, "EUC-JP").NewReader(&source)
	if _, err := r.Next(); err != io.ErrNoProgress {
		t.Fatal(err)
	}
	r.Read(make([]byte, 1))
	source.Reader = strings.NewReader("\xc6\xfc")
	r.fill()
	if ev, err := r.Next(); err != nil || ev.Offset != 1 {
		t.Errorf("got %v, %v", ev, err)
	}
}

func TestStrictRulesDoNotCountSkippedBytes(t *testing.T) {
	for _, c := range []struct {
		label, before, after string
		isSound              bool
	}{
		{"ISO-2022-KR", "", "\x1b$)C\x0eGQ\x0f", true},
		{"ISO-2022-KR", "a", "\x1b$)C\x0eGQ\x0f", false},
		{"ISO-2022-JP", "\x1b$B", "\x1b(B", false},
	} {
		m, text := mustLookup(t, c.label).With(strict).NewMachine(), make([]byte, 64)
		_, _, errBefore := m.Transform(text, []byte(c.before), false)
		m.Skip(2)
		if _, _, err := m.Transform(text, []byte(c.after), true); errBefore != nil || (err == nil) != c.isSound {
			t.Errorf("%+v: got %v, %v", c, errBefore, err)
		}
	}
}

func TestAByteOrderMarkMayFollowAFramesHeader(t *testing.T) {
	m, text := mustLookup(t, "UTF-16").NewMachine(), make([]byte, 64)
	for _, message := range []string{"\xfe\xff\x00h\x00i", "\xff\xfeh\x00i\x00"} {
		m.Skip(3)
		if n, _, err := m.Transform(text, []byte(message), true); string(text[:n]) != "hi" || err != nil {
			t.Errorf("%q gives %+q, %v", message, text[:n], err)
		}
		m.Restart()
	}
	m.Skip(3)
	if ev, _, err := m.Next([]byte("\xfe\xff\x00h"), true); err != nil || ev.Kind != KindCoding {
		t.Errorf("got %v, %v", ev, err)
	}
	m.Reset()
	if n, _, _ := m.Transform(text, []byte(strings.Repeat("\xff\xfe", 20)), true); string(text[:n]) != strings.Repeat("\uFEFF", 19) {
		t.Errorf("after Reset, got %+q", text[:n])
	}
}
