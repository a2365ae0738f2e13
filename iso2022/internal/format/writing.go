package format

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Writing is what an encoder may use.
type Writing struct {
	// Writes are the sets in order of preference. The first with the set that starts in GL
	// is the primary set, to which controls and the end of the text return.
	Writes []Placement

	WritesUTF8   bool // what no set has is written as UTF-8
	UTF8Segments bool // or as UTF-8 between ESC % G and ESC % @
	MarksFirst   bool // combining marks move before their base
	DoubleMarks  []DoubleMark
	// Substitute, if set, gives the character that is written for another.
	Substitute func(rune) rune
	// WritingDialect, if set, sees each character before the encoder does.
	WritingDialect WritingDialect
	// Selection, if set, has the formats among which the encoder chooses for each text.
	Selection *Selection
	// WriteSets, if set, has the tables for writing, in place of the strict ones.
	WriteSets *table.Repertoire
	// PassesEscapes writes ESC, SO and SI like other controls, since no reader obeys them.
	PassesEscapes bool
	// OneSetAtATime suits readers that heed only the latest designation. GR is written only
	// beside a one-byte G0, and is designated again after G0 is, unless the two are a pair.
	OneSetAtATime bool
	Pair          [2]*graphicsets.Set
}

// Placement says where an encoder puts a set, and how it reaches it there.
type Placement struct {
	Set         *graphicsets.Set
	Slot        Slot
	Via         Via
	Designation string // empty if the set may not be designated
	Leave       string // if not empty, the only escape sequence back to the primary set
	Prefix      string
}

// Via is the way to a set once it is designated.
type Via uint8

const (
	ViaGL          Via = iota // by a locking shift
	ViaGR                     // by the eighth bit, after a locking shift if need be
	ViaEscapeShift            // by a single shift before each character
	ViaByteShift              // by placement.prefix before each character; never designated
)

func Place(set *graphicsets.Set, slot Slot, how Via) Placement {
	w := Placement{Set: set, Slot: slot, Via: how}
	if set.Final() != "" {
		w.Designation = syntax.Designate(set, uint8(slot))
	}
	if how == ViaEscapeShift {
		w.Prefix = string([]byte{syntax.ESC, 'N' + byte(slot-G2)})
	}
	return w
}

func InG0(name builtin.Name) Placement       { return Place(name.Set(), G0, ViaGL) }
func InGR(name builtin.Name) Placement       { return Place(name.Set(), G1, ViaGR) }
func ShiftedOut(name builtin.Name) Placement { return Place(name.Set(), G1, ViaGL) }

// Selection describes a format whose first bytes, the selector, choose how the rest is coded.
type Selection struct {
	// Choices returns the formats in order of preference. The last must be able to write all that the others can.
	Choices func() []Choice
	// Lookahead is how many bytes of text the encoder weighs. Longer text is written in the last choice.
	Lookahead int
}

// Choice is a format with the selector that is written before it.
type Choice struct {
	Selector string
	Format   *Format
}

// DoubleMark is a mark that spans two letters. Unicode has it whole, after the
// first letter, or as halves; the set has a code to go before each letter.
type DoubleMark struct {
	Whole  rune
	Halves [2]rune
	Codes  [2]byte
}

// ControlWithText returns the format's own control that stands for b, or nil.
func (f *Format) ControlWithText(b byte) *Control {
	if f.Controls != nil {
		for _, c := range f.Controls {
			if c != nil && c.Text != "" && c.Text[0] == b && c.Params == 0 && c.More == nil {
				return c
			}
		}
	}
	return nil
}

// C1ByteOf returns the lowest C1 byte that stands for r, or 0.
func (f *Format) C1ByteOf(r rune) (lowest byte) {
	for b, text := range f.C1Text {
		if text == r && (lowest == 0 || b < lowest) {
			lowest = b
		}
	}
	return lowest
}
