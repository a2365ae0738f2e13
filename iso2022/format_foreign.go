package iso2022

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// foreignCodings lists x/text's encodings of that kind. Names that end in "-0", and
// those with "microsoft", are X11's.
func foreignCodings() []*foreignCoding {
	all := []*foreignCoding{{names: strings.Fields("ISO-8859-11 TIS620-0"), rightHalf: latinThai}}
	add := func(e encoding.Encoding, names ...string) {
		i := slices.IndexFunc(all, func(c *foreignCoding) bool { return c.encoding == e })
		if i < 0 {
			i, all = len(all), append(all, &foreignCoding{encoding: e})
		}
		for _, name := range names {
			if !slices.Contains(all[i].names, name) {
				all[i].names = append(all[i].names, name)
			}
		}
	}
	add(simplifiedchinese.GBK, "GBK", "CP936", "MS936", "windows-936", "GBK-0")
	add(simplifiedchinese.GB18030, "GB18030", "GB18030-0")
	add(traditionalchinese.Big5, "Big5", "CP950", "Big5-HKSCS", "CN-Big5", "Big5-0", "Big5HKSCS-0")
	add(japanese.ShiftJIS, "Shift_JIS", "SJIS", "MS_Kanji", "CP932", "MS932", "windows-31J")
	add(korean.EUCKR, "CP949", "UHC", "windows-949", "KS_C_5601-1987", "KS_C_5601-1989")
	add(charmap.Macintosh, "macintosh", "mac", "MacRoman")
	add(charmap.MacintoshCyrillic, "x-mac-cyrillic", "MacCyrillic", "MacUkrainian")
	add(charmap.CodePage437, "CP437", "PC8CodePage437")
	add(charmap.CodePage850, "CP850", "PC850Multilingual")
	add(charmap.CodePage852, "CP852", "PCp852")
	add(charmap.CodePage858, "CP858", "CCSID00858", "CP00858", "PC-Multilingual-850+euro")
	add(charmap.CodePage862, "CP862", "PC862LatinHebrew")
	add(charmap.XUserDefined, "x-user-defined")
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if !ok || page.DecodeByte('A') != 'A' || page == charmap.XUserDefined || strings.HasPrefix(page.String(), "Macintosh") {
			continue // EBCDIC is a unitCoding
		}
		name := page.String()
		switch number := name[strings.LastIndexByte(name, ' ')+1:]; {
		case strings.Contains(name, "Code Page"):
			add(e, "CP"+number, "IBM"+number, "IBM00"+number, number)
		case strings.HasPrefix(name, "Windows"):
			add(e, "windows-"+number, "CP"+number, "microsoft-cp"+number)
		default:
			add(e, strings.ReplaceAll(name, " ", "-"))
		}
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
		entries = append(entries, &entry{names: c.names, isLocale: true, build: func() format {
			f := codingFormat(c.load())
			if f.noExtension, f.passesEscapes = true, true; c.encoding == japanese.ShiftJIS {
				f.substitute = windowsEightBit
			}
			return f
		}})
	}
	return append(entries,
		unitEntry("UTF-16 csUTF16", &utf16LE, utf16Signatures), unitEntry("UTF-16LE csUTF16LE", &utf16LE, nil), unitEntry("UTF-16BE csUTF16BE", &utf16BE, nil),
		unitEntry("UTF-32 csUTF32", &utf32LE, utf32Signatures), unitEntry("UTF-32LE csUTF32LE", &utf32LE, nil), unitEntry("UTF-32BE csUTF32BE", &utf32BE, nil),
		ebcdicEntry("IBM037 CP037 csIBM037 ebcdic-cp-us ebcdic-cp-ca ebcdic-cp-wt ebcdic-cp-nl", charmap.CodePage037),
		ebcdicEntry("IBM1047 CP1047 csIBM1047", charmap.CodePage1047),
		ebcdicEntry("IBM01140 IBM1140 CP01140 CP1140 csIBM01140 CCSID01140 ebcdic-us-37+euro", charmap.CodePage1140),
		newEntry("HZ-GB-2312 HZ", hzFormat),
	)
}

// unitEntry writes a byte-order mark if it reads one.
func unitEntry(names string, units *unitCoding, signatures []signature) *entry {
	return newEntry(names, func() format {
		f := codingFormat(nil)
		f.units, f.signatures, f.noExtension, f.passesEscapes = units, signatures, true, true
		return f
	})
}

func ebcdicEntry(names string, page *charmap.Charmap) *entry {
	name, _, _ := strings.Cut(names, " ")
	return unitEntry(names, &unitCoding{
		name: name,
		read: func(src []byte) (rune, int) {
			if len(src) == 0 {
				return 0, 0
			}
			return page.DecodeByte(src[0]), 1
		},
		write: func(dst []byte, r rune) ([]byte, bool) {
			if b, ok := page.EncodeRune(r); ok {
				return append(dst, b), true
			}
			return dst, false
		},
	}, nil)
}
