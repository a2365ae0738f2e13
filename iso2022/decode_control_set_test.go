package iso2022

import (
	"slices"
	"testing"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/testkit"
)

func TestAControlHasTheNameOfItsOwnSet(t *testing.T) {
	const in = "\x1b\"B\x9c\x1b\\\x8c\x90\x1b!A\x0e\a\x1b!G\n"
	var got []string
	forEachEvent(t, mustLookup(t, "ISO-2022"), in, func(ev *Event, _ []byte) {
		switch {
		case ev.Kind == KindControlSet:
			got = append(got, string(ev.Params))
		case ev.Control != nil:
			got = append(got, ev.Control.Acronym)
		default:
			got = append(got, ev.Code.Acronym())
		}
	})
	if want := []string{`"B`, "KWB", "KWB", "PLU", "9/0", "!A", "UR", "BEL", "!G", "0/10"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTheUsualSetsOfControlsLeaveNoTraceInTheState(t *testing.T) {
	stateAfter := func(in string) State {
		m := mustLookup(t, "ISO-2022").NewMachine()
		if _, _, err := m.Transform(make([]byte, 64), []byte(in), false); err != nil {
			t.Fatal(err)
		}
		return m.State()
	}
	if stateAfter("\x1b!L\x1b\"B\x1b!@\x1b\"C") != stateAfter("twelve bytes") {
		t.Error("the states differ")
	}
}

func TestResetBringsBackTheSetsOfControls(t *testing.T) {
	m := mustLookup(t, "ISO-2022").NewMachine()
	if _, _, err := m.Next([]byte("\x1b!L"), false); err != nil {
		t.Fatal(err)
	}
	m.Reset()
	if ev, _, err := m.Next([]byte("\x19"), true); err != nil || ev.Kind != KindControl {
		t.Errorf("got %+v, %v", ev, err)
	}
}

func TestADelimiterBringsBackTheSetsOfControls(t *testing.T) {
	f := mustLookup(t, "ISO-2022").format
	f.ResetAt, f.Delimiters = 1<<'\r', "|"
	got := viaTransform(t, newProfile(&f, Options{}), Options{}, []byte("\x1b!Lab|c\x19"), testkit.Uncut(), 64)
	if !got.equal(result{text: "ab|c\x19"}) {
		t.Errorf("got %+v", got)
	}
}

func TestAStrangerCannotChangeMailToUTF16(t *testing.T) {
	got := viaTransform(t, asCharset(mustLookup(t, "ISO-2022-JP")), Options{}, []byte("\x1b%/Lab"), testkit.Uncut(), 64)
	if !got.equal(result{text: "\ufffdab", faults: at(0, UnknownCoding)}) {
		t.Errorf("got %+v", got)
	}
}

func TestAFormatWithControlsOfItsOwnKeepsThem(t *testing.T) {
	p := mustDefine(t, Definition{
		Name: "own", Initial: format.OnlyASCII(), Controls: []Control{{Code: 0x19, Acronym: "NL", Text: "\n"}},
	})
	got := viaTransform(t, p, Options{}, []byte("\x1b!La\x19b"), testkit.Uncut(), 64)
	if !got.equal(result{text: "a\nb", faults: at(0, Forbidden)}) {
		t.Errorf("got %+v", got)
	}
}
