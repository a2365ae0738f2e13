// Package table makes graphic sets, and encodings outside ISO 2022, ready for reading.
// A [Table] reads the characters of one of them, and a [Repertoire] finds the table for a designation.
// Nothing here knows the state of a stream.
package table

import (
	"sync"
	"sync/atomic"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
)

// Table is a set, or an encoding of the high bytes, made ready for the machine.
type Table struct {
	Kind  Kind
	Size  graphicsets.Size
	Width int
	Cause faults.Cause
	Traits

	Set    *graphicsets.Set // what events and errors name
	Cells  *graphicsets.Set // set, or the variant that is read in its place
	Coding string           // the name, if this is no set

	// ToG0 and ToG1 are the designations of set as EscapeKey packs them, or 0.
	ToG0, ToG1 uint32

	Narrow *Table      // the form that State.narrow chooses, or nil
	Space  kernel.Char // what SPACE gives while this is in GL, or 0 for itself

	// complete says that singles or pairs has every cell, so that a gap there is a fault.
	complete bool
	Singles  *SingleTables
	Pairs    *kernel.PairTable
	Triples  []*[0x80]kernel.Char     // a three-byte set, by its first two bytes and then its last
	Accents  *AccentTables            // nil if the set has no marks
	shapes   [3]atomic.Pointer[Table] // see CachedShape
	// Composed has the letters that a mark and a base stand for.
	Composed map[[2]rune]rune

	CodePage  *charmap.Charmap
	Multibyte *multibyte.Page

	indexOnce sync.Once
	index     *reverse.Index
}

type Kind uint8

const (
	Unreadable Kind = iota // every character is the fault in table.cause
	ASCII
	SingleByte
	DoubleByte
	LongCodes // three or four bytes, read from the set itself
	Glyphs    // pictures, which have no text
	UTF8
	CodePage  // one byte, 8/0 to 15/15
	Multibyte // one to four bytes, the first 8/0 to 15/15
)

var (
	OfUTF8      = Table{Kind: UTF8, Coding: "UTF-8"}
	OfEmptySlot = Table{Width: 1, Size: graphicsets.Size94, Cause: faults.EmptySlot}
	OfEighthBit = Table{Width: 1, Size: graphicsets.Size96, Cause: faults.Forbidden}

	// unknownTables keep the width of a set that the register lacks.
	unknownTables = [...]Table{
		{Size: graphicsets.Size94, Width: 1, Cause: faults.UnknownSet}, {Size: graphicsets.Size96, Width: 1, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi94, Width: 2, Cause: faults.UnknownSet}, {Size: graphicsets.Multi96, Width: 2, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi94, Width: 3, Cause: faults.UnknownSet}, {Size: graphicsets.Multi96, Width: 3, Cause: faults.UnknownSet},
		{Size: graphicsets.Multi94, Width: 4, Cause: faults.UnknownSet}, {Size: graphicsets.Multi96, Width: 4, Cause: faults.UnknownSet},
	}
)

func OfUnknownSet(size graphicsets.Size, final byte) *Table {
	return &unknownTables[2*(size.Width(final)-1)+int(size&1)]
}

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
		t.Kind, t.Singles, t.complete = SingleByte, newSingleTables(cells), true
		for _, cell := range cells.All() {
			t.complete = t.complete && charOfCell(cell) != 0
		}
		if t.isASCII && cells == set {
			t.Kind = ASCII
		}
	case t.Width == 2:
		t.Kind, t.Pairs, t.complete = DoubleByte, new(kernel.PairTable), true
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

func (t *Table) GraphicSet() *graphicsets.Set {
	if t == nil {
		return nil
	}
	return t.Set
}

// OwnsC1 reports whether the bytes 8/0 to 9/15 belong to t's characters.
func (t *Table) OwnsC1() bool { return t.Kind >= UTF8 }

// YieldsToUTF8 reports whether t is something that terminals leave in G1 while
// the high bytes carry UTF-8.
func YieldsToUTF8(t *Table) bool { return t == nil || t.Kind == ASCII || t.BesideUTF8 }

// SingleTables are a one-byte set as each kernel reads it. A plain table also
// has the format effectors, which text output needs no event for.
type SingleTables struct {
	Left, Right                       kernel.ByteTable
	LeftWithEffectors, RightWithASCII kernel.ByteTable // RightWithASCII has ASCII in its left half
	Shifting                          kernel.ByteTable // LeftWithEffectors, and SO and SI
}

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

// charOfCell leaves marks to the plain path, which has to reorder them.
func charOfCell(cell graphicsets.Cell) kernel.Char {
	if cell.Mark {
		return 0
	}
	return kernel.CharOf(cell.Text)
}
