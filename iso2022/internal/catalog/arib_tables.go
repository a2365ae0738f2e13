package catalog

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// ARIB has one set of alphanumerics, which is drawn full-width in the normal size (NSZ) and half-width in the middle
// size (MSZ). Unicode has different characters for the two widths. This file converts between those two views.

// widthOffset is added to an ASCII character to give its full-width form in Unicode.
const widthOffset = '！' - '!'

// aribWideSpace is the full-width form of SPACE.
const aribWideSpace = '\u3000'

// adaptARIBTable finishes the table of one of ARIB's sets. If wide is set, the table gives the full-width forms,
// and gets a narrow form for the middle size.
func adaptARIBTable(t *table.Table, wide bool) {
	if !t.Cells.Mapped() { // Downloaded characters (DRCS), mosaics and macros have no text, but they are not faults.
		t.Kind = table.Glyphs
	}
	if !wide {
		return
	}
	isAlphanumeric := aribAlphanumeric.Is(t.Set) || aribProportional.Is(t.Set)
	t.Narrow = t.Shaped(func(r rune) rune {
		switch {
		case '！' <= r && r <= '～':
			return r - widthOffset
		case r == '￥' && isAlphanumeric:
			return '¥'
		case r == '￣' && isAlphanumeric:
			return '‾'
		}
		return r
	})
	t.Space = kernel.CharOf(string(aribWideSpace))
	if t.Singles != nil && t.Size == graphicsets.Size94 {
		t.Singles.Left[' '] = t.Space
	}
}

// aribWidthWriter is the writing dialect that keeps the width of the text. It writes a narrow character as
// its full-width form under MSZ, so that a decoder reads the character back as narrow. Before any other
// character it returns to NSZ.
type aribWidthWriter struct{}

// These are the modes of aribWidthWriter, which say which size is in force.
const aribNormalSize, aribMiddleSize = 0, 1

// Write writes a narrow character itself, and leaves any other character to the encoder.
func (aribWidthWriter) Write(w format.Writer, r rune) format.Verdict {
	wide := r
	switch {
	case syntax.IsControl(r):
		return format.LeftToEncoder
	case r == '¥':
		wide = '￥'
	case r == '‾':
		wide = '￣'
	case r > ' ' && r < utf8.RuneSelf:
		wide = r + widthOffset
	case r != ' ':
		setARIBSize(w, aribNormalSize)
		return format.LeftToEncoder
	}
	setARIBSize(w, aribMiddleSize)
	w.PutChar(wide, format.G1) // The alphanumerics in G1 lack only \ and ~, which the kanji sets have.
	return format.Written
}

// setARIBSize writes NSZ or MSZ, unless the wanted size is already in force.
func setARIBSize(w format.Writer, size uint8) {
	const nsz, msz = "\x8a", "\x89"
	if mode := w.Mode(); *mode != size {
		*mode = size
		w.PutBytes([...]string{aribNormalSize: nsz, aribMiddleSize: msz}[size])
	}
}
