package iso2022

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/kernel"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// foreignCoding is an x/text encoding that extends ASCII and has no state.
type foreignCoding struct {
	name     string
	encoding encoding.Encoding

	once  sync.Once
	table *table
}

var foreign struct {
	once  sync.Once
	index label.Index[*foreignCoding]
	names []string
}

func indexForeignCodings() {
	add := func(e encoding.Encoding, names ...string) {
		c := &foreignCoding{name: names[0], encoding: e}
		foreign.names = append(foreign.names, c.name)
		for _, name := range names {
			foreign.index.Add(name, c)
			foreign.index.Add("cs"+name, c) // as IANA forms aliases
		}
	}
	// Names that end in "-0", and those with "microsoft", are X11's.
	add(simplifiedchinese.GBK, "GBK", "CP936", "MS936", "windows-936", "GBK-0")
	add(simplifiedchinese.GB18030, "GB18030", "GB18030-0")
	add(traditionalchinese.Big5, "Big5", "CP950", "Big5-HKSCS", "Big5-0", "Big5HKSCS-0")
	add(japanese.ShiftJIS, "Shift_JIS", "SJIS", "MS_Kanji", "CP932", "windows-31J")
	add(korean.EUCKR, "CP949", "UHC", "windows-949")
	add(charmap.Macintosh, "macintosh", "mac", "MacRoman")
	add(charmap.MacintoshCyrillic, "x-mac-cyrillic", "MacCyrillic")
	add(charmap.CodePage437, "CP437", "PC8CodePage437")
	add(charmap.CodePage850, "CP850", "PC850Multilingual")
	add(charmap.CodePage852, "CP852", "PCp852")
	add(charmap.CodePage858, "CP858", "CCSID00858", "CP00858", "PC-Multilingual-850+euro")
	add(charmap.CodePage862, "CP862", "PC862LatinHebrew")
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if !ok || page.DecodeByte('A') != 'A' { // EBCDIC
			continue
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
}

func findForeign[S string | []byte](name S) *foreignCoding {
	foreign.once.Do(indexForeignCodings)
	var buffer [MaxSegmentName]byte
	c, _ := foreign.index.FindKey(label.Fold(buffer[:0], name))
	return c
}

// segmentCoding returns the table for the name in an extended segment, or nil.
func segmentCoding(name []byte) *table {
	var buffer [MaxSegmentName]byte
	if string(label.Fold(buffer[:0], name)) == "utf8" {
		return &utf8Table
	}
	return findForeign(name).load()
}

func (c *foreignCoding) load() *table {
	if c == nil {
		return nil
	}
	c.once.Do(func() {
		c.table = &table{kind: kindForeign, coding: c.name, foreign: c.encoding}
		page, ok := c.encoding.(*charmap.Charmap)
		if !ok {
			c.table.foreignDecoder = c.encoding.NewDecoder().Transformer
			return
		}
		c.table.kind, c.table.singles = kindCodePage, new(singleTables)
		for b := 0x80; b <= 0xFF; b++ {
			if r := page.DecodeByte(byte(b)); r != utf8.RuneError && !isControl(r) {
				c.table.singles.right[b] = kernel.CharOf(string(r))
			}
		}
		c.table.singles.addPlain()
	})
	return c.table
}

func foreignNames() []string {
	foreign.once.Do(indexForeignCodings)
	return slices.Clone(foreign.names)
}
