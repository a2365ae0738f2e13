// Package reverse finds the position of a character in a graphic set, for the encoder.
package reverse

import (
	"slices"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
)

// Code is a graphicsets.Code with flags in the bits that it leaves free.
// Zero means that the set lacks the character.
type Code uint32

// The flags.
const (
	IsMark     Code = 0x80   // a mark that goes before its base
	IsComposed Code = 0x8000 // a mark of this set, then a base in GL
)

// Index finds the code of a character in one set.
type Index struct {
	pages    []*[0x100]Code // by code point / 256
	Wide     *WideCodes     // for a two-byte set
	Clusters []Cluster
	Parts    map[rune]graphicsets.Composition // by result
}

// WideCodes has, for the fast path, the characters with three bytes of UTF-8.
type WideCodes [0x10000]uint16

// Cluster is a cell of several code points.
type Cluster struct {
	Text string
	Code Code
}

// New indexes a set.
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
		if x.Parts[c.Result] = c; c.Base < utf8.RuneSelf {
			x.add(c.Result, IsComposed|x.Find(c.Mark)&^IsMark<<8|Code(c.Base))
		}
	}
	return x
}

// add keeps the first code of a character that a set has twice.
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

// Find returns the code of r, or 0.
func (x *Index) Find(r rune) Code {
	if page := uint(r >> 8); page < uint(len(x.pages)) && x.pages[page] != nil {
		return x.pages[page][byte(r)]
	}
	return 0
}

// EndsCluster reports whether r is the last code point of a cell that has several.
func (x *Index) EndsCluster(r rune) bool {
	return slices.ContainsFunc(x.Clusters, func(c Cluster) bool {
		last, _ := utf8.DecodeLastRuneInString(c.Text)
		return last == r
	})
}
