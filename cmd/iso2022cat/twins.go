package main

import (
	"bytes"
	"slices"
	"strings"

	"example.com/iso2022/iso2022/guess"
)

// hasTwins reports whether other labels of one byte differ from this label in only a few bytes, which a sample
// may lack. For example, windows-1250 and ISO 8859-2 agree on every letter of Hungarian.
func hasTwins(label string) bool {
	return slices.ContainsFunc([]string{"ISO-8859-", "windows-125", "KOI8-", "CP8", "CP4"}, func(start string) bool { return strings.HasPrefix(label, start) })
}

// firstUses is a writer that keeps the text around the first use of each high byte.
type firstUses struct {
	isSeen [256]bool
	text   []byte
}

func (f *firstUses) Write(p []byte) (int, error) {
	const around = 12 // bytes on each side
	for i, b := range p {
		if isHigh(b) && !f.isSeen[b] {
			f.isSeen[b] = true
			f.text = append(append(f.text, '\n'), p[max(i-around, 0):min(i+around, len(p))]...)
		}
	}
	return len(p), nil
}

// addTo returns a sample that has every high byte of the file, or nil if the given sample has them all already.
func (f *firstUses) addTo(sample []byte) []byte {
	for b, isSeen := range f.isSeen {
		if isSeen && bytes.IndexByte(sample[:min(len(sample), guess.MaxSample)], byte(b)) < 0 {
			return slices.Concat(sample[:min(len(sample), guess.MaxSample/2)], f.text)
		}
	}
	return nil
}
