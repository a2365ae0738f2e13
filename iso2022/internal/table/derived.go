package table

import (
	"cmp"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/reverse"
)

// This file makes the tables that are derived from a set's main table: its accents, its reshaped forms and its
// reverse index.

// AccentTables lets a fast path read one mark together with a base from ASCII. Both tables are indexed by the
// mark's position in GL.
type AccentTables struct {
	// Marks has the combining character of each mark.
	Marks [0x80]kernel.Char
	// Composed has, by mark and then by base, the one letter that the two stand for.
	Composed [0x80]*[0x80]kernel.Char
}

// newAccentTables returns the accent tables of a one-byte set, or nil if the set has no marks.
func newAccentTables(set *graphicsets.Set) (t *AccentTables) {
	compositions := set.Compositions()
	for code, cell := range set.All() {
		if !cell.Mark {
			continue
		}
		if t == nil {
			t = new(AccentTables)
		}
		t.Marks[code], t.Composed[code] = kernel.CharOf(cell.Text), new([0x80]kernel.Char)
		for _, c := range compositions {
			if c.Base < utf8.RuneSelf && string(c.Mark) == cell.Text {
				t.Composed[code][c.Base] = kernel.CharOf(string(c.Result))
			}
		}
	}
	return t
}

// Shaped returns a copy of t in which each character r of Singles and Pairs is replaced by shape(r). No result of
// shape may take more than three bytes of UTF-8.
func (t *Table) Shaped(shape func(rune) rune) *Table {
	out := &Table{
		Kind: t.Kind, Size: t.Size, Width: t.Width, Cause: t.Cause, Traits: t.Traits,
		Set: t.Set, Cells: t.Cells, Coding: t.Coding, Composed: t.Composed,
	}
	reshape := func(chars []kernel.Char) {
		for i, char := range chars {
			var buffer [4]byte
			if r, n := utf8.DecodeRune(char.AppendTo(buffer[:0])); n > 0 && n == char.Len() && shape(r) != r {
				chars[i] = kernel.CharOf(string(shape(r)))
			}
		}
	}
	if t.Pairs != nil {
		out.Pairs = new(*t.Pairs)
		reshape(out.Pairs[:])
	}
	if t.Singles != nil {
		s := new(*t.Singles)
		for _, half := range [...]*kernel.ByteTable{
			&s.Left, &s.Right, &s.LeftWithEffectors, &s.RightWithASCII, &s.Shifting,
		} {
			reshape(half[:])
		}
		out.Singles = s
		if t.Kind == ASCII { // The bytes are no longer their own UTF-8.
			out.Kind = SingleByte
		}
	}
	return out
}

// CachedShape returns t.Shaped(shape), and keeps the result for later calls. variant is a number from 0 to 2 that
// stands for shape, so callers must always give the same shape with the same variant.
func (t *Table) CachedShape(variant int, shape func(rune) rune) *Table {
	kept := &t.shapes[variant]
	if kept.Load() == nil {
		kept.Store(t.Shaped(shape))
	}
	return kept.Load()
}

// ReverseIndex returns the index that finds the code of a character in t. It is built on first use.
func (t *Table) ReverseIndex() *reverse.Index {
	// A set that the profile does not allow has no cells, and so gets an empty index.
	t.indexOnce.Do(func() { t.index = reverse.New(cmp.Or(t.Cells, new(graphicsets.Set))) })
	return t.index
}
