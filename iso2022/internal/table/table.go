// Package table makes graphic sets, and encodings outside ISO 2022, ready for reading. A [Table] reads the
// characters of one set or encoding, and a [Repertoire] finds the table for a designation. Nothing in this package
// knows the state of a stream.
package table

import (
	"sync"
	"sync/atomic"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
)

// Table is a graphic set, or an encoding of the high bytes, in the form that the decoder reads fastest.
// A table does not change once it is in use, so goroutines share it.
type Table struct {
	Kind  Kind
	Size  graphicsets.Size // the size of the set
	Width int              // the number of bytes in each character of the set
	Cause faults.Cause     // the fault that each character is, in an Unreadable table
	Traits

	Set    *graphicsets.Set // the set that events and errors name, or nil
	Cells  *graphicsets.Set // the set that gives the characters: Set itself, or a variant that is read in its place
	Coding string           // the name of the encoding, if the table is not for a set

	// ToG0 and ToG1 are the designations of Set to those slots, as EscapeKey packs them.
	// They are 0 unless the set is named by one final byte.
	ToG0, ToG1 uint32

	Narrow *Table      // the form that format.Machine.UseNarrowForms chooses, or nil
	Space  kernel.Char // the text of SPACE while this table reads GL, or 0 for the usual SPACE

	// complete says that Singles or Pairs has every cell of the set, so that a gap there is an unused position.
	// Otherwise a gap may be a cell that no kernel can write, which must be looked up in Cells.
	complete bool
	Singles  *SingleTables            // the characters of a one-byte set or code page
	Pairs    *kernel.PairTable        // the characters of a two-byte set
	Triples  []*[0x80]kernel.Char     // the characters of a three-byte set, by the first two bytes and then by the last
	Accents  *AccentTables            // the marks of a one-byte set, or nil if the set has none
	shapes   [3]atomic.Pointer[Table] // see CachedShape
	// Composed maps a mark and a base to the one letter that they stand for. It is nil if the set composes nothing.
	Composed map[[2]rune]rune

	CodePage  []rune          // the argument of OfCodePage
	Multibyte *multibyte.Page // the mapping of a table from OfMultibyte

	indexOnce sync.Once
	index     *reverse.Index // see ReverseIndex
}

// Kind says how the characters of a [Table] are read.
type Kind uint8

// These are the kinds of table. The encodings must come last, from UTF8 on, because OwnsC1 relies on that order.
const (
	Unreadable Kind = iota // Every character is the fault in Table.Cause.
	ASCII                  // The set is ASCII, whose bytes in GL are their own UTF-8.
	SingleByte             // The set is any other one-byte set.
	DoubleByte             // The set has two bytes for each character.
	LongCodes              // The set has three or four bytes for each character.
	Glyphs                 // The set's characters are pictures, which have no text.
	UTF8                   // The encoding is UTF-8.
	CodePage               // The encoding has one byte for each character, from 8/0 to 15/15.
	Multibyte              // The encoding has characters of one to four bytes, which start with a high byte.
)

var (
	// OfUTF8 is the table of UTF-8.
	OfUTF8 = Table{Kind: UTF8, Coding: "UTF-8"}
	// OfEmptySlot reads a slot that holds no set, so each character is a fault.
	OfEmptySlot = Table{Width: 1, Size: graphicsets.Size94, Cause: faults.EmptySlot}
	// OfEighthBit reads GR in a 7-bit code, so each byte is a fault.
	OfEighthBit = Table{Width: 1, Size: graphicsets.Size96, Cause: faults.Forbidden}

	// unknownTables has a table for each size and width of set. See OfUnknownSet.
	unknownTables = [...]Table{
		{Size: graphicsets.Size94, Width: 1, Cause: faults.UnknownSet},
		{Size: graphicsets.Size96, Width: 1, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi94, Width: 2, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi96, Width: 2, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi94, Width: 3, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi96, Width: 3, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi94, Width: 4, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi96, Width: 4, Cause: faults.UnknownSet},
	}
)

// OfUnknownSet returns the table for a set that the register lacks. The size and the final byte give the width of
// the set's characters, so that each character is one fault.
func OfUnknownSet(size graphicsets.Size, final byte) *Table {
	return &unknownTables[2*(size.Width(final)-1)+int(size&1)]
}

