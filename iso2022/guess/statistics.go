package guess

import (
	"bytes"
	"unicode/utf8"

	"example.com/iso2022/internal/traits"
)

// byStatistics ranks the candidates by how much their readings of the sample's high bytes are like a language.
// isRecords says that the sample is the text of library records.
func byStatistics(sample []byte, isRecords bool) []Candidate {
	if bytes.Contains(sample, []byte("\x1b(0")) {
		sample = lineDrawing().ReplaceAll(sample, []byte(" "))
	}
	sound, stray := countUTF8(sample)
	s := newScorer(sample, func(c *candidate) float32 {
		switch {
		case c.isUTF8() && (sound == 0 || 2*sound < stray):
			return excluded
		case c.traits.Family == traits.MARC8 && isRecords:
			return marc8InRecords
		}
		return c.rarity
	})
	s.run()
	return s.ranking(func(*decoder) bool { return true })
}

// marc8InRecords is the rarity of MARC-8 in library records, most of which are in it.
const marc8InRecords = -3

// lineDrawing matches a run of DEC's line drawing. Such runs are removed before scoring: they belong to no
// language, and would favour the labels that read them as letters.
var lineDrawing = lazyPattern(`\x1b\(0[ -~]*\x1b\(B`)

// countUTF8 counts the sample's sound UTF-8 characters beyond ASCII, and the high bytes that belong to none. A
// character that the end of the sample cuts off is in neither count. The counts may stop once it is clear that
// the sample is in another encoding.
func countUTF8(sample []byte) (sound, stray int) {
	const clearlyOther = 100
	for at := 0; at < len(sample) && stray < clearlyOther+2*sound; {
		if !isHigh(sample[at]) {
			at++
			continue
		}
		if !utf8.FullRune(sample[at:]) {
			break
		}
		_, size := utf8.DecodeRune(sample[at:])
		if size > 1 {
			sound++
		} else {
			stray++
		}
		at += size
	}
	return sound, stray
}
