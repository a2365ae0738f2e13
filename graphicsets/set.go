// Package graphicsets holds the graphic character sets that ISO 2022
// designates, and the register that finds them.
//
// [Standard] has the sets of the ISO International Register (ISO-IR) and some
// private ones. [Define] makes a set of your own and [Register.With] a
// register that includes it. Sets and registers never change once made, so
// goroutines may share them. The table of a set is unpacked when it is first read.
package graphicsets

//go:generate go run ./internal/gentables

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"sync"
)

// Size is the shape of a set: 94 or 96 positions for each byte, and one byte or several for each character. The
// size decides which escape sequences can designate the set.
type Size uint8

// These are the four sizes. A 94-set leaves positions 2/0 and 7/15 to SPACE and DELETE.
const (
	Size94  Size = iota // A character is one byte, which has 94 possible values.
	Size96              // A character is one byte, which has 96 possible values.
	Multi94             // A character is several bytes, each with 94 possible values.
	Multi96             // A character is several bytes, each with 96 possible values.
)

// String returns "94", "96", "94^n" or "96^n".
func (s Size) String() string {
	return [...]string{"94", "96", "94^n", "96^n"}[s&3]
}

// Holds reports whether a set of this size has a position for the byte b, which may be in GL or in GR.
func (s Size) Holds(b byte) bool {
	b &= 0x7F
	return b >= ' ' && (s == Size96 || s == Multi96 || (b != ' ' && b != 0x7F))
}

// Width returns the number of bytes in a character, as ISO 2022 fixes it for a set of this size with this final
// byte. The standard leaves the width of a multi-byte set with a private final open, and Width returns 2. For a
// final in column 7 the standard says "four or more", and Width returns 4.
func (s Size) Width(final byte) int {
	if s == Size94 || s == Size96 {
		return 1
	}
	return max(2, int(final>>4)-3)
}

// Code is the position of a character in a set. It holds the character's bytes as they are in GL, with the first
// byte highest. Position 6/11 is 0x6B, and row 16, cell 1 of a two-byte set is 0x3021.
type Code uint32

// Cell is the character at one position of a set.
type Cell struct {
	// Text is one or more code points. It is empty only for a mark that has
	// no form of its own in Unicode: the second half of a MARC-8 ligature.
	Text string
	// Mark reports a non-spacing mark that is coded before its base character.
	Mark bool
}

// Composition says that a mark followed by a base is the code of one character, the result. For example, an acute
// accent followed by e is é.
type Composition struct{ Mark, Base, Result rune }

// Set is a graphic character set.
type Set struct {
	name, title string
	number      string
	aliases     string // the other names, separated by spaces
	size        Size
	width       int
	final       string
	base        *Set   // If base is not nil, this set is a variant, and packed has only the cells that differ.
	packed      string // the table of characters, in the form that packed.go describes
	composed    string // the mark, base and result of each Composition, as three code points

	once  sync.Once // guards cells, which unpack builds on first use
	cells []cell    // the cells of packed, sorted by code
}

// Name returns the name that identifies s, such as "ISO-IR-127".
func (s *Set) Name() string { return s.name }

// Title returns a short description, such as "Latin/Arabic".
func (s *Set) Title() string { return s.title }

// Number returns the ISO-IR number, such as "127" or "8-1", or "" if s has none.
func (s *Set) Number() string { return s.number }

// Aliases returns the other names of s, the best known first.
func (s *Set) Aliases() []string { return strings.Fields(s.aliases) }

// Size returns the shape of s.
func (s *Set) Size() Size { return s.size }

// Width returns the number of bytes in a character.
func (s *Set) Width() int { return s.width }

// Final returns the bytes that end a designation of s, such as "G" or "!A".
// It is empty for a set that only a name can select.
func (s *Set) Final() string { return s.final }

// Mapped reports whether this package knows the characters of s. A set with unknown characters is in a register
// only so that an error can name the set.
func (s *Set) Mapped() bool { return s.packed != "" }

// String returns the ISO-IR number of s, or its name if it has no number, and then its title. An example is
// "ISO-IR 127, Latin/Arabic".
func (s *Set) String() string {
	name := s.name
	if s.number != "" {
		name = "ISO-IR " + s.number
	}
	if s.title == "" {
		return name
	}
	return name + ", " + s.title
}

// Cell returns the character at a position. It returns false if s does not use that position.
func (s *Set) Cell(code Code) (Cell, bool) {
	s.once.Do(s.unpack)
	i, found := slices.BinarySearchFunc(s.cells, code, func(c cell, code Code) int { return cmp.Compare(c.code, code) })
	if found {
		return s.expand(s.cells[i]), true
	}
	if s.base != nil {
		return s.base.Cell(code)
	}
	return Cell{}, false
}

// All yields every position that s uses, with its character, in rising order.
func (s *Set) All() iter.Seq2[Code, Cell] { return s.all }

// all does the work of All, merging a variant's own cells with the cells of its base. It is a method because the
// compiler would copy a function literal into every loop over a set.
func (s *Set) all(yield func(Code, Cell) bool) {
	if s.base == nil {
		s.scan(func(c cell) bool { return yield(c.code, s.expand(c)) })
		return
	}
	s.once.Do(s.unpack)
	own := s.cells
	for code, inherited := range s.base.All() {
		overridden := false
		for ; len(own) > 0 && own[0].code <= code; own = own[1:] {
			overridden = own[0].code == code
			if !yield(own[0].code, s.expand(own[0])) {
				return
			}
		}
		if !overridden && !yield(code, inherited) {
			return
		}
	}
	for _, c := range own {
		if !yield(c.code, s.expand(c)) {
			return
		}
	}
}

// Compositions returns the accented letters that s codes as one of its marks and
// a base, as ISO 6937, T.61 and MARC-8 do. Most sets have none.
func (s *Set) Compositions() []Composition {
	var all []Composition
	for triple := range slices.Chunk([]rune(s.composed), 3) {
		all = append(all, Composition{triple[0], triple[1], triple[2]})
	}
	return all
}
