package model

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
)

// Append appends l to dst in the form that Parse reads. The form has no version, so model.bin must be generated
// again whenever the form changes.
func (l *Language) Append(dst []byte) []byte {
	for _, text := range []string{l.Name, string(l.Alphabet), string(l.Pairs)} {
		dst = append(binary.AppendUvarint(dst, uint64(len(text))), text...)
	}
	dst = binary.AppendUvarint(dst, uint64(len(l.Ideographs)))
	last := rune(0)
	for _, r := range slices.Sorted(maps.Keys(l.Ideographs)) {
		dst, last = append(binary.AppendUvarint(dst, uint64(r-last)), l.Ideographs[r]), r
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
		l := &Language{Name: string(take(number())), Alphabet: bytes.Runes(take(number())), Pairs: take(number())}
		if count := number(); count > 0 {
			l.Ideographs = make(map[rune]byte, count)
			for r := rune(0); len(l.Ideographs) < count; {
				r += rune(number())
				l.Ideographs[r] = take(1)[0]
			}
		}
		languages = append(languages, l)
	}
	return languages
}
