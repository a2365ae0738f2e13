// Package multibyte reads and writes the East Asian code pages that do not follow ISO 2022, such as Shift_JIS and
// Big5. The mappings, and the recovery from errors, are those of the WHATWG Encoding Standard. The package does not
// use x/text, whose tables have mistakes, would add 400 KB more to each program, and give one character at a time.
package multibyte

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
)

//go:generate go run ./gen $WHATWG_INDEXES

// Page is a code page that extends ASCII. It unpacks its tables on first use, and goroutines may share it.
type Page struct {
	// packed is the table, as lines. Each line has a lead byte, a trail byte, a tag and text. After the tag ':',
	// the text has one character for each code from that code on, with SPACE for an unused code. After the tag
	// '=', the whole text belongs to the one code. A code of one byte has noTrail as its trail byte.
	packed string
	// Append writes the first code of a character, with three exceptions, any of which may be nil. It never writes
	// a code for which isOnlyRead holds, it writes the last code of a character for which writesLastCode holds, and
	// it also writes the characters of onlyWritten, which Read never gives.
	isOnlyRead     func(lead, trail byte) bool
	writesLastCode func(rune) bool
	onlyWritten    []writtenCode
	// ranges describes the four-byte codes of GB18030, and is nil for other pages. Each entry is a run of
	// consecutive code points: the number of its first code, its first code point, and its length.
	ranges [][3]rune

	readOnce, writeOnce sync.Once
	chars               *[0x8000]kernel.Char // the character of each code, at the place that index gives
	long                map[uint16]string    // the text of each code that is not in chars; see unpack
	codes               map[rune]uint16      // the index of the code of each character, for writing
}

// noTrail stands in place of the trail byte for a code of one byte. No page uses SPACE as a real trail byte.
const noTrail = ' '

// index returns the place of a code in Page.chars. Every lead byte has its high bit set, so that bit is dropped.
func index(lead, trail byte) uint16 { return uint16(lead&0x7F)<<8 | uint16(trail) }

// all yields the index and the text of each code in the packed table.
func (p *Page) all(yield func(uint16, string) bool) {
	for line := range strings.Lines(p.packed) {
		at, text := index(line[0], line[1]), line[3:len(line)-1]
		for ; text != ""; at++ {
			_, n := utf8.DecodeRuneInString(text)
			if line[2] == '=' {
				n = len(text)
			}
			if text[0] != ' ' && !yield(at, text[:n]) {
				return
			}
			text = text[n:]
		}
	}
}

// unpack builds the tables for reading.
func (p *Page) unpack() {
	p.chars, p.long = new([0x8000]kernel.Char), map[uint16]string{}
	for at, text := range p.all {
		p.chars[at] = kernel.CharOf(text)
		// A control is kept out of chars too, so that Expand stops at it and the caller can deal with it. So is
		// the one-byte euro sign, which a terminal must tell from the two-byte one, because it takes only one cell.
		if p.chars[at] == 0 || text < "\u00A0" || at == index(0x80, noTrail) {
			p.chars[at], p.long[at] = 0, text
		}
	}
}

// Read decodes the character at the start of src, whose first byte must not be ASCII, and appends its text to dst.
// n is the number of bytes read, or 0 if more input is needed. If ok is false, those n bytes are not a character.
// They then include no ASCII byte, so that a fault cannot swallow one, except for the digits of a four-byte code.
func (p *Page) Read(dst, src []byte, atEOF bool) (out []byte, n int, ok bool) {
	p.readOnce.Do(p.unpack)
	out, ok = p.appendText(dst, index(src[0], noTrail))
	if ok {
		return out, 1, true
	}
	switch {
	case !p.isLead(src[0]):
	case len(src) == 1 && !atEOF:
		return dst, 0, false
	case len(src) == 1:
	case p.ranges != nil && isDigit(src[1]):
		return p.readFour(dst, src, atEOF)
	case src[1] > noTrail:
		out, ok = p.appendText(dst, index(src[0], src[1]))
		if ok || src[1] >= 0x80 {
			return out, 2, ok
		}
	}
	return dst, 1, false
}

// isLead reports whether b can start a code of several bytes, given that b is not a character by itself. Shift_JIS
// has fewer lead bytes than the other pages.
func (p *Page) isLead(b byte) bool {
	return 0x80 < b && b < 0xFF && (p != &ShiftJIS || (b != 0xA0 && b < 0xFD))
}

// appendText appends the text of the code with the index at, and reports whether the page has that code.
func (p *Page) appendText(dst []byte, at uint16) ([]byte, bool) {
	if char := p.chars[at]; char != 0 {
		return char.AppendTo(dst), true
	}
	text := p.long[at]
	return append(dst, text...), text != ""
}

// Expand decodes a run of one-byte and two-byte characters, and returns the numbers of bytes written and read. If
// withASCII is set, the run may include plain ASCII. Like the loops of package kernel, Expand stops at anything
// else or near the end of a buffer, and may overwrite bytes of dst beyond nDst.
func (p *Page) Expand(dst, src []byte, withASCII bool) (nDst, nSrc int) {
	p.readOnce.Do(p.unpack)
	for chars := p.chars; nSrc+2 <= len(src) && nDst+4 <= len(dst); {
		lead, trail := src[nSrc], src[nSrc+1]
		if lead < utf8.RuneSelf {
			if !withASCII || !kernel.IsPlain(lead) {
				break
			}
			n := kernel.CopyPlain(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+n, nSrc+n
			continue
		}
		char, n := chars[index(lead, trail)], 2
		if char == 0 || trail == noTrail {
			char, n = chars[index(lead, noTrail)], 1
			if char == 0 {
				break
			}
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4], uint32(char))
		nDst, nSrc = nDst+char.Len(), nSrc+n
	}
	return nDst, nSrc
}

// buildCodes builds the table for writing.
func (p *Page) buildCodes() {
	p.codes = map[rune]uint16{}
	for at, text := range p.all {
		r, n := utf8.DecodeRuneInString(text)
		if n < len(text) || (p.isOnlyRead != nil && p.isOnlyRead(byte(at>>8)|0x80, byte(at))) {
			continue
		}
		if _, isKnown := p.codes[r]; !isKnown || (p.writesLastCode != nil && p.writesLastCode(r)) {
			p.codes[r] = at
		}
	}
	for _, code := range p.onlyWritten {
		p.codes[code.char] = index(code.lead, code.trail)
	}
}

// Append appends the code of r, which must not be ASCII, and reports whether the page has a code for r.
func (p *Page) Append(dst []byte, r rune) ([]byte, bool) {
	p.writeOnce.Do(p.buildCodes)
	switch at := p.codes[r]; {
	case at == 0:
		return p.appendFour(dst, r)
	case byte(at) == noTrail:
		return append(dst, byte(at>>8)|0x80), true
	default:
		return append(dst, byte(at>>8)|0x80, byte(at)), true
	}
}
