package encode

import (
	"slices"

	"example.com/iso2022/iso2022/internal/format"
)

// dialectWriter implements format.Writer, which explains each of the methods. A writing dialect can reach the
// encoder only through this type.
type dialectWriter struct{ e *encoder }

func (w dialectWriter) Mode() *uint8 { return &w.e.dialectMode }

func (w dialectWriter) PutBytes(coded string) {
	w.e.begin()
	w.e.out = append(w.e.out, coded...)
}

func (w dialectWriter) PutPrimary(coded string) { w.e.putPrimary(coded) }

func (w dialectWriter) PutChar(r rune, preferred format.Slot) {
	e := w.e
	if r == ' ' {
		if e.slots[e.gl].Size.Holds(' ') { // The byte 2/0 is another character in a 96-set.
			e.invokePrimary()
		}
		w.PutBytes(" ")
		return
	}
	placed := &e.placedSets[slices.IndexFunc(e.placedSets, func(p placedSet) bool { return p.Slot == preferred })]
	if e.codeIn(placed, r) == 0 {
		placed, _ = e.choose(r, nil, true)
	}
	e.putCode(placed, e.codeIn(placed, r))
}
