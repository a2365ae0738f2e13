package iso2022

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"testing"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/testkit"
)

func mustLookup(tb testing.TB, label string) *Profile {
	tb.Helper()
	p, err := Lookup(label)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func mustEncode(tb testing.TB, p *Profile, text []byte) []byte {
	tb.Helper()
	coded, err := p.NewEncoder().Bytes(text)
	if err != nil {
		tb.Fatalf("%v: %v", p, err)
	}
	return coded
}

// everyProfile adds to the plain labels some of each kind that takes arguments.
func everyProfile(tb testing.TB) []*Profile {
	all := slices.Collect(Profiles())
	for _, label := range []string{
		"terminal:ISO-8859-6", "terminal:EUC-JP", "terminal:EUC-TW", "terminal:CP437", "terminal:GB18030", "terminal:Shift_JIS", "terminal:ISO_9036",
		"dvb:latin1", "dvb:windows-1252", "dvb:UTF-8", "dvb:EUC-KR", "dvb:GBK", "unimarc:01030205",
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

type fault struct {
	offset int64
	cause  Cause
}

// result is what a way in gives: the text, the faults it went on from, and the one it stopped at.
type result struct {
	text   string
	faults []fault
	stop   fault
}

func (r result) equal(other result) bool {
	return r.text == other.text && slices.Equal(r.faults, other.faults) && r.stop == other.stop
}

func (r *result) watch(p *Profile, o Options) *Profile {
	o.OnFault = func(e *Error) { r.faults = append(r.faults, fault{e.Offset, e.Cause}) }
	return p.With(o)
}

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

func viaTransform(tb testing.TB, p *Profile, o Options, src []byte, next testkit.Cutter, room int) result {
	tb.Helper()
	var r result
	text, err := testkit.Drive(tb, r.watch(p, o).NewDecoder(), src, next, room)
	return r.end(tb, text, err)
}

// viaSteps uses the plain path alone, which defines what the others must give.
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

// viaPush checks that the events tile the input. With hop, it moves the state, by
// way of its stored form, to a new machine after each one.
func viaPush(tb testing.TB, p *Profile, o Options, src []byte, next testkit.Cutter, hop bool) result {
	tb.Helper()
	var r result
	var text []byte
	p = r.watch(p, o)
	m := p.NewMachine()
	for start, end := 0, min(next(), len(src)); ; {
		inMacro := m.state.dialect.Depth > 0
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
		if ev.Offset != int64(start) || !bytes.Equal(ev.Raw, src[start:start+n]) || n == 0 && ev.Kind != KindError && !ev.Last && !inMacro {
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

func isoIR(number string) *graphicsets.Set { return graphicsets.Standard().ByNumber(number) }
