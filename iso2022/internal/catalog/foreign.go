package catalog

import (
	"strings"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/table"
)

// foreignCodings lists x/text's encodings of that kind. Names that end in "-0", and
// those with "microsoft", are X11's.
func foreignCodings() []*foreignCoding {
	all := []*foreignCoding{
		{names: strings.Fields("ISO-8859-11 TIS620-0"), rightHalf: builtin.LatinThai},
		{names: strings.Fields("GBK CP936 MS936 windows-936 GBK-0"), multibyte: &multibyte.GBK},
		{names: strings.Fields("GB18030 GB18030-0"), multibyte: &multibyte.GB18030},
		{names: strings.Fields("Big5 CP950 Big5-HKSCS CN-Big5 Big5-0 Big5HKSCS-0"), multibyte: &multibyte.Big5},
		{names: strings.Fields("Shift_JIS SJIS MS_Kanji CP932 MS932 windows-31J"), multibyte: &multibyte.ShiftJIS},
		{names: strings.Fields("CP949 UHC windows-949 KS_C_5601-1987 KS_C_5601-1989"), multibyte: &multibyte.CP949},
	}
	moreNames := map[string]string{
		"437": "PC8CodePage437", "850": "PC850Multilingual", "852": "PCp852", "858": "CCSID00858 CP00858 PC-Multilingual-850+euro", "862": "PC862LatinHebrew",
	}
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if !ok || page.DecodeByte('A') != 'A' {
			continue // EBCDIC is a Units
		}
		names := strings.ReplaceAll(page.String(), " ", "-")
		switch number := names[strings.LastIndexByte(names, '-')+1:]; {
		case page == charmap.Macintosh:
			names = "macintosh mac MacRoman"
		case page == charmap.MacintoshCyrillic:
			names = "x-mac-cyrillic MacCyrillic MacUkrainian Macintosh-Cyrillic"
		case page == charmap.XUserDefined:
			names = "x-user-defined"
		case strings.Contains(names, "Code-Page"):
			names = strings.ReplaceAll("CP# IBM# IBM00# # ", "#", number) + moreNames[number]
		case strings.HasPrefix(names, "Windows"):
			names = strings.ReplaceAll("windows-# CP# microsoft-cp#", "#", number)
		}
		all = append(all, &foreignCoding{names: strings.Fields(names), codePage: page})
	}
	return all
}

// foreignEntries makes a label of each encoding that x/text has and ISO 2022 lacks.
func foreignEntries() (entries []*entry) {
	foreign.once.Do(indexForeignCodings)
	for _, c := range foreign.all {
		if strings.HasPrefix(c.names[0], "ISO-8859-") {
			continue
		}
		entries = append(entries, &entry{names: c.names, isLocale: true, build: func() format.Format {
			f := codingFormat(c.load())
			f.NoExtension, f.PassesEscapes = true, true
			if c.multibyte == &multibyte.ShiftJIS {
				f.Substitute = windowsEightBit
			}
			return f
		}})
	}
	return append(entries,
		unitEntry("UTF-16 csUTF16", &table.UTF16LE, table.UTF16Signatures), unitEntry("UTF-16LE csUTF16LE", &table.UTF16LE, nil), unitEntry("UTF-16BE csUTF16BE", &table.UTF16BE, nil),
		unitEntry("UTF-32 csUTF32", &table.UTF32LE, table.UTF32Signatures), unitEntry("UTF-32LE csUTF32LE", &table.UTF32LE, nil), unitEntry("UTF-32BE csUTF32BE", &table.UTF32BE, nil),
		ebcdicEntry("IBM037 CP037 csIBM037 ebcdic-cp-us ebcdic-cp-ca ebcdic-cp-wt ebcdic-cp-nl", charmap.CodePage037),
		ebcdicEntry("IBM1047 CP1047 csIBM1047", charmap.CodePage1047),
		ebcdicEntry("IBM01140 IBM1140 CP01140 CP1140 csIBM01140 CCSID01140 ebcdic-us-37+euro", charmap.CodePage1140),
		newEntry("HZ-GB-2312 HZ", hzFormat),
	)
}

// unitEntry writes a byte-order mark if it reads one.
func unitEntry(names string, units *table.Units, signatures []table.Signature) *entry {
	return newEntry(names, func() format.Format {
		f := codingFormat(nil)
		f.Units, f.Signatures, f.NoExtension, f.PassesEscapes = units, signatures, true, true
		return f
	})
}

func ebcdicEntry(names string, page *charmap.Charmap) *entry {
	name, _, _ := strings.Cut(names, " ")
	return unitEntry(names, &table.Units{
		Name: name,
		Read: func(src []byte) (rune, int) {
			if len(src) == 0 {
				return 0, 0
			}
			return page.DecodeByte(src[0]), 1
		},
		Write: func(dst []byte, r rune) ([]byte, bool) {
			if b, ok := page.EncodeRune(r); ok {
				return append(dst, b), true
			}
			return dst, false
		},
	}, nil)
}
