package main

import (
	"compress/gzip"
	"encoding/hex"
	"io"
	"log"
	"os"
	"regexp"
	"strconv"
	"strings"
)

// charmap holds the contents of one of glibc's mapping files.
type charmap struct {
	aliases []string
	text    map[string]string // the text of each code, keyed by the code's bytes
}

var (
	charmaps = map[string]*charmap{} // the files read so far, by name
	// modernLine matches code points and then their bytes. It also matches a line that is commented out, because
	// glibc puts cells of two code points in comments: charmaps have no syntax for such cells.
	modernLine = regexp.MustCompile(`(?m)^(?:%IRREVERSIBLE%|%)?((?:<U[0-9A-F]{4,8}>)+)\s+((?:/x[0-9a-fA-F]{2})+)`)
	// mnemonicLine matches a line of an older file, which starts with a mnemonic. The mnemonic may look like a
	// code point, as <U6> does.
	mnemonicLine = regexp.MustCompile(`(?m)^<\S+>\s+(/x[0-9a-fA-F]{2})\s+(<U[0-9A-F]+>)`)
	aliasLine    = regexp.MustCompile(`(?m)^% alias (\S+)`)
)

func loadCharmap(name string) *charmap {
	if c := charmaps[name]; c != nil {
		return c
	}
	file, err := os.Open("/usr/share/i18n/charmaps/" + name + ".gz")
	check(err)
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	check(err)
	data, err := io.ReadAll(unzipped)
	check(err)

	c := &charmap{aliases: []string{name}, text: map[string]string{}}
	for _, m := range aliasLine.FindAllStringSubmatch(string(data), -1) {
		c.aliases = append(c.aliases, m[1])
	}
	for _, m := range modernLine.FindAllStringSubmatch(string(data), -1) {
		commentedOut := strings.HasPrefix(m[0], "%<") && strings.Count(m[1], "<") == 1
		if !commentedOut {
			c.add(m[2], m[1])
		}
	}
	for _, m := range mnemonicLine.FindAllStringSubmatch(string(data), -1) {
		c.add(m[1], m[2])
	}
	charmaps[name] = c
	return c
}

// add enters one mapping, written as in the file. If a code has several mappings, the first is kept.
func (c *charmap) add(coded, points string) {
	key := unhex(strings.ReplaceAll(coded, "/x", ""))
	if c.text[key] != "" {
		return
	}
	for point := range strings.SplitSeq(strings.Trim(points, "<U>"), "><U") {
		c.text[key] += string(rune(parseHex(point)))
	}
}

// combining gives the Unicode combining mark for each private-use code point that glibc uses for a non-spacing
// mark. The charmaps note that each of those code points is "not a real character".
var combining = map[string]string{
	"\uE001": "\u0344", "\uE002": "\u0300", "\uE003": "\u0301", "\uE004": "\u0302", "\uE005": "\u0303",
	"\uE006": "\u0304", "\uE007": "\u0306", "\uE008": "\u0307", "\uE009": "\u0308", "\uE00A": "\u030A",
	"\uE00B": "\u0327", "\uE00C": "\u0332", "\uE00D": "\u030B", "\uE00E": "\u0328", "\uE00F": "\u030C",
	"\uE011": "\u0338", "\uE012": "\u0313", "\uE013": "\u0314", "\uE014": "\u0345",
}

// fillFromCharmap fills s from one part of a charmap. part is "left" for the codes in GL, "right" for the codes in
// GR, or bytes in hexadecimal, such as a single shift, for the codes in GR that follow those bytes.
func (s *set) fillFromCharmap(name, part string) {
	c := loadCharmap(name)
	prefix, high := "", byte(0x80)
	switch part {
	case "left":
		high = 0
	case "right":
	default:
		prefix = unhex(part)
	}
	s.source = "glibc charmap " + name
	s.cells = map[uint32]cell{}
	for _, code := range s.positions() {
		coded := prefix + codeBytes(code, s.width, high)
		text := c.text[coded]
		mark, isMark := combining[text]
		switch {
		case isMark && s.width == 1: // A two-byte set has these code points as the user's own characters.
			s.cells[code] = cell{mark, true}
			for base := range byte(0x80) {
				if result := c.text[coded+string(base)]; result != "" {
					s.composed = append(s.composed, []rune(mark+string(base)+result)...)
				}
			}
		case text != "":
			s.cells[code] = cell{text: text}
		}
	}
	if len(s.cells) == 0 {
		log.Fatalf("%s: no cells in %s %s", s.name, name, part)
	}
	if s.width == 1 && prefix == "" {
		s.aliases = append(s.aliases, c.aliases...)
	}
}

// positions lists every code of a one- or two-byte set.
func (s *set) positions() (codes []uint32) {
	first, last := uint32('!'), uint32('~')
	if strings.HasSuffix(s.size, "96") {
		first, last = ' ', 0x7F
	}
	for a := first; a <= last; a++ {
		if s.width == 1 {
			codes = append(codes, a)
			continue
		}
		for b := first; b <= last; b++ {
			codes = append(codes, a<<8|b)
		}
	}
	return codes
}

// codeBytes returns the bytes of a code. high is 0 for the bytes in GL, and 0x80 for the bytes in GR.
func codeBytes(code uint32, width int, high byte) string {
	b := make([]byte, width)
	for i := range b {
		b[i] = byte(code>>(8*(width-1-i))) | high
	}
	return string(b)
}

func unhex(s string) string {
	b, err := hex.DecodeString(s)
	check(err)
	return string(b)
}

func parseHex(s string) uint32 {
	n, err := strconv.ParseUint(s, 16, 32)
	check(err)
	return uint32(n)
}
