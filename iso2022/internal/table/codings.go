package table

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file makes the tables of encodings outside ISO 2022. Each of those encodings extends ASCII, so its table
// reads only the characters that start with a high byte.

// OfMultibyte returns the table of an East Asian code page, such as Shift_JIS.
func OfMultibyte(name string, page *multibyte.Page) *Table {
	return &Table{Kind: Multibyte, Coding: name, Multibyte: page}
}

// OfRightHalf returns the table of a code page whose high bytes are one graphic set.
func OfRightHalf(name string, set *graphicsets.Set) *Table {
	return &Table{Kind: CodePage, Coding: name, Singles: newSingleTables(set)}
}

// OfCodePage returns the table of a one-byte code page. high has the character of each byte from 8/0 on, with
// U+FFFD for an unused byte.
func OfCodePage(name string, high []rune) *Table {
	t := &Table{Kind: CodePage, Coding: name, CodePage: high, Singles: new(SingleTables)}
	for i, r := range high {
		if r != utf8.RuneError && !syntax.IsControl(r) {
			t.Singles.Right[0x80+i] = kernel.CharOf(string(r))
		}
	}
	t.Singles.deriveTables()
	return t
}
