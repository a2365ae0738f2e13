package main

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// A sample may lack the bytes that tell two labels apart. For example, windows-1250 and ISO 8859-2 agree on every
// letter of Hungarian. So a file gets a second look, at the places where it first uses each high byte.

// firstUses is a writer that keeps the text around the first use of each high byte.
type firstUses struct {
	isSeen [256]bool
	text   []byte
}

func (f *firstUses) Write(p []byte) (int, error) {
	const mostBefore, after = 100, 24
	for i, b := range p {
		if !isHigh(b) || f.isSeen[b] {
			continue
		}
		// The piece starts after a space if it can, so as not to start inside a character.
		from := max(i-mostBefore, 0)
		piece := p[from+bytes.LastIndexAny(p[from:i], " \t\r\n")+1 : min(i+after, len(p))]
		f.text = append(append(f.text, '\n'), piece...)
		for _, kept := range piece {
			f.isSeen[kept] = true
		}
	}
	return len(p), nil
}

// addTo returns a sample that has every high byte of the file, or nil if the given sample has them all already.
func (f *firstUses) addTo(sample []byte) []byte {
	for b, isSeen := range f.isSeen {
		if isSeen && isHigh(byte(b)) && bytes.IndexByte(sample, byte(b)) < 0 {
			return slices.Concat(sample[:min(len(sample), guess.MaxSample/2)], f.text)
		}
	}
	return nil
}

// isOneByteCode reports whether the label reads each high byte as a character of its own.
func isOneByteCode(label string) bool {
	const probe = "\xe0\xe1\xe1\xe2" // The other codes read these bytes as two characters, or as faults.
	text := []rune(textUnder(label, []byte(probe)))
	return len(text) == len(probe) && text[1] != utf8.RuneError
}

func textUnder(label string, coded []byte) string {
	p, _ := iso2022.Lookup(label)          // The label is a profile's name.
	text, _ := p.NewDecoder().Bytes(coded) // A lenient decoder cannot fail.
	return string(text)
}
