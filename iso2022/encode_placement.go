package iso2022

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// writing is what an encoder may use.
type writing struct {
	// writes are the sets in order of preference. The first with the set that starts in GL
	// is the primary set, to which controls and the end of the text return.
	writes []placement

	writesUTF8   bool // what no set has is written as UTF-8
	utf8Segments bool // or as UTF-8 between ESC % G and ESC % @
	marksFirst   bool // combining marks move before their base
	doubleMarks  []doubleMark
	// substitute, if set, gives the character that is written for another.
	substitute func(rune) rune
	// writingDialect, if set, sees each character before the encoder does.
	writingDialect format.WritingDialect
	// selection, if set, has the formats among which the encoder chooses for each text.
	selection *selection
	// writeSets, if set, has the tables for writing, in place of the strict ones.
	writeSets *table.Repertoire
	// passesEscapes writes ESC, SO and SI like other controls, since no reader obeys them.
	passesEscapes bool
	// oneSetAtATime suits readers that heed only the latest designation. GR is written only
	// beside a one-byte G0, and is designated again after G0 is, unless the two are a pair.
	oneSetAtATime bool
	pair          [2]*graphicsets.Set
}

// selection describes a format whose first bytes, the selector, choose how the rest is coded.
type selection struct {
	// choices returns the formats in order of preference. The last must be able to write all that the others can.
	choices func() []choice
	// lookahead is how many bytes of text the encoder weighs. Longer text is written in the last choice.
	lookahead int
}

// choice is a format with the selector that is written before it.
type choice struct {
	selector string
	format   *description
}

// doubleMark is a mark that spans two letters. Unicode has it whole, after the
// first letter, or as halves; the set has a code to go before each letter.
type doubleMark struct {
	whole  rune
	halves [2]rune
	codes  [2]byte
}

// via is the way to a set once it is designated.
type via uint8

const (
	viaGL          via = iota // by a locking shift
	viaGR                     // by the eighth bit, after a locking shift if need be
	viaEscapeShift            // by a single shift before each character
	viaByteShift              // by placement.prefix before each character; never designated
)

// placement says where an encoder puts a set, and how it reaches it there.
type placement struct {
	set         *graphicsets.Set
	slot        Slot
	via         via
	designation string // empty if the set may not be designated
	leave       string // if not empty, the only escape sequence back to the primary set
	prefix      string
}

func place(set *graphicsets.Set, slot Slot, how via) placement {
	w := placement{set: set, slot: slot, via: how}
	if set.Final() != "" {
		w.designation = syntax.Designate(set, uint8(slot))
	}
	if how == viaEscapeShift {
		w.prefix = string([]byte{syntax.ESC, 'N' + byte(slot-G2)})
	}
	return w
}

func inG0(name builtin.Name) placement       { return place(name.Set(), G0, viaGL) }
func inGR(name builtin.Name) placement       { return place(name.Set(), G1, viaGR) }
func shiftedOut(name builtin.Name) placement { return place(name.Set(), G1, viaGL) }

// controlWithText returns the format's own control that stands for b, or nil.
func (f *description) controlWithText(b byte) *format.Control {
	if f.controls != nil {
		for _, c := range f.controls {
			if c != nil && c.Text != "" && c.Text[0] == b && c.Params == 0 && c.More == nil {
				return c
			}
		}
	}
	return nil
}

// c1ByteOf returns the lowest C1 byte that stands for r, or 0.
func (f *description) c1ByteOf(r rune) (lowest byte) {
	for b, text := range f.c1Text {
		if text == r && (lowest == 0 || b < lowest) {
			lowest = b
		}
	}
	return lowest
}
