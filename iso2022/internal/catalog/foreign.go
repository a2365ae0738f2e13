package catalog

import (
	"sync"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/table"
)

// foreignEntries lists the encodings outside ISO 2022: the code pages, UTF-16, UTF-32, UTF-7, EBCDIC and HZ.
func foreignEntries() (entries []*entry) {
	foreign.once.Do(indexForeignCodings)
	for _, c := range foreign.all {
		if c.isPartOf8859 {
			continue // singleSetEntries has the parts of ISO 8859.
		}
		entries = append(entries, &entry{names: c.names, isLocale: true, build: c.format})
	}
	return append(entries,
		unicodeEntry("UTF-16 csUTF16", traits.UTF16, &table.UTF16LE, table.UTF16Signatures),
		unicodeEntry("UTF-16LE csUTF16LE", traits.UTF16, &table.UTF16LE, nil),
		unicodeEntry("UTF-16BE csUTF16BE", traits.UTF16, &table.UTF16BE, nil),
		unicodeEntry("UTF-32 csUTF32", traits.UTF32, &table.UTF32LE, table.UTF32Signatures),
		unicodeEntry("UTF-32LE csUTF32LE", traits.UTF32, &table.UTF32LE, nil),
		unicodeEntry("UTF-32BE csUTF32BE", traits.UTF32, &table.UTF32BE, nil),
		ebcdicEntry("IBM037 CP037 csIBM037 ebcdic-cp-us ebcdic-cp-ca ebcdic-cp-wt ebcdic-cp-nl", charmap.CodePage037),
		ebcdicEntry("IBM1047 CP1047 csIBM1047", charmap.CodePage1047),
		ebcdicEntry("IBM01140 IBM1140 CP01140 CP1140 csIBM01140 CCSID01140 ebcdic-us-37+euro", charmap.CodePage1140),
		newEntry("HZ-GB-2312 HZ", hzFormat),
		newEntry("UTF-7 csUTF7 unicode-1-1-utf-7 csUnicode11UTF7 unicode-2-0-utf-7", utf7Format),
	)
}

// format returns the format of a label that names the encoding.
func (c *foreignCoding) format() format.Format {
	f := codingFormat(c.load())
	f.NoExtension, f.PassesEscapes = true, true
	f.Traits.Family = c.family
	switch {
	case c.multibyte == &multibyte.ShiftJIS:
		f.Substitute = windowsFormWithoutRoman
	case c.highHalf == highCP864:
		low := lowCP864()
		f.Initial[format.G0], f.Writes = low, []format.Placement{format.Place(low, format.G0, format.ViaGL)}
	}
	return f
}

// hongKongEntry returns the entry for those aliases of Big5 that name HKSCS. It is Big5 in all but one way, and so
// keeps that name: its encoder also writes the rows of HKSCS.
var hongKongEntry = sync.OnceValue(func() *entry {
	big5 := findForeign("Big5")
	return &entry{names: big5.names, isLocale: true, build: func() format.Format {
		f := big5.format()
		f.WritingDialect = hongKongWriter{}
		return f
	}}
})

type hongKongWriter struct{}

// Write writes a character from the rows of HKSCS, unless Big5 proper has it. Big5's later rows have some of the
// same characters, but at codes that HKSCS keeps only for reading.
func (hongKongWriter) Write(w format.Writer, r rune) format.Verdict {
	var buffer [2]byte
	code, found := multibyte.Big5.Append(buffer[:0], r)
	if found && (code[0] < 0xC6 || (0xC8 < code[0] && code[0] < 0xFA)) {
		return format.LeftToEncoder
	}
	code, found = multibyte.HKSCS.Append(buffer[:0], r)
	if !found {
		return format.LeftToEncoder
	}
	w.PutBytes(string(code))
	return format.Written
}
