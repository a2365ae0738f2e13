package guess

import (
	"bytes"

	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/utf8sample"
)

// rankRecords ranks a sample of library records. A record's leader should name its coding, but many records were
// exported in some code page with no change to the leader. So the text of the fields is weighed too.
func rankRecords(sample []byte) []Candidate {
	const unicodeFlag = 9 // the position in the leader
	label := marc8
	if unimarcSets().Match(sample) {
		label = "unimarc"
	}
	text := fieldText(sample)
	leader := bytes.TrimLeft(sample, "\x00\r\n \x1a\x1d")
	switch isUTF8 := hasUTF8Fields(sample); {
	case isUTF8 && label == marc8 && leader[unicodeFlag] != 'a':
		return []Candidate{{utf8Label, 1}}
	// Package marc passes on a record that says it is in UTF-8.
	case isUTF8 || bytesearch.IsASCII(text) || designation().Match(text):
		return []Candidate{{label, 1}}
	}
	ranking := byStatistics(text, true)
	// UNIMARC's usual set is not a candidate, but like MARC-8 and ISO 6937 it puts an accent before its letter.
	if best := ranking[0]; label != marc8 && (best.Confidence <= 0.9 || decoderOf(best.Label).traits.HasAccentBytes) {
		return []Candidate{{label, 1}}
	}
	return ranking
}

// hasUTF8Fields reports whether the text in a sample of records is mostly UTF-8.
func hasUTF8Fields(sample []byte) bool {
	counts := utf8sample.Count(sample)
	return counts.Sound > counts.Stray
}

// unimarcSets matches UNIMARC's field 100, up to the code of its first set: 01 for ASCII or 50 for Unicode. A MARC
// 21 record has a name in field 100, so this pattern tells the two formats apart.
var unimarcSets = lazyPattern(`\x1e  \x1fa\d{8}[ -~]{14}[a-z]{3}[ -~](01|50)`)

// fieldText returns a copy of the sample with a SPACE for the code of each subfield, which is no part of the word
// after it.
func fieldText(sample []byte) []byte {
	const subfield = 0x1F
	text := bytes.Clone(sample)
	for i := 1; i < len(text); i++ {
		if text[i-1] == subfield {
			text[i] = ' '
		}
	}
	return text
}
