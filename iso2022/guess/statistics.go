package guess

import (
	"bytes"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/internal/utf8sample"
)

// byStatistics ranks the candidates by how much their readings of the sample's high bytes are like a language.
// isRecords says that the sample is the text of library records.
func byStatistics(sample []byte, isRecords bool) []Candidate {
	if bytes.Contains(sample, []byte("\x1b(0")) {
		sample = lineDrawing().ReplaceAll(sample, []byte(" "))
	}
	mayBeUTF8 := utf8sample.Test(sample) != utf8sample.None
	s := newScorer(sample, func(c *candidate) float32 {
		switch {
		case c.isUTF8() && !mayBeUTF8:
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
