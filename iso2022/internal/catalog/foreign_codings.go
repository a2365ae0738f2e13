package catalog

import (
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/table"
)

// foreignCoding is an encoding outside ISO 2022 that extends ASCII and has no state. Such an encoding may be named
// by a label, by an extended segment or by a DICOM term.
type foreignCoding struct {
	names []string // the names, with the preferred name first
	// Exactly one of the next four fields is set.
	codePage  *charmap.Charmap
	highHalf  string // see table.OfCodePage
	multibyte *multibyte.Page
	rightHalf builtin.Name

	family       traits.Family
	isPartOf8859 bool

	once  sync.Once
	table *table.Table // see load
}

// foreignCodings lists every foreignCoding. The names that end in "-0", and the names that start with "microsoft",
// are the ones that X11 uses.
func foreignCodings() []*foreignCoding {
	all := []*foreignCoding{
		{names: strings.Fields("ISO-8859-11 TIS620-0"), rightHalf: builtin.LatinThai, isPartOf8859: true},
		{names: strings.Fields("GBK CP936 MS936 windows-936 GBK-0"), multibyte: &multibyte.GBK},
		{names: strings.Fields("GB18030 GB18030-0"), multibyte: &multibyte.GB18030},
		{names: strings.Fields("Big5 CP950 Big5-HKSCS CN-Big5 Big5-0 Big5HKSCS-0"), multibyte: &multibyte.Big5},
		{
			names:     strings.Fields("Shift_JIS SJIS MS_Kanji CP932 MS932 windows-31J SJIS-win"),
			multibyte: &multibyte.ShiftJIS,
		},
		{names: strings.Fields("CP949 UHC windows-949 KS_C_5601-1987 KS_C_5601-1989"), multibyte: &multibyte.CP949},
		{names: strings.Fields("CP720 DOS-720 IBM720 720"), highHalf: highCP720},
		{names: strings.Fields("CP864 IBM864 864"), highHalf: highCP864},
		{names: strings.Fields("x-mac-arabic MacArabic"), highHalf: highMacArabic},
	}
	// These are IANA's further aliases of some PC code pages, by the number of the page.
	moreNames := map[string]string{
		"437": "PC8CodePage437", "850": "PC850Multilingual", "852": "PCp852",
		"858": "CCSID00858 CP00858 PC-Multilingual-850+euro", "862": "PC862LatinHebrew",
	}
	for _, e := range charmap.All {
		page, ok := e.(*charmap.Charmap)
		if !ok || page.DecodeByte('A') != 'A' {
			continue // EBCDIC does not extend ASCII; see ebcdicEntry.
		}
		c := &foreignCoding{codePage: page}
		// Package charmap tells its pages apart only by their titles, such as "IBM Code Page 437".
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
			c.family = traits.Windows
		case strings.HasPrefix(names, "ISO-8859-"):
			c.isPartOf8859 = true
		}
		c.names = strings.Fields(names)
		all = append(all, c)
	}
	return all
}

// foreign has the result of foreignCodings, with an index of the names. Both are made on first use.
var foreign struct {
	once  sync.Once
	index label.Index[*foreignCoding]
	all   []*foreignCoding

	multibyteNames []string // see IsMultibytePage
}

// indexForeignCodings fills in foreign.
func indexForeignCodings() {
	foreign.all = foreignCodings()
	for _, c := range foreign.all {
		if c.multibyte != nil {
			foreign.multibyteNames = append(foreign.multibyteNames, c.names[0])
		}
		for _, name := range c.names {
			foreign.index.Add(name, c)
			foreign.index.Add("cs"+name, c) // IANA forms aliases in this way.
		}
	}
}

// FindCoding returns the table of the encoding that an extended segment or a stored state names, or nil if the name
// is unknown.
func FindCoding(name []byte) *table.Table {
	var buffer [format.MaxSegmentName]byte
	if string(label.Fold(buffer[:0], name)) == "utf8" {
		return &table.OfUTF8
	}
	return findForeign(name).load()
}

// IsMultibytePage reports whether name is the preferred name of an East Asian code page, such as Shift_JIS. A screen
// asks this for each event, so the function searches a short list in place of the index.
func IsMultibytePage(name string) bool {
	foreign.once.Do(indexForeignCodings)
	return slices.Contains(foreign.multibyteNames, name)
}

// findForeign returns the encoding that has a name, or nil. It allocates nothing for a name that fits in an
// extended segment.
func findForeign[S string | []byte](name S) *foreignCoding {
	foreign.once.Do(indexForeignCodings)
	var buffer [format.MaxSegmentName]byte
	c, _ := foreign.index.FindKey(label.Fold(buffer[:0], name))
	return c
}

// load returns the encoding's table, and builds the table on first use. It returns nil if c is nil.
func (c *foreignCoding) load() *table.Table {
	if c == nil {
		return nil
	}
	c.once.Do(func() {
		switch {
		case c.multibyte != nil:
			c.table = table.OfMultibyte(c.names[0], c.multibyte)
		case c.codePage != nil:
			high := make([]rune, 0x80)
			for i := range high {
				high[i] = c.codePage.DecodeByte(0x80 + byte(i))
			}
			c.table = table.OfCodePage(c.names[0], high)
		case c.highHalf != "":
			c.table = table.OfCodePage(c.names[0], []rune(c.highHalf))
		default:
			c.table = table.OfRightHalf(c.names[0], c.rightHalf.Set())
		}
	})
	return c.table
}
