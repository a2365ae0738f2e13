package guess

import (
	"bytes"
	"slices"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/internal/utf8sample"
)

// byStatistics ranks the candidates by how much their readings of the sample's high bytes are like a language.
// isRecords says that the sample is the text of library records.
func byStatistics(sample []byte, isRecords bool) []Candidate {
	sample = withoutLineDrawing(sample)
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

// rankAmong is like byStatistics, for some labels alone.
func rankAmong(sample []byte, labels []*decoder) []Candidate {
	isAllowed := func(d *decoder) bool { return slices.Contains(labels, d) }
	s := newScorer(withoutLineDrawing(sample), func(c *candidate) float32 {
		if !isAllowed(c.decoder) {
			return excluded
		}
		return c.rarity
	})
	if len(s.scores) == 0 {
		return nil
	}
	s.run()
	return s.ranking(isAllowed)
}

// marc8InRecords is the rarity of MARC-8 in library records, most of which are in it.
const marc8InRecords = -3

// withoutLineDrawing removes the runs of DEC's line drawing. They belong to no language, and would favour the labels
// that read them as letters.
func withoutLineDrawing(sample []byte) []byte {
	if !bytes.Contains(sample, []byte("\x1b(0")) {
		return sample
	}
	return lineDrawing().ReplaceAll(sample, []byte(" "))
}

var lineDrawing = lazyPattern(`\x1b\(0[ -~]*\x1b\(B`)
