package model

import (
	"bytes"
	"encoding/binary"
)

// Append appends l to dst in the form that Parse reads. The form has no version, so model.bin must be generated
// again whenever the form changes.
func (l *Language) Append(dst []byte) []byte {
	for _, text := range []string{l.Name, string(l.Alphabet), string(l.Pairs), string(l.IdeographCosts)} {
		dst = append(binary.AppendUvarint(dst, uint64(len(text))), text...)
	}
	last := rune(0)
	for _, r := range l.Ideographs {
		dst, last = binary.AppendUvarint(dst, uint64(r-last)), r
	}
	return dst
}

// Parse returns the languages that Append wrote into data. It does not check data, and may panic on other bytes.
func Parse(data []byte) (languages []*Language) {
	number := func() int {
		value, n := binary.Uvarint(data)
		data = data[n:]
		return int(value)
	}
	take := func(n int) (b []byte) {
		b, data = data[:n], data[n:]
		return b
	}
	for len(data) > 0 {
		l := new(Language)
		l.Name = string(take(number()))
		l.Alphabet = bytes.Runes(take(number()))
		l.Pairs = take(number())
		l.IdeographCosts = take(number())
		last := rune(0)
		for range l.IdeographCosts {
			last += rune(number())
			l.Ideographs = append(l.Ideographs, last)
		}
		l.index()
		languages = append(languages, l)
	}
	return languages
}
