package format

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Writing says what an encoder may write, and how.
type Writing struct {
	// Writes lists the sets that an encoder may use, in order of preference. It must have the primary set, which is
	// the set that starts in GL. The encoder returns to that set before line ends and at the end of the text. A
	// format with no Writes has no encoder.
	Writes []Placement

	// WritesUTF8 writes a character that no set has as UTF-8.
	WritesUTF8 bool
	// UTF8Segments writes a character that no set has as UTF-8 between ESC % G and ESC % @.
	UTF8Segments bool
	// MarksFirst moves each combining mark before its base, and takes apart a composed letter that no set has.
	MarksFirst bool
	// DoubleMarks lists the marks that span two letters, in a format that has MarksFirst.
	DoubleMarks []DoubleMark
	// Substitute, if not nil, returns the character that is written in place of a given character. It is not called
	// for a character of the primary set.
	Substitute func(rune) rune
	// WritingDialect, if not nil, sees each character before the encoder does.
	WritingDialect WritingDialect
	// Selection, if not nil, has the formats among which the encoder chooses for each text.
	Selection *Selection
	// WriteSets, if not nil, finds the tables for writing. Otherwise the encoder uses the tables of strict mode.
	WriteSets *table.Repertoire
	// PassesEscapes writes ESC, SO and SI like other controls. That is safe if no reader of the format obeys them.
	PassesEscapes bool
	// RenewedEachLine lists the slots whose sets the encoder designates anew on each line, as it does for
	// Rules.PerLine. Strict mode does not ask the same of other writers.
	RenewedEachLine []Slot
	// OneSetAtATime suits readers that heed only the latest designation. The encoder then writes in GR only while
	// G0 holds a one-byte set. After a designation to G0, it designates the set for GR again before using that set.
	OneSetAtATime bool
	// Pair is an exception to OneSetAtATime, for two sets that such readers take as one, like the halves of
	// JIS X 0201. After Pair[0] is designated to G0, Pair[1] stays usable in GR with no new designation.
	Pair [2]*graphicsets.Set
}

// Placement says into which slot an encoder puts a set, and how the encoder reaches the set there.
type Placement struct {
	Set         *graphicsets.Set // the set that is placed
	Slot        Slot             // the slot that holds the set
	Via         Via              // how the encoder reaches the slot
	Designation string           // the bytes that put the set into the slot, or "" if the set may not be designated
	Leave       string           // if not empty, the bytes that bring back the primary set after this set was in G0
	Prefix      string           // the single shift that is written before each character, or ""
	Omits       string           // the characters of the set that are not written from it, because readers lack them
}

// Via is the way in which an encoder reaches a set once the set is in its slot.
type Via uint8

// These are the ways to reach a set.
const (
	ViaGL          Via = iota // The characters are in GL, after a locking shift if one is needed.
	ViaGR                     // The characters are in GR, after a locking shift if one is needed.
	ViaEscapeShift            // Each character follows Placement.Prefix, which is ESC N or ESC O by default.
	ViaByteShift              // Each character is in GR after Placement.Prefix, as in EUC. The set is not designated.
)

// Place returns the placement of a set in a slot, with the designation and the single shift that ISO 2022 gives it.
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

// InG0 returns the placement of a built-in set in G0, which is written in GL.
func InG0(name builtin.Name) Placement { return Place(name.Set(), G0, ViaGL) }

// InGR returns the placement of a built-in set in G1, which is written in GR.
func InGR(name builtin.Name) Placement { return Place(name.Set(), G1, ViaGR) }

// ShiftedOut returns the placement of a built-in set in G1, which is written in GL after SO.
func ShiftedOut(name builtin.Name) Placement { return Place(name.Set(), G1, ViaGL) }

// Selection describes a format whose first bytes, which are called the selector, choose how the
// rest of the text is coded.
type Selection struct {
	// Choices returns the formats in order of preference. The last format must be able to write every character
	// that the others can.
	Choices func() []Choice
	// Lookahead is how many bytes of text the encoder examines before it chooses. A longer text is written in the
	// last choice.
	Lookahead int
}

// Choice is one of the formats of a [Selection].
type Choice struct {
	Selector string  // the bytes that are written before the text, which may be none
	Format   *Format // the format of the text
}

// DoubleMark is a mark that spans two letters. The format's set has two codes for the mark, one to
// go before each letter.
type DoubleMark struct {
	Whole  rune    // the mark as one Unicode character, which follows the first letter
	Halves [2]rune // the mark as two Unicode characters, one after each letter
	Codes  [2]byte // the positions of the two halves in the set
}

// ControlWithText returns the format's own control that has the text b and takes no parameters, or nil.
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

// C1ByteOf returns the lowest byte that stands for r in C1Text, or 0 if no byte does.
func (f *Format) C1ByteOf(r rune) (lowest byte) {
	for b, text := range f.C1Text {
		if text == r && (lowest == 0 || b < lowest) {
			lowest = b
		}
	}
	return lowest
}
