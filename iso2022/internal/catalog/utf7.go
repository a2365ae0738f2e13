package catalog

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// UTF-7 (RFC 2152) is ASCII in which '+' starts a run of UTF-16 in Base64. Any byte that is not a digit of Base64
// ends the run, and is dropped if it is '-'. The two bytes "+-" stand for '+'.

const utf7Name, base64Digits = "UTF-7", "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

func utf7Format() format.Format {
	f := codingFormat(nil)
	f.NoExtension = true
	f.EscapeIsControl = true
	f.PassesEscapes = true
	f.Dialect = utf7Dialect{}
	f.StartMode = utf7Direct
	f.WritingDialect = utf7Writer{}
	return f
}

// These are the modes of utf7Dialect. None is 0, since the dialect must be offered every '+'.
const (
	utf7Direct = 1 + iota
	utf7InRun  // The state's Tally has the run's bitQueue.
	utf7Aside  // The machine is reading a control that the dialect has decoded.
)

// bitQueue holds the bits that lie between a digit's boundary and a character's. They stand below a 1, which marks how
// many there are.
type bitQueue uint64

const noBits bitQueue = 1

func (q bitQueue) has(count int) bool { return q>>count != 0 }

// isPadding reports whether a run may end with these bits, which must be zeros and fewer than a digit has.
func (q bitQueue) isPadding() bool { return q&(q-1) == 0 && !q.has(6) }

func (q *bitQueue) push(value rune, count int) { *q = *q<<count | bitQueue(value) }

// pop removes the oldest bits. The queue must have that many.
func (q *bitQueue) pop(count int) rune {
	rest := 0
	for q.has(count + rest + 1) {
		rest++
	}
	value := *q >> rest & (1<<count - 1)
	*q = 1<<rest | *q&(1<<rest-1)
	return rune(value)
}

type utf7Dialect struct{ format.BaseDialect }

// Offer takes everything except a control that stands for itself.
func (d utf7Dialect) Offer(m format.Machine, src []byte, atEOF bool) (n int, took bool) {
	switch s := m.State(); {
	case s.Mode == utf7Aside:
	case s.Mode == utf7InRun && isBase64Digit(src[0]):
		return readUTF7Character(m, src, atEOF), true
	case s.Mode == utf7InRun && src[0] == '-':
		endUTF7Run(m)
		return 1, true
	case s.Mode == utf7InRun && !bitQueue(s.Tally).isPadding():
		endUTF7Run(m)
		return 0, true
	case src[0] >= utf8.RuneSelf:
		s.Mode, s.Tally = utf7Direct, 0
		m.Emit(format.Fault(faults.InvalidByte, utf7Name))
		return 1, true
	case src[0] == '+':
		return startUTF7Run(m, src, atEOF), true
	default:
		s.Mode, s.Tally = utf7Direct, 0
		if !syntax.IsControl(rune(src[0])) {
			m.Emit(format.Event{Kind: format.TextEvent, Coding: utf7Name, Char: rune(src[0])})
			return 1, true
		}
	}
	return 0, false
}

func isBase64Digit(b byte) bool { return strings.IndexByte(base64Digits, b) >= 0 }

// startUTF7Run reads the '+' at the start of src.
func startUTF7Run(m format.Machine, src []byte, atEOF bool) int {
	switch {
	case len(src) == 1 && !atEOF:
		return table.NeedMore
	case len(src) > 1 && src[1] == '-':
		m.Emit(format.Event{Kind: format.TextEvent, Coding: utf7Name, Char: '+'})
		return 2
	case len(src) > 1 && isBase64Digit(src[1]):
		m.State().Mode, m.State().Tally = utf7InRun, uint16(noBits)
		m.Emit(format.Event{Kind: format.PartialEvent})
	default:
		m.Emit(format.Fault(faults.Malformed, "a plus sign starts no Base64"))
	}
	return 1
}

// endUTF7Run leaves a run. The event is a fault if the run ends with the first bits of a character.
func endUTF7Run(m format.Machine) {
	s := m.State()
	if bitQueue(s.Tally).isPadding() {
		m.Emit(format.Event{Kind: format.PartialEvent})
	} else {
		m.Emit(cutUTF7Character)
	}
	s.Mode, s.Tally = utf7Direct, 0
}

var cutUTF7Character = format.Fault(faults.Incomplete, "a run of Base64 ends inside a character")

// readUTF7Character reads the digits of one character of a run.
func readUTF7Character(m format.Machine, src []byte, atEOF bool) int {
	const firstLowSurrogate = 0xDC00
	s := m.State()
	r, bits, n := readUTF7Unit(bitQueue(s.Tally), src)
	if utf16.IsSurrogate(r) && r < firstLowSurrogate {
		low, bitsAfter, more := readUTF7Unit(bits, src[n:])
		if low == noUnit && n+more == len(src) && !atEOF {
			return table.NeedMore
		}
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			r = pair
			bits = bitsAfter
			n += more
		}
	}
	switch {
	case r == noUnit && n == len(src) && !atEOF:
		return table.NeedMore
	case r == noUnit:
		m.Emit(cutUTF7Character)
		bits = noBits
	case utf16.IsSurrogate(r):
		m.Emit(format.Fault(faults.InvalidByte, utf7Name))
	case syntax.IsControl(r):
		s.Mode = utf7Aside
		m.ReadAside(string([]byte{byte(r)}))
	default:
		m.Emit(format.Event{Kind: format.TextEvent, Coding: utf7Name, Char: r})
	}
	s.Mode, s.Tally = utf7InRun, uint16(bits)
	return n
}

// noUnit stands in place of a unit of UTF-16 if the digits end too soon.
const noUnit = -1

// readUTF7Unit adds digits to bits until it has a unit of UTF-16. It returns the unit, the bits that are left over,
// and the number of digits.
func readUTF7Unit(bits bitQueue, src []byte) (unit rune, rest bitQueue, n int) {
	for ; !bits.has(16); n++ {
		if n == len(src) || !isBase64Digit(src[n]) {
			return noUnit, bits, n
		}
		bits.push(rune(strings.IndexByte(base64Digits, src[n])), 6)
	}
	unit = bits.pop(16)
	return unit, bits, n
}

// Insert reports a stream that ends with the first bits of a character.
func (utf7Dialect) Insert(m format.Machine, _ bool) bool {
	if s := m.State(); s.Mode != utf7InRun || bitQueue(s.Tally).isPadding() {
		return false
	}
	endUTF7Run(m)
	return true
}

// CanReach allows a run to have up to four bits left over.
func (utf7Dialect) CanReach(s *format.DialectState) bool {
	bits := bitQueue(s.Tally)
	return *s == format.DialectState{Mode: utf7Direct} ||
		(*s == format.DialectState{Mode: utf7InRun, Tally: s.Tally} && bits.has(0) && !bits.has(5))
}
