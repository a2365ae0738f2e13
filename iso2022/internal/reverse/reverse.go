// Package reverse finds the position of a character in a graphic set, for the encoder.
package reverse

import (
	"slices"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
)

// Code is a graphicsets.Code with flags added. The flags use the eighth bit of its bytes, which a position never
// sets. The zero Code means that the set lacks the character.
type Code uint32

// These are the flags of a Code.
const (
	IsMark     Code = 0x80   // The character is a mark, which is coded before its base.
	IsComposed Code = 0x8000 // The Code has two bytes: a mark of this set in the higher, and a base in GL in the lower.
)

// Index finds the code of a character in one set.
type Index struct {
	pages    []*[0x100]Code                   // the codes, in pages of 256 code points; an unused page is nil
	Wide     *WideCodes                       // nil unless the set has two bytes for each character
	Clusters []Cluster                        // the cells that have several code points, which Find cannot look up
	Parts    map[rune]graphicsets.Composition // the mark and base of each character that the set composes
}

// WideCodes is a flat table from code point to code, which is faster to read than the pages of an Index. It has
// only the characters that take three bytes of UTF-8, and no marks. Every other entry is zero.
type WideCodes [0x10000]uint16

// Cluster is a cell whose text has several code points, with the code of that cell.
type Cluster struct {
	Text string
	Code Code
}

// New builds the Index of a set.
func New(set *graphicsets.Set) *Index {
	x := &Index{Parts: map[rune]graphicsets.Composition{}}
	if set.Width() == 2 {
		x.Wide = new(WideCodes)
	}
	for code, cell := range set.All() {
		switch r, n := utf8.DecodeRuneInString(cell.Text); {
		case n == 0:
		case cell.Mark && n == len(cell.Text):
			x.add(r, Code(code)|IsMark)
		case n == len(cell.Text):
			x.add(r, Code(code))
		case !cell.Mark:
			x.Clusters = append(x.Clusters, Cluster{cell.Text, Code(code)})
		}
	}
	for _, c := range set.Compositions() {
		x.Parts[c.Result] = c
		if c.Base < utf8.RuneSelf {
			x.add(c.Result, IsComposed|x.Find(c.Mark)&^IsMark<<8|Code(c.Base))
		}
	}
	return x
}

// add enters the code of r. If the set has r twice, the first code is kept.
func (x *Index) add(r rune, code Code) {
	page := int(r >> 8)
	for page >= len(x.pages) {
		x.pages = append(x.pages, nil)
	}
	if x.pages[page] == nil {
		x.pages[page] = new([0x100]Code)
	}
	if x.Find(r) != 0 {
		return
	}
	x.pages[page][byte(r)] = code
	if x.Wide != nil && utf8.RuneLen(r) == 3 && code&IsMark == 0 {
		x.Wide[r] = uint16(code)
	}
}

// Without returns an Index that lacks the given characters. x does not change.
func (x *Index) Without(chars string) *Index {
	if chars == "" {
		return x
	}
	smaller := *x
	smaller.pages = slices.Clone(x.pages)
	if x.Wide != nil {
		smaller.Wide = new(*x.Wide)
	}
	for _, r := range chars {
		if x.Find(r) == 0 {
			continue
		}
		if smaller.pages[r>>8] == x.pages[r>>8] {
			smaller.pages[r>>8] = new(*x.pages[r>>8])
		}
		smaller.pages[r>>8][byte(r)] = 0
		if x.Wide != nil && int(r) < len(x.Wide) {
			smaller.Wide[r] = 0
		}
	}
	return &smaller
}

// Find returns the code of r, or 0 if the set lacks r.
func (x *Index) Find(r rune) Code {
	if page := uint(r >> 8); page < uint(len(x.pages)) && x.pages[page] != nil {
		return x.pages[page][byte(r)]
	}
	return 0
}

// EndsCluster reports whether r is the last code point of any of the set's clusters.
func (x *Index) EndsCluster(r rune) bool {
	return slices.ContainsFunc(x.Clusters, func(c Cluster) bool {
		last, _ := utf8.DecodeLastRuneInString(c.Text)
		return last == r
	})
}
