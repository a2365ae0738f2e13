// Package multibyte reads and writes the East Asian code pages that are not ISO 2022.
// The mappings are WHATWG's, by way of x/text. Linking x/text's own tables would
// cost each program 400 KB more, and they can be read only a character at a time.
package multibyte

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
)

//go:generate go run ./gen

// Page is a code page that extends ASCII. It unpacks its tables on first use, and goroutines may share it.
type Page struct {
	// packed has lines of a lead byte, a trail byte and a tag. After ':' comes a character for
	// each code from that one on, with SPACE for none, and after '=' the whole text of one.
	// A character of one byte has SPACE for its trail.
	packed string
	// preferred has, for a character with several codes, the two bytes that are written if they are not the first.
	preferred string
	// ranges has, for GB18030, where each run of four-byte codes starts, its first code point and its length.
	ranges [][3]rune

	readOnce, writeOnce sync.Once
	chars               *[0x8000]kernel.Char // by index
	long                map[uint16]string    // what no Char can hold
	codes               map[rune]uint16
}

const noTrail = ' '

func index(lead, trail byte) uint16 { return uint16(lead&0x7F)<<8 | uint16(trail) }

// all yields each code, as an index, and its text.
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

func (p *Page) unpack() {
	p.chars, p.long = new([0x8000]kernel.Char), map[uint16]string{}
	for at, text := range p.all {
		// A control is left out too, so that no kernel passes over it.
		if p.chars[at] = kernel.CharOf(text); p.chars[at] == 0 || text < "\u00A0" {
			p.chars[at], p.long[at] = 0, text
		}
	}
}

// Read appends the character that starts src, whose first byte is not ASCII. n is 0 if more
// input is needed. Without ok, the n bytes are no character; an ASCII byte is never among them.
func (p *Page) Read(dst, src []byte, atEOF bool) (out []byte, n int, ok bool) {
	p.readOnce.Do(p.unpack)
	if out, ok = p.appendText(dst, index(src[0], noTrail)); ok {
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
		if out, ok = p.appendText(dst, index(src[0], src[1])); ok || src[1] >= 0x80 {
			return out, 2, ok
		}
	}
	return dst, 1, false
}

// isLead takes a byte that is no character by itself. Shift_JIS has fewer lead bytes than the others.
func (p *Page) isLead(b byte) bool {
	return 0x80 < b && b < 0xFF && (p != &ShiftJIS || b != 0xA0 && b < 0xFD)
}

func (p *Page) appendText(dst []byte, at uint16) ([]byte, bool) {
	if char := p.chars[at]; char != 0 {
		return char.AppendTo(dst), true
	}
	text := p.long[at]
	return append(dst, text...), text != ""
}

// Expand reads characters of one and two bytes as a kernel does, and plain ASCII if asked.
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
			if char, n = chars[index(lead, noTrail)], 1; char == 0 {
				break
			}
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4], uint32(char))
		nDst, nSrc = nDst+char.Len(), nSrc+n
	}
	return nDst, nSrc
}

func (p *Page) reverse() {
	p.codes = map[rune]uint16{}
	preferred := map[uint16]bool{}
	for i := 0; i < len(p.preferred); i += 2 {
		preferred[index(p.preferred[i], p.preferred[i+1])] = true
	}
	for at, text := range p.all {
		if r, n := utf8.DecodeRuneInString(text); n == len(text) && (p.codes[r] == 0 || preferred[at]) {
			p.codes[r] = at
		}
	}
}

// Append appends the code of r, which is not ASCII, and reports whether there is one.
func (p *Page) Append(dst []byte, r rune) ([]byte, bool) {
	p.writeOnce.Do(p.reverse)
	switch at := p.codes[r]; {
	case at == 0:
		return p.appendFour(dst, r)
	case byte(at) == noTrail:
		return append(dst, byte(at>>8)|0x80), true
	default:
		return append(dst, byte(at>>8)|0x80, byte(at)), true
	}
}
