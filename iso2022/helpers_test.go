package iso2022

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"testing"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/testkit"
)

// mustLookup returns the profile of a label, or fails the test.
func mustLookup(tb testing.TB, label string) *Profile {
	tb.Helper()
	p, err := Lookup(label)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// mustDefine returns the profile of a definition, or fails the test.
func mustDefine(tb testing.TB, d Definition) *Profile {
	tb.Helper()
	p, err := Define(d)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// mustEncode returns text as p encodes it, or fails the test.
func mustEncode(tb testing.TB, p *Profile, text []byte) []byte {
	tb.Helper()
	coded, err := p.NewEncoder().Bytes(text)
	if err != nil {
		tb.Fatalf("%v: %v", p, err)
	}
	return coded
}

// isoIR returns the set that has this number in the international register.
func isoIR(number string) *graphicsets.Set { return graphicsets.Standard().ByNumber(number) }

// oneCellSet returns a set that has only one cell, at the position code.
func oneCellSet(t *testing.T, size graphicsets.Size, final string, code graphicsets.Code, cell graphicsets.Cell) *graphicsets.Set {
	t.Helper()
	set, err := graphicsets.Define(graphicsets.Definition{
		Name: "own-" + final, Size: size, Final: final, Cells: map[graphicsets.Code]graphicsets.Cell{code: cell},
	})
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// everyProfile returns the profile of every label that takes no arguments, some profiles of each kind of label that
// does, and some profiles from Define.
func everyProfile(tb testing.TB) []*Profile {
	all := slices.Collect(Profiles())
	for _, label := range []string{
		"terminal:ISO-8859-6", "terminal:EUC-JP", "terminal:EUC-TW", "terminal:CP437",
		"terminal:GB18030", "terminal:Shift_JIS", "terminal:ISO_9036",
		"dvb:latin1", "dvb:windows-1252", "dvb:UTF-8", "dvb:EUC-KR", "dvb:GBK", "unimarc:01030205",
		"ISO-2022-7:89", "ISO-2022-7:100,87,156,13", "ISO-2022:127,149,DEC-Special-Graphics",
		"dvb:selector=none", "dvb:selector=100002", "dvb:selector=11", "dvb:selector=12", "dvb:selector=15",
		"hl7:", "hl7:~ISO IR87", "hl7:ISO IR14~ISO IR87~ISO IR159", "hl7:8859/1~8859/7~KS X 1001:#@*!$", "hl7:BIG-5",
		"hl7:CNS 11643-1992", "hl7:UNICODE UTF-8", "hl7:UNICODE UTF-16",
		"dicom:", "dicom:ISO_IR 13:LO", "dicom:ISO_IR 192:PN", "dicom:GB18030:PN", "dicom:GBK:LO", `dicom:\ISO 2022 IR 149:PN`,
		`dicom:ISO 2022 IR 13\ISO 2022 IR 87\ISO 2022 IR 159:PN`, `dicom:ISO 2022 IR 100\ISO 2022 IR 144\ISO 2022 IR 58:LT`,
	} {
		all = append(all, mustLookup(tb, label))
	}
	for _, sevenBit := range []bool{false, true} {
		all = append(all, closedProfile(tb, sevenBit))
	}
	for _, d := range oddDefinitions() {
		all = append(all, mustDefine(tb, d))
	}
	return all
}

// fault is the part of an Error that the tests compare.
type fault struct {
	offset int64
	cause  Cause
}

func (f fault) String() string { return fmt.Sprintf("%v at %d", f.cause, f.offset) }

// result is what one way of decoding gives: the text, the faults that decoding went on from, and the fault that it
// stopped at.
type result struct {
	text   string
	faults []fault
	stop   fault
}

func (r result) equal(other result) bool {
	return r.text == other.text && slices.Equal(r.faults, other.faults) && r.stop == other.stop
}

// watch returns p with the options o, and with an OnFault that records each fault in r.
func (r *result) watch(p *Profile, o Options) *Profile {
	o.OnFault = func(e *Error) { r.faults = append(r.faults, fault{e.Offset, e.Cause}) }
	return p.With(o)
}

// end completes r with the text and the error that decoding ended with.
func (r *result) end(tb testing.TB, text []byte, err error) result {
	tb.Helper()
	if e, ok := errors.AsType[*Error](err); ok {
		r.stop = fault{e.Offset, e.Cause}
	} else if err != nil && err != io.EOF {
		tb.Fatal(err)
	}
	r.text = string(text)
	return *r
}

// viaTransform decodes src with a decoder, which gets the pieces that next chooses and room bytes for the output of
// each call.
func viaTransform(tb testing.TB, p *Profile, o Options, src []byte, next testkit.Cutter, room int) result {
	tb.Helper()
	var r result
	text, err := testkit.Drive(tb, r.watch(p, o).NewDecoder(), src, next, room)
	return r.end(tb, text, err)
}

// viaSteps decodes src on the plain path alone, which defines what the other ways must give.
func viaSteps(tb testing.TB, p *Profile, o Options, src []byte) result {
	tb.Helper()
	var r result
	var text []byte
	for m := p.With(o).NewMachine(); ; {
		var ev Event
		n, err := m.nextStep(&ev, src, true)
		if err != nil {
			return r.end(tb, text, err)
		}
		if ev.Kind == KindError {
			r.faults = append(r.faults, fault{ev.Err.Offset, ev.Err.Cause})
		}
		text, src = append(text, m.Output(&ev)...), src[n:]
	}
}

// viaPush decodes src with Machine.Next, and checks that the events cover the input with no gap or overlap. If hop
// is set, it moves the state to a new machine after each event, by way of the stored form.
func viaPush(tb testing.TB, p *Profile, o Options, src []byte, next testkit.Cutter, hop bool) result {
	tb.Helper()
	var r result
	var text []byte
	p = r.watch(p, o)
	m := p.NewMachine()
	for start, end := 0, min(next(), len(src)); ; {
		mayInsert := m.state.dialect.Pending()
		ev, n, err := m.Next(src[start:end:end], end == len(src))
		if err == ErrNeedMore && end < len(src) {
			end = min(end+next(), len(src))
			continue
		}
		if err != nil {
			if err == io.EOF && start != len(src) || m.State().Offset() != int64(start) {
				tb.Fatalf("%v: %v after %d bytes of %q", p, err, start, src)
			}
			return r.end(tb, text, err)
		}
		mayBeEmpty := ev.Kind == KindError || ev.Last || mayInsert
		if ev.Kind == 0 {
			tb.Fatalf("%v: the event at %d of %q has no kind; a dialect that takes input must call Emit", p, start, src)
		}
		if ev.Offset != int64(start) || !bytes.Equal(ev.Raw, src[start:start+n]) || n == 0 && !mayBeEmpty {
			tb.Fatalf("%v: event %+v does not tile %q at %d", p, ev, src, start)
		}
		text, start = append(text, m.Output(ev)...), start+n
		if hop {
			state := m.State()
			m = p.NewMachine()
			m.Restore(throughStorage(tb, p, state))
		}
	}
}

// viaPull decodes source with a Reader.
func viaPull(tb testing.TB, p *Profile, o Options, source io.Reader) result {
	tb.Helper()
	var r result
	var text []byte
	reader := r.watch(p, o).NewReader(source)
	for ev, err := range reader.All() {
		if err != nil {
			return r.end(tb, text, err)
		}
		text = append(text, reader.Output(ev)...)
	}
	return r.end(tb, text, nil)
}

// forEachEvent calls see with each event of the input, and with that event's output.
func forEachEvent(t *testing.T, p *Profile, input string, see func(ev *Event, output []byte)) {
	t.Helper()
	for m, src := p.NewMachine(), []byte(input); ; {
		ev, n, err := m.Next(src, true)
		if err == io.EOF {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		see(ev, m.Output(ev))
		src = src[n:]
	}
}

// checkText checks the text that a decoder gives, and the text that the events give. It reads the input twice,
// because the fast paths repeat only the designations that the profile has met before.
func checkText(t *testing.T, p *Profile, input, want string) {
	t.Helper()
	for range 2 {
		text := make([]byte, 1<<17)
		n, _, err := p.NewDecoder().Transform(text, []byte(input), true)
		if got := string(text[:n]); got != want || err != nil {
			t.Fatalf("the decoder gives %q, %v; want %q", got, err, want)
		}
		text = text[:0]
		forEachEvent(t, p, input, func(_ *Event, output []byte) { text = append(text, output...) })
		if string(text) != want {
			t.Fatalf("the events give %q, want %q", text, want)
		}
	}
}

// emptyReader returns no bytes and no error, and counts its calls. After very many calls it ends, so that a test
// cannot hang.
type emptyReader struct{ reads int }

func (r *emptyReader) Read([]byte) (int, error) {
	r.reads++
	if r.reads > 1000 {
		return 0, io.EOF
	}
	return 0, nil
}
