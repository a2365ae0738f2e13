package markup

import (
	"bytes"
	"slices"
	"time"
)

// match is the state of an attempt to fit a form to some text, and then what the form has found there.
type match struct {
	rest []byte // the text that no piece has taken yet

	timeText       []byte
	layout         string // that of timeText, for package time
	time           time.Time
	stream         []byte // the name of the line's stream, or nil if the logger has no streams
	isContinuation bool   // the line continues the last line of its stream
	isPartial      bool   // the next line of the stream continues this line
	name           []byte // the name of a section, or the start of a prefix that names the line's source

	// freeTexts has the parts of the text that may be in any coding. The rest of a form is ASCII.
	freeTexts [mostFreeTexts]span
	freeCount int
	length    int // that of the whole text
}

// mostFreeTexts is how many pieces made by until a form may have.
const mostFreeTexts = 2

// span is a part of a text, from the byte at from to the byte before to.
type span struct{ from, to int }

// fit reports whether text starts with the form. It forgets any earlier attempt. A byte-order mark may stand before
// a prefix.
func (m *match) fit(f *form, text []byte) bool {
	length := len(text)
	if f.role == prefix {
		text = bytes.TrimPrefix(text, []byte(byteOrderMark))
	}
	if len(text) < len(f.lead) || string(text[:len(f.lead)]) != f.lead {
		return false
	}
	*m = match{rest: text[len(f.lead):], length: length}
	return f.rest(m) && (m.timeText == nil || m.parseTime())
}

// piece is a part of a form. It takes its text from the start of m.rest, and reports whether that text was there.
type piece func(m *match) bool

const (
	digits    = "0123456789"
	hexDigits = digits + "abcdef"
	letters   = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

var (
	number = run(digits, 1, longestMarker)
	word   = run(letters+digits+"_.-", 1, longestMarker)
	token  = run(letters+digits+"_.-:=,/@+()[]", 1, longestMarker)
	// gap is the SPACE that ends a prefix. An editor may have trimmed it from a line that has no text.
	gap = either(text(" "), func(m *match) bool { return len(m.rest) == 0 || string(m.rest) == "\r" })
)

// text is a piece for fixed text.
func text(fixed string) piece { return func(m *match) bool { return m.skip(fixed) } }

func (m *match) skip(fixed string) bool {
	if len(m.rest) < len(fixed) || string(m.rest[:len(fixed)]) != fixed {
		return false
	}
	m.rest = m.rest[len(fixed):]
	return true
}

// anyOf is a piece for one of several fixed texts.
func anyOf(choices ...string) piece {
	return func(m *match) bool {
		for _, choice := range choices {
			if m.skip(choice) {
				return true
			}
		}
		return false
	}
}

// run is a piece for as many bytes of a set as there are, between least and most.
func run(set string, least, most int) piece {
	var isInSet [256]bool
	for i := range len(set) {
		isInSet[set[i]] = true
	}
	return func(m *match) bool {
		n := 0
		for n < min(most, len(m.rest)) && isInSet[m.rest[n]] {
			n++
		}
		m.rest = m.rest[n:]
		return n >= least
	}
}

// until is a piece for text with no control of ASCII in it, and then a fixed ending. The text may be in any coding.
func until(ending string) piece {
	return func(m *match) bool {
		before, after, found := bytes.Cut(m.rest, []byte(ending))
		from := m.length - len(m.rest)
		m.freeTexts[m.freeCount] = span{from, from + len(before)}
		m.rest, m.freeCount = after, m.freeCount+1
		return found && !slices.ContainsFunc(before, func(b byte) bool { return b < ' ' || b == 0x7F })
	}
}

// all is a piece for several pieces, one after another.
func all(pieces ...piece) piece {
	return func(m *match) bool {
		for _, p := range pieces {
			if !p(m) {
				return false
			}
		}
		return true
	}
}

// either is a piece for the first of two pieces that fits.
func either(first, second piece) piece {
	return func(m *match) bool {
		start := m.rest
		if first(m) {
			return true
		}
		m.rest = start
		return second(m)
	}
}

func optional(p piece) piece { return either(p, all()) }

// then returns a piece that fits as p does, and then gives the text that p took to use. The result of use says
// whether the piece still fits.
func then(p piece, use func(m *match, taken []byte) bool) piece {
	return func(m *match) bool {
		start := m.rest
		return p(m) && use(m, start[:len(start)-len(m.rest)])
	}
}

// The pieces below fit as p does, and also set a field of the match.

func asStream(p piece) piece {
	return then(p, func(m *match, taken []byte) bool { m.stream = taken; return true })
}

func asName(p piece) piece {
	return then(p, func(m *match, taken []byte) bool { m.name = taken; return true })
}

func asContinuation(p piece) piece {
	return then(p, func(m *match, _ []byte) bool { m.isContinuation = true; return true })
}

func asPartial(p piece) piece {
	return then(p, func(m *match, _ []byte) bool { m.isPartial = true; return true })
}

// codedPrefix is a prefix as it stands in the log.
type codedPrefix struct {
	text      []byte // nil if there is no prefix
	source    int    // how many bytes at the start of text name the line's source
	freeTexts [mostFreeTexts]span
}

// prefixIn returns the prefix that has just fitted the form f, and whose bytes are text.
func (m *match) prefixIn(f *form, text []byte) codedPrefix {
	p := codedPrefix{text: text, freeTexts: m.freeTexts}
	if m.name != nil {
		mark := len(text) - len(bytes.TrimPrefix(text, []byte(byteOrderMark)))
		p.source = mark + len(f.lead) + len(m.name)
	}
	return p
}
