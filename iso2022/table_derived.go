package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
)

func newTriples(set *graphicsets.Set) []*[0x80]kernel.Char {
	triples := make([]*[0x80]kernel.Char, len(kernel.PairTable{}))
	for code, cell := range set.All() {
		row := &triples[kernel.PairIndex(byte(code>>16), byte(code>>8))]
		if *row == nil {
			*row = new([0x80]kernel.Char)
		}
		(*row)[byte(code)] = charOfCell(cell)
	}
	return triples
}

// accentTables have what one mark and an ASCII character give, by the code of the mark.
type accentTables struct {
	marks    [0x80]kernel.Char
	composed [0x80]*[0x80]kernel.Char
}

func newAccentTables(set *graphicsets.Set) (t *accentTables) {
	compositions := set.Compositions()
	for code, cell := range set.All() {
		if !cell.Mark {
			continue
		}
		if t == nil {
			t = new(accentTables)
		}
		t.marks[code], t.composed[code] = kernel.CharOf(cell.Text), new([0x80]kernel.Char)
		for _, c := range compositions {
			if c.Base < utf8.RuneSelf && string(c.Mark) == cell.Text {
				t.composed[code][c.Base] = kernel.CharOf(string(c.Result))
			}
		}
	}
	return t
}

// shaped returns a table with shape(r) for each character r that a kernel can write.
// No shape may be longer than three bytes.
func (t *table) shaped(shape func(rune) rune) *table {
	out := &table{
		kind: t.kind, size: t.size, width: t.width, cause: t.cause, setTraits: t.setTraits,
		set: t.set, cells: t.cells, coding: t.coding, composed: t.composed,
	}
	reshape := func(chars []kernel.Char) {
		for i, char := range chars {
			var buffer [4]byte
			if r, n := utf8.DecodeRune(char.AppendTo(buffer[:0])); n > 0 && n == char.Len() && shape(r) != r {
				chars[i] = kernel.CharOf(string(shape(r)))
			}
		}
	}
	if t.pairs != nil {
		out.pairs = new(*t.pairs)
		reshape(out.pairs[:])
	}
	if t.singles != nil {
		s := new(*t.singles)
		for _, half := range [...]*kernel.ByteTable{&s.left, &s.right, &s.leftPlain, &s.rightPlain, &s.shifting} {
			reshape(half[:])
		}
		if out.singles = s; t.kind == kindASCII {
			out.kind = kindSingle
		}
	}
	return out
}
