package catalog

import (
	"slices"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file has the tables that DVB's encoder writes, and the labels that fix its selector.

// dvbLookahead is how many bytes of text the encoder examines before it chooses a table. A DVB descriptor holds
// only 255 bytes, so a text longer than this is not a real string, and is simply written as UTF-8.
const dvbLookahead = 1024

// dvbChoices lists the tables among which the encoder chooses, in order of preference.
func dvbChoices(defaultTable format.Format) (choices []format.Choice) {
	add := func(selector ...byte) { choices = append(choices, dvbChoice(selector, defaultTable.Controls)) }
	if right := defaultTable.Initial[max(defaultTable.StartGR, format.G1)]; right != nil && right.Width() == 1 {
		choices = append(choices, format.Choice{Format: withDVBControls(&defaultTable, defaultTable.Controls)})
	}
	// The parts of ISO 8859 that have a one-byte selector come before those that need three bytes.
	for _, part := range []byte{15, 9, 13, 14, 10, 5, 6, 7, 8, 11} {
		add(part - dvbPartOffset)
	}
	for _, part := range []byte{1, 2, 3, 4} {
		add(dvbPartFollows, 0, part)
	}
	add(dvbUTF8)
	return choices
}

// dvbChoice returns the choice that writes a selector, which must not be reserved. own has DVB's controls.
func dvbChoice(selector []byte, own *[0xA0]*format.Control) format.Choice {
	var f *format.Format
	switch right, coding := dvbTableOf(selector); coding {
	case dvbInUTF8:
		f = new(codingFormat(&table.OfUTF8))
		f.WritingDialect = dvbUTF8Writer{}
	case dvbInUCS2:
		f = new(unitFormat(&table.UTF16BE))
		f.WritingDialect = dvbUCS2Writer{onlyBig5: selector[0] == dvbBig5Subset}
	default:
		f = dvbTable(right)
		if right.Set().Width() > 1 {
			f.WritingDialect = dvbTwoByteWriter{}
		}
	}
	return format.Choice{Selector: string(selector), Format: withDVBControls(f, own)}
}

// withDVBControls changes f so that it writes no control except DVB's own, and returns f. A C0 control at the start
// of a string would be read as a selector.
func withDVBControls(f *format.Format, own *[0xA0]*format.Control) *format.Format {
	f.Controls = own
	f.BarredControls = ^format.ControlMask(0)
	f.NoC1 = true
	f.NoFunctions = true
	return f
}

// lookupDVBSelector returns the format of the label "dvb:selector=" + name, where name is a selector in hex, or "none".
func lookupDVBSelector(name string) (*format.Format, error) {
	const prefix = "dvb:selector="
	f, key := standardDVBFormat(), strings.TrimPrefix(label.Key(name), "0x")
	if key == "none" {
		f.Name, f.Selection, f.WritingDialect = prefix+key, nil, dvbDefaultWriter{}
		return &f, nil
	}
	selectors := dvbSelectors()
	i := slices.IndexFunc(selectors, func(selector []byte) bool { return label.Key(hexOf(selector)) == key })
	if i < 0 {
		return nil, dvbSelectorLabels.unknown(prefix, name, dvbSelectorNames)
	}
	f.Name = prefix + hexOf(selectors[i])
	// With one choice, the encoder has no need to look ahead.
	choice := dvbChoice(selectors[i], f.Controls)
	f.Writes = choice.Format.Writes
	f.Selection = &format.Selection{Choices: func() []format.Choice { return []format.Choice{choice} }}
	return &f, nil
}

// dvbSelectors returns every selector that chooses a table.
func dvbSelectors() (selectors [][]byte) {
	for b := range byte(' ') {
		if b != dvbPartFollows {
			selectors = append(selectors, []byte{b})
		}
		selectors = append(selectors, []byte{dvbPartFollows, 0, b})
	}
	return slices.DeleteFunc(selectors, func(selector []byte) bool {
		right, coding := dvbTableOf(selector)
		return right == "" && coding == dvbInSets
	})
}

// dvbSelectorNames returns all that may follow "dvb:selector=", as suggestions for an unknown selector.
func dvbSelectorNames() (names []string) {
	for _, selector := range dvbSelectors() {
		names = append(names, hexOf(selector))
	}
	return append(names, "none")
}

// hexOf returns two hex digits for each byte of data.
func hexOf(data []byte) string {
	var digits []byte
	for _, b := range data {
		digits = syntax.AppendHex(digits, b)
	}
	return string(digits)
}

// dvbTwoByteLineBreak is the line break in UCS-2, and in the Korean and Chinese tables.
const dvbTwoByteLineBreak = "\xe0\x8a"

// isDVBWideControl reports whether r would be read as a control in a table of Unicode.
func isDVBWideControl(r rune) bool { return r>>8 == dvbWideControls>>8 && controls.Code(r).IsC1() }

// dvbDefaultWriter is the writing dialect of a format that never writes a selector. That format also reads, so it
// cannot bar the controls as withDVBControls does: strict mode would then refuse more than under the label "dvb".
type dvbDefaultWriter struct{}

// Write refuses every control except the line break.
func (dvbDefaultWriter) Write(_ format.Writer, r rune) format.Verdict {
	if r != '\n' && syntax.IsControl(r) {
		return format.Refused
	}
	return format.LeftToEncoder
}

// dvbTwoByteWriter is the writing dialect of the Korean and Chinese tables.
type dvbTwoByteWriter struct{}

// Write writes the line break, and leaves any other character to the encoder.
func (dvbTwoByteWriter) Write(w format.Writer, r rune) format.Verdict {
	if r != '\n' {
		return format.LeftToEncoder
	}
	w.PutBytes(dvbTwoByteLineBreak)
	return format.Written
}

// dvbUCS2Writer is the writing dialect of the tables in UCS-2.
type dvbUCS2Writer struct {
	onlyBig5 bool // the table has only the characters of Big5
}

// Write deals with the line break and U+FEFF. It refuses the other controls, and the characters that the table lacks.
func (d dvbUCS2Writer) Write(w format.Writer, r rune) format.Verdict {
	switch {
	case r == '\n':
		w.PutBytes(dvbTwoByteLineBreak)
	case r > 0xFFFF, syntax.IsControl(r), isDVBWideControl(r), d.onlyBig5 && !isInBig5(r):
		return format.Refused
	case r == '\uFEFF': // The selector comes first, so this character needs no byte-order mark before it.
		w.PutBytes("\xfe\xff")
	default:
		return format.LeftToEncoder
	}
	return format.Written
}

// isInBig5 reports whether Big5 has r.
func isInBig5(r rune) bool {
	var buffer [2]byte
	_, found := multibyte.Big5.Append(buffer[:0], r)
	return found || r < 0x80
}

// dvbUTF8Writer is the writing dialect of the UTF-8 table. It writes a line break as DVB's control, and refuses the
// characters that would be read as controls.
type dvbUTF8Writer struct{}

// Write deals with the line break, U+FEFF and the wide controls, and leaves any other character to the encoder.
func (dvbUTF8Writer) Write(w format.Writer, r rune) format.Verdict {
	switch {
	case r == '\n':
		w.PutBytes(string(rune(dvbWideControls + dvbLineBreak)))
		return format.Written
	case r == '\uFEFF':
		// The selector comes first, so this character cannot be taken for a byte-order mark, and needs no second copy.
		w.PutBytes("\uFEFF")
		return format.Written
	case isDVBWideControl(r):
		return format.Refused
	}
	return format.LeftToEncoder
}
