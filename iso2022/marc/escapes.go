package marc

import (
	"bytes"

	"example.com/iso2022/iso2022"
)

// This file tells the escape sequences of a coding from a stray ESC. A lenient decoder would take the text after a
// stray ESC for the rest of a sequence, as in ESC (New) york. So a record may use only the designations that the
// strict form of its coding allows.

const escape = 0x1B

// firstEvent returns what m makes of the escape sequence at the start of coded, or the zero Event if m refuses it.
func firstEvent(m *iso2022.Machine, coded []byte) iso2022.Event {
	const longest = 5 // the length of a designation such as ESC $ ) ! E
	m.Reset()
	ev, _, err := m.Next(coded[:min(len(coded), longest)], true)
	if err != nil {
		return iso2022.Event{}
	}
	return *ev
}

// designation reports whether coded starts with a designation that this coding uses, and returns its slot.
func (d *decoder) designation(coded []byte) (slot iso2022.Slot, isUsed bool) {
	if d.hasFixedSets {
		return 0, false
	}
	ev := firstEvent(d.strict, coded)
	return ev.Slot, ev.Kind == iso2022.KindDesignation && ev.Set != nil
}

// designates reports whether coded has a designation that this coding uses.
func (d *decoder) designates(coded []byte) bool {
	for at := bytes.IndexByte(coded, escape); at >= 0; at = bytes.IndexByte(coded, escape) {
		if _, isUsed := d.designation(coded[at:]); isUsed {
			return true
		}
		coded = coded[at+1:]
	}
	return false
}

// strayEscapes returns the index of each stray ESC in a subfield, except for those that the machine finds itself.
func (d *decoder) strayEscapes(coded []byte) (strays []int) {
	if bytes.IndexByte(coded, escape) < 0 {
		return nil
	}
	var isFilled [4]bool
	for at, b := range coded {
		if b != escape {
			continue
		}
		slot, isUsed := d.designation(coded[at:])
		switch rest := coded[at+1:]; {
		case isUsed:
			isFilled[slot] = true
		case d.isForRecords():
			// These codings know a stray ESC themselves, but they obey the designation of any registered set.
			isUsed = firstEvent(d.trial, coded[at:]).Kind != iso2022.KindDesignation
		default:
			// The single shifts, ESC N and ESC O, are of use only after a designation to their slot.
			isUsed = (isFilled[iso2022.G2] && bytes.HasPrefix(rest, []byte("N"))) ||
				(isFilled[iso2022.G3] && bytes.HasPrefix(rest, []byte("O")))
		}
		if !isUsed {
			strays = append(strays, at)
		}
	}
	return strays
}
