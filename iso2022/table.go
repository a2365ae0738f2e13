package iso2022

import (
	"sync"
	"sync/atomic"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
)

type tableKind uint8

const (
	kindUnreadable tableKind = iota // every character is the fault in table.cause
	kindASCII
	kindSingle
	kindDouble
	kindLong   // three or four bytes, read from the set itself
	kindGlyphs // pictures, which have no text
	kindMacros
	kindUTF8
	kindCodePage // one byte, 8/0 to 15/15
	kindForeign  // one to four bytes, the first 8/0 to 15/15
)

// table is a set, or an encoding of the high bytes, made ready for the machine.
type table struct {
	kind  tableKind
	size  graphicsets.Size
	width int
	cause Cause
	setTraits

	set    *graphicsets.Set // what events and errors name
	cells  *graphicsets.Set // set, or the variant that is read in its place
	coding string           // the name, if this is no set

	// toG0 and toG1 are the designations of set as escapeKey packs them, or 0.
	toG0, toG1 uint32

	narrow *table      // the form that State.narrow chooses, or nil
	space  kernel.Char // what SPACE gives while this is in GL, or 0 for itself

	// complete says that singles or pairs has every cell, so that a gap there is a fault.
	complete bool
	singles  *singleTables
	pairs    *kernel.PairTable
	triples  []*[0x80]kernel.Char     // a three-byte set, by its first two bytes and then its last
	accents  *accentTables            // nil if the set has no marks
	shapes   [3]atomic.Pointer[table] // see Profile.shapedTable
	// composed has the letters that a mark and a base stand for.
	composed map[[2]rune]rune

	codePage  *charmap.Charmap
	multibyte *multibyte.Page

	indexOnce sync.Once
	index     *reverse.Index
}

// singleTables are a one-byte set as each kernel reads it. A plain table also
// has the format effectors, which text output needs no event for.
type singleTables struct {
	left, right           kernel.ByteTable
	leftPlain, rightPlain kernel.ByteTable // rightPlain has ASCII in its left half
	shifting              kernel.ByteTable // leftPlain, and SO and SI
}

var (
	utf8Table      = table{kind: kindUTF8, coding: "UTF-8"}
	emptySlotTable = table{width: 1, size: graphicsets.Size94, cause: EmptySlot}
	eighthBitTable = table{width: 1, size: graphicsets.Size96, cause: Forbidden}

	// unknownTables keep the width of a set that the register lacks.
	unknownTables = [...]table{
		{size: graphicsets.Size94, width: 1, cause: UnknownSet}, {size: graphicsets.Size96, width: 1, cause: UnknownSet},
		{size: graphicsets.Multi94, width: 2, cause: UnknownSet}, {size: graphicsets.Multi96, width: 2, cause: UnknownSet},
		{size: graphicsets.Multi94, width: 3, cause: UnknownSet}, {size: graphicsets.Multi96, width: 3, cause: UnknownSet},
		{size: graphicsets.Multi94, width: 4, cause: UnknownSet}, {size: graphicsets.Multi96, width: 4, cause: UnknownSet},
	}
)

func unknownTable(size graphicsets.Size, final byte) *table {
	return &unknownTables[2*(size.Width(final)-1)+int(size&1)]
}

func newTable(set, cells *graphicsets.Set) *table {
	t := &table{size: set.Size(), width: set.Width(), set: set, cells: cells, setTraits: traitsOf(set)}
	if len(set.Final()) == 1 {
		key := func(slot Slot) uint32 { return escapeKey([]byte(syntax.Designate(set, uint8(slot)) + "\x00")) }
		t.toG0, t.toG1 = key(G0), key(G1)
	}
	switch {
	case !cells.Mapped():
		t.cause = UnknownSet
	case t.width == 1:
		t.kind, t.singles, t.complete = kindSingle, newSingleTables(cells), true
		for _, cell := range cells.All() {
			t.complete = t.complete && charOfCell(cell) != 0
		}
		if t.isASCII && cells == set {
			t.kind = kindASCII
		}
	case t.width == 2:
		t.kind, t.pairs, t.complete = kindDouble, new(kernel.PairTable), true
		for code, cell := range cells.All() {
			char := charOfCell(cell)
			t.pairs[kernel.PairIndex(byte(code>>8), byte(code))], t.complete = char, t.complete && char != 0
		}
	default:
		t.kind = kindLong
	}
	if t.kind == kindLong && t.width == 3 {
		t.triples = newTriples(cells)
	}
	for _, c := range cells.Compositions() {
		if t.composed == nil {
			t.composed = map[[2]rune]rune{}
		}
		t.composed[[2]rune{c.Mark, c.Base}] = c.Result
	}
	if t.kind == kindSingle {
		t.accents = newAccentTables(cells)
	}
	return t
}

func newSingleTables(set *graphicsets.Set) *singleTables {
	var t singleTables
	if set.Size() == graphicsets.Size94 {
		t.left[' '] = kernel.CharOf(" ")
	}
	for code, cell := range set.All() {
		t.left[code], t.right[code|0x80] = charOfCell(cell), charOfCell(cell)
	}
	t.addPlain()
	return &t
}

func (t *singleTables) addPlain() {
	t.leftPlain, t.rightPlain = t.left, t.right
	for b := range byte(0x80) {
		if kernel.IsFormatEffector(b) {
			t.leftPlain[b] = kernel.CharOf(string(b))
		}
		if kernel.IsPlain(b) {
			t.rightPlain[b] = kernel.CharOf(string(b))
		}
	}
	t.shifting = t.leftPlain
	t.shifting[syntax.SO], t.shifting[syntax.SI] = kernel.PassOver, kernel.PassOver
}

// charOfCell leaves marks to the plain path, which has to reorder them.
func charOfCell(cell graphicsets.Cell) kernel.Char {
	if cell.Mark {
		return 0
	}
	return kernel.CharOf(cell.Text)
}

// ownsC1 reports whether the bytes 8/0 to 9/15 belong to t's characters.
func (t *table) ownsC1() bool { return t.kind >= kindUTF8 }

func (t *table) graphicSet() *graphicsets.Set {
	if t == nil {
		return nil
	}
	return t.set
}
