package catalog

import (
	"errors"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// A DVB string (EN 300 468, Annex A) may start with a selector, which chooses its character table. A string
// with no selector is in the default table. There are no designations and no shifts.

// These are the controls of Annex A.1. In a table that has several bytes for each character, dvbWideControls is
// added to each code.
const (
	dvbEmphasisOn  = 0x86
	dvbEmphasisOff = 0x87
	dvbLineBreak   = 0x8A

	dvbWideControls = 0xE000
)

// These are the selectors of Table A.3 that do not name a part of ISO 8859 by themselves.
const (
	dvbPartFollows = 0x10 // The next two bytes give a part of ISO 8859.
	dvbUCS2        = 0x11
	dvbKorean      = 0x12
	dvbChinese     = 0x13
	dvbBig5Subset  = 0x14 // The text has only the characters of Big5, but is coded in UCS-2.
	dvbUTF8        = 0x15
	dvbCompressed  = 0x1F // The next byte names a method of compression.
)

// dvbPartOffset is added to a one-byte selector to give the part of ISO 8859 that the selector names.
const dvbPartOffset = 4

// lookupDVB returns the format of the label "dvb:" + name, where name is the label of the default table.
func lookupDVB(name string) (*format.Format, error) {
	base, err := findLocale("dvb:", name)
	if err != nil {
		return nil, err
	}
	if base.Initial[format.G2] != nil && base.BytesShiftSingly {
		return nil, errors.New("iso2022: DVB has no single shifts, so " + base.Name + " cannot be its default table")
	}
	f := dvbFormat(base)
	f.Name = "dvb:" + base.Name
	return &f, nil
}

// dvbTable returns the format of a one-byte table, which has ASCII in GL and the set right in GR.
func dvbTable(right builtin.Name) *format.Format {
	return new(fixedFormat(builtin.ASCII.Set(), right.Set()))
}

// dvbPart returns the right half of part n of ISO 8859, or "" if DVB has no such part.
func dvbPart(n byte) builtin.Name {
	const lastPart = 15
	if n > lastPart {
		return ""
	}
	return partsOf8859[n]
}

// dvbFormat returns the format of DVB strings whose default table is base.
func dvbFormat(base *format.Format) format.Format {
	f := format.Format{Initial: base.Initial, StartGR: base.StartGR}
	f.Traits = traits.Traits{Family: traits.DVB, ReadsUTF8: base.Traits.ReadsUTF8}
	f.NoExtension = true
	f.EscapeIsControl = true
	f.NoFunctions = true
	f.NoC1 = true
	for code := controls.PAD; code <= controls.APC; code++ {
		f.DefineControls([]format.Control{{Code: code, Acronym: "RES", Name: "RESERVED OR USER DEFINED"}})
	}
	f.DefineControls([]format.Control{
		{Code: dvbEmphasisOn, Acronym: "EMON", Name: "CHARACTER EMPHASIS ON"},
		{Code: dvbEmphasisOff, Acronym: "EMOFF", Name: "CHARACTER EMPHASIS OFF"},
		{Code: dvbLineBreak, Acronym: "CRLF", Name: "LINE BREAK", Text: "\n"},
	})
	f.Dialect = &dvbDialect{defaultCoding: base.Coding, controls: f.Controls}
	f.StartMode, f.DialectUnits = dvbSelecting, &table.UTF16BE

	f.Writes, f.MarksFirst = base.Writes, base.MarksFirst
	defaultTable := f
	f.Selection = &format.Selection{
		Lookahead: dvbLookahead,
		Choices:   func() []format.Choice { return dvbChoices(defaultTable) },
	}
	return f
}

// dvbLookahead is how many bytes of text the encoder examines before it chooses a table. A DVB descriptor holds
// only 255 bytes, so a text longer than this is not a real string, and is simply written as UTF-8.
const dvbLookahead = 1024

// dvbChoices lists the tables that the encoder may write, in order of preference.
func dvbChoices(defaultTable format.Format) (choices []format.Choice) {
	add := func(f *format.Format, selector ...byte) {
		// No C0 control is written, because a C0 control at the start of a string would be read as a selector.
		f.Controls = defaultTable.Controls
		f.BarredControls = ^format.ControlMask(0)
		f.NoC1 = true
		f.NoFunctions = true
		choices = append(choices, format.Choice{Selector: string(selector), Format: f})
	}
	if right := defaultTable.Initial[max(defaultTable.StartGR, format.G1)]; right != nil && right.Width() == 1 {
		add(&defaultTable)
	}
	// The parts of ISO 8859 that have a one-byte selector come before those that need three bytes.
	for _, part := range []byte{15, 9, 13, 14, 10, 5, 6, 7, 8, 11} {
		add(dvbTable(dvbPart(part)), part-dvbPartOffset)
	}
	for _, part := range []byte{1, 2, 3, 4} {
		add(dvbTable(dvbPart(part)), dvbPartFollows, 0, part)
	}
	unicode := codingFormat(&table.OfUTF8)
	unicode.WritingDialect = dvbUTF8Writer{}
	add(&unicode, dvbUTF8)
	return choices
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
	case r>>8 == dvbWideControls>>8 && controls.Code(r).IsC1():
		return format.Refused
	}
	return format.LeftToEncoder
}
