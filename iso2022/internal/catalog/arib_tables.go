package catalog

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// widthOffset leads from ASCII to Unicode's full-width forms.
const widthOffset = '！' - '!'

func adaptARIBTable(t *table.Table, wide bool) {
	if !t.Cells.Mapped() { // DRCS, mosaics and macros have no text, and are no fault.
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
	t.Space = kernel.CharOf("\u3000")
	if t.Singles != nil && t.Size == graphicsets.Size94 {
		t.Singles.Left[' '] = t.Space
	}
}

// aribWidthWriter writes each narrow character as its full-width form under MSZ, so that a decoder reads
// the character back as narrow. Before any other character it returns to NSZ. Its mode is the size in force.
type aribWidthWriter struct{}

const aribNormalSize, aribMiddleSize = 0, 1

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

func setARIBSize(w format.Writer, size uint8) {
	const nsz, msz = "\x8a", "\x89"
	if mode := w.Mode(); *mode != size {
		*mode = size
		w.PutBytes([...]string{aribNormalSize: nsz, aribMiddleSize: msz}[size])
	}
}
