package iso2022

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"example.com/iso2022/graphicsets"
)

// describe returns the main fields of an event as one line of text.
func describe(ev *Event) string {
	parts := []string{ev.Kind.String(), fmt.Sprintf("%q", ev.Raw)}
	if ev.Set != nil {
		parts = append(parts, ev.Set.Name())
	}
	if ev.Code != 0 {
		parts = append(parts, ev.Code.String())
	}
	if ev.Shift != 0 || ev.Kind == KindDesignation {
		parts = append(parts, ev.Shift.String(), ev.Slot.String())
	}
	if ev.Kind == KindString {
		parts = append(parts, fmt.Sprint(ev.First, ev.Last))
	}
	return strings.Join(strings.Fields(strings.Join(append(parts, ev.Coding), " ")), " ")
}

func TestEvents(t *testing.T) {
	in := "ab\x1b-G\x0eHH\x0f\xc8\x1b*0\x1bNq\x1b}\x1f\x1b F\x1b!@\x1b&@\x1bM\x1b[1\bm\x1b]0\a\x1b%Gé\xff\x1b%@\x1b%Axy"
	want := []string{
		`text "ab" ISO-IR-6`, `designation "\x1b-G" ISO-IR-127 G1`, `control "\x0e" SO LS1 G1`, `text "HH" ISO-IR-127`,
		`control "\x0f" SI LS0 G0`, `text "\xc8" ISO-IR-127`, `designation "\x1b*0" DEC-Special-Graphics G2`,
		`shift "\x1bN" SS2 SS2 G2`, `text "q" DEC-Special-Graphics`, `shift "\x1b}" LS2R G2`, `control "\x1f" IS1`,
		`announcer "\x1b F"`, `control-set "\x1b!@"`, `revision "\x1b&@"`, `escape "\x1bM" RI`,
		`partial "\x1b[1" ESC`, `control "\b" BS`, `sequence "m" CSI`, `string "\x1b]0\a" OSC true true`,
		`coding "\x1b%G" UTF-8`, `text "é" UTF-8`, `error "\xff" UTF-8`, `coding "\x1b%@"`, `error "\x1b%A"`, `skipped "xy"`,
	}
	var kept []Event
	for ev, err := range mustLookup(t, "auto").NewReader(strings.NewReader(in)).All() {
		if err != nil {
			t.Fatal(err)
		}
		kept = append(kept, ev.Clone())
	}
	var got []string
	for i := range kept {
		got = append(got, describe(&kept[i]))
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if e := kept[21].Err; e.Cause != InvalidByte || string(e.Bytes) != "\xff" || e.Offset != kept[21].Offset {
		t.Errorf("the cloned error changed: %v", e)
	}
}

func TestNothingWaitsForBytesItDoesNotNeed(t *testing.T) {
	for _, in := range []string{"a", "\r", "\x1b$B0!", "\x1b(0", "\x1b[m", "\x1b]0;part", "é", "\x1b*k\x1bNH", "a\xff", "\x00", "\x1b[1\n"} {
		m, src := mustLookup(t, "auto").NewMachine(), []byte(in)
		for len(src) > 0 {
			_, n, err := m.Next(src, false)
			if err != nil {
				t.Fatalf("%q: %v with %q left", in, err, src)
			}
			src = src[n:]
		}
	}
}

func TestLongInputComesInBoundedPieces(t *testing.T) {
	body := strings.Repeat("x", 3*MaxPiece)
	m, src := mustLookup(t, "auto").NewMachine(), []byte(body+"\x1b]"+body+"\a")
	firsts, lasts := 0, 0
	for len(src) > 0 {
		ev, n, err := m.Next(src, true)
		if err != nil || n > MaxPiece {
			t.Fatalf("%d bytes, %v", n, err)
		}
		if ev.First {
			firsts++
		}
		src = src[n:]
		if ev.Last {
			lasts++
		}
	}
	if firsts != 1 || lasts != 1 {
		t.Errorf("%d first and %d last pieces", firsts, lasts)
	}
}

func TestNextAndTransformCanTakeTurns(t *testing.T) {
	m := mustLookup(t, "auto").NewMachine()
	if _, _, err := m.Next([]byte("plain"), false); err != nil {
		t.Fatal(err)
	}
	if _, _, err := m.Transform(make([]byte, 16), []byte("\x1b]0;"), false); err != nil {
		t.Fatal(err)
	}
	if ev, _, err := m.Next([]byte("title\a"), false); err != nil || ev.Kind != KindString {
		t.Errorf("got %+v, %v", ev, err)
	}
}

func TestState(t *testing.T) {
	m := mustLookup(t, "ISO-2022").NewMachine()
	start := m.State()
	for src := []byte("\x1b-G\x1b+k\x0e\x1b|\x1bOH"); len(src) > 1; {
		_, n, _ := m.Next(src, false)
		src = src[n:]
	}
	s := m.State()
	if s.Set(G1) != isoIR("127") || s.Set(G2) != nil || s.GL() != G1 || s.GR() != G3 || s.SingleShift() != isoIR("89") ||
		!s.Pending() || s.Offset() != 11 || s.Coding() != "" || s.Set(9) != nil {
		t.Errorf("got %+v", s)
	}
	m.Reset()
	if m.State() != start || start.Pending() {
		t.Error("Reset did not restore the start")
	}
}

func TestStrictFaultConsumesNothing(t *testing.T) {
	m, src := mustLookup(t, "latin3").With(strict).NewMachine(), []byte("\xa5b")
	for range 2 {
		_, n, err := m.Next(src, true)
		if e, ok := errors.AsType[*Error](err); !ok || n != 0 || e.Set != isoIR("109") || string(e.Bytes) != "\xa5" {
			t.Fatalf("got %d, %v", n, err)
		}
	}
	m.Skip(1)
	if ev, _, err := m.Next(src[1:], true); err != nil || ev.Offset != 1 {
		t.Errorf("after Skip: %+v, %v", ev, err)
	}
}

// flakyReader gives one byte at a time. Every call also returns a temporary error, and every second call returns
// only that error.
type flakyReader struct {
	data  []byte
	calls int
}

func (r *flakyReader) Read(p []byte) (int, error) {
	r.calls++
	if len(r.data) == 0 {
		return 0, io.EOF
	}
	n := copy(p, r.data[:r.calls%2])
	r.data = r.data[n:]
	return n, os.ErrDeadlineExceeded
}

func TestAPassingReadErrorLosesNothing(t *testing.T) {
	const in = "a\x1b$B0!0\"\x1b(B\x1b[1mé"
	reader := mustLookup(t, "auto").NewReader(&flakyReader{data: []byte(in)})
	text, deadlines := "", 0
	for {
		ev, err := reader.Next()
		if err == io.EOF {
			break
		} else if err == os.ErrDeadlineExceeded {
			deadlines++
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		text += string(ev.Text)
	}
	if text != "a亜唖\x1b[1mé" || deadlines != 2*len(in)-1 {
		t.Errorf("got %q and %d errors", text, deadlines)
	}
}

func TestReaderGivesTheStreamBack(t *testing.T) {
	reader := mustLookup(t, "auto").NewReader(iotest.HalfReader(strings.NewReader("\x03\x1b$B\xffrest")))
	if _, err := reader.Next(); err != nil {
		t.Fatal(err)
	}
	if rest, err := io.ReadAll(reader); string(rest) != "\x1b$B\xffrest" || err != nil || reader.State().Offset() != 9 {
		t.Errorf("got %q, %v", rest, err)
	}
}

func TestReaderGoesOnFromASavedState(t *testing.T) {
	p := mustLookup(t, "auto")
	first, second := p.NewReader(strings.NewReader("\x1b$B")), p.NewReader(strings.NewReader("0!"))
	if _, err := first.Next(); err != nil {
		t.Fatal(err)
	}
	second.Restore(first.State())
	if ev, err := second.Next(); err != nil || string(ev.Text) != "亜" || ev.Offset != 3 {
		t.Errorf("got %+v, %v", ev, err)
	}
}

func TestReaderDoesNotSpin(t *testing.T) {
	if _, err := mustLookup(t, "auto").NewReader(new(emptyReader)).Next(); err != io.ErrNoProgress {
		t.Errorf("got %v", err)
	}
}

func TestNoAllocationOnceWarm(t *testing.T) {
	dst := make([]byte, 4096)
	for _, c := range decodeCases {
		if c.options.Strict && c.faults != nil { // A strict error is allocated, because it is the caller's to keep.
			continue
		}
		if strings.Contains(c.in, "\x95O") { // A macro's definition is allocated, because the State keeps it.
			continue
		}
		p, src := mustLookup(t, c.label).With(c.options), []byte(c.in)
		m, d, source := p.NewMachine(), p.NewDecoder(), bytes.NewReader(nil)
		reader := p.NewReader(source)
		run := func() {
			m.Reset()
			for rest := src; ; {
				_, n, err := m.Next(rest, true)
				rest = rest[n:]
				if err != nil {
					break
				}
			}
			d.Reset()
			_, _, _ = d.Transform(dst, src, true)
			source.Reset(src)
			reader.Reset(source)
			for _, err := reader.Next(); err == nil; _, err = reader.Next() {
			}
		}
		run()
		if allocs := testing.AllocsPerRun(5, run); allocs != 0 {
			t.Errorf("%s %q: %v allocations", c.label, c.in, allocs)
		}
	}
}

// TestGoroutinesShareAProfile shows, when it runs under -race, that the tables that are built on first use are safe
// to share.
func TestGoroutinesShareAProfile(t *testing.T) {
	p := mustLookup(t, "ISO-2022").With(Options{Register: graphicsets.Standard().With()})
	const text = "é ĉ 日本 한글 سلام"
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			coded, err := p.NewEncoder().String(text)
			if got, _ := p.NewDecoder().String(coded); got != text || err != nil {
				t.Errorf("got %q, %v", got, err)
			}
		})
	}
	group.Wait()
}