// newTable returns the table of set, with the characters of cells. cells is either set itself or a variant of set.
func newTable(set, cells *graphicsets.Set) *Table {
	t := &Table{Size: set.Size(), Width: set.Width(), Set: set, Cells: cells, Traits: TraitsOf(set)}
	if len(set.Final()) == 1 {
		key := func(slot uint8) uint32 { return EscapeKey([]byte(syntax.Designate(set, slot) + "\x00")) }
		t.ToG0, t.ToG1 = key(0), key(1)
	}
	switch {
	case !cells.Mapped():
		t.Cause = faults.UnknownSet
	case t.Width == 1:
		t.Kind = SingleByte
		t.Singles = newSingleTables(cells)
		t.complete = true
		for _, cell := range cells.All() {
			t.complete = t.complete && charOfCell(cell) != 0
		}
		if t.isASCII && cells == set {
			t.Kind = ASCII
		}
	case t.Width == 2:
		t.Kind = DoubleByte
		t.Pairs = new(kernel.PairTable)
		t.complete = true
		for code, cell := range cells.All() {
			char := charOfCell(cell)
			t.Pairs[kernel.PairIndex(byte(code>>8), byte(code))], t.complete = char, t.complete && char != 0
		}
	default:
		t.Kind = LongCodes
	}
	if t.Kind == LongCodes && t.Width == 3 {
		t.Triples = newTriples(cells)
	}
	for _, c := range cells.Compositions() {
		if t.Composed == nil {
			t.Composed = map[[2]rune]rune{}
		}
		t.Composed[[2]rune{c.Mark, c.Base}] = c.Result
	}
	if t.Kind == SingleByte {
		t.Accents = newAccentTables(cells)
	}
	return t
}

// GraphicSet returns t.Set, or nil if t is nil, as it is for an empty slot.
func (t *Table) GraphicSet() *graphicsets.Set {
	if t == nil {
		return nil
	}
	return t.Set
}

// OwnsC1 reports whether the bytes 8/0 to 9/15 are parts of t's characters, and so are not C1 controls.
func (t *Table) OwnsC1() bool { return t.Kind >= UTF8 }

// YieldsToUTF8 reports whether the high bytes may be UTF-8 although t is in the slot that GR names. That is so for
// an empty slot, and for the sets that terminals leave in G1.
func YieldsToUTF8(t *Table) bool { return t == nil || t.Kind == ASCII || t.BesideUTF8 }

// SingleTables has a one-byte set in the forms that the different kernels read.
// A form that also has the format effectors lets a kernel read across line ends.
type SingleTables struct {
	Left              kernel.ByteTable // the set in GL
	Right             kernel.ByteTable // the set in GR
	LeftWithEffectors kernel.ByteTable // Left, and the format effectors
	RightWithASCII    kernel.ByteTable // Right, and the format effectors, and ASCII in GL
	Shifting          kernel.ByteTable // LeftWithEffectors, and SO and SI, which give no text
}

// newSingleTables returns all the forms of a one-byte set.
func newSingleTables(set *graphicsets.Set) *SingleTables {
	var t SingleTables
	if set.Size() == graphicsets.Size94 {
		t.Left[' '] = kernel.CharOf(" ")
	}
	for code, cell := range set.All() {
		t.Left[code], t.Right[code|0x80] = charOfCell(cell), charOfCell(cell)
	}
	t.deriveTables()
	return &t
}

// deriveTables fills in the other forms from Left and Right.
func (t *SingleTables) deriveTables() {
	t.LeftWithEffectors, t.RightWithASCII = t.Left, t.Right
	for b := range byte(0x80) {
		if kernel.IsFormatEffector(b) {
			t.LeftWithEffectors[b] = kernel.CharOf(string(b))
		}
		if kernel.IsPlain(b) {
			t.RightWithASCII[b] = kernel.CharOf(string(b))
		}
	}
	t.Shifting = t.LeftWithEffectors
	t.Shifting[syntax.SO], t.Shifting[syntax.SI] = kernel.PassOver, kernel.PassOver
}

// charOfCell returns the text of a cell for a kernel, or 0 if the cell is left to the plain path. A mark is left to
// the plain path because the mark has to move after its base, and so is a text of more than three bytes.
func charOfCell(cell graphicsets.Cell) kernel.Char {
	if cell.Mark {
		return 0
	}
	return kernel.CharOf(cell.Text)
}
