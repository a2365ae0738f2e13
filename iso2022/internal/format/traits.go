package format

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/table"
)

// CompleteTraits fills in the traits that follow from the other fields of f. Whoever makes a format calls it last.
func (f *Format) CompleteTraits() {
	t := &f.Traits
	high, primary := f.HighSide(), f.Initial[f.StartGL]
	sets := f.Repertoire(false)
	hasAccents := func(set *graphicsets.Set) bool { return set != nil && sets.Table(set).Accents != nil }
	// A dialect that starts in a mode, or a reference, gives a meaning of its own to some signs of ASCII.
	hasSpecialSigns := f.StartMode != 0 || f.References != nil || f.RedefinesEffectors()
	t.CanHoldRecords = f.Units == nil && hasASCIILetters(primary) && f.OwnControlOf(byte(controls.IS1)) == nil
	t.ExtendsASCII = f.Units == nil && f.readsAsASCII(primary) && !hasSpecialSigns
	t.HasAccentBytes = f.MarksFirst || slices.ContainsFunc(f.Initial[:], hasAccents)
	if t.IsLocale {
		t.IsSingleByte = !t.HasAccentBytes && f.hasOneByteTables()
	}
	t.IsSevenBit = high.High == SevenBit
	if high.Coding == &table.OfUTF8 || (f.Forgiving && f.Locale == nil) {
		t.ReadsUTF8 = true
	}
	t.HasC1 = high.Units == nil && high.Coding == nil && !t.ReadsUTF8
	_, codesControls := f.WritingDialect.(FinishingDialect) // Such a dialect packs characters into runs, as UTF-7 does.
	t.CarriesKeys = f.Units == nil && t.Family != traits.DVB && f.BarredControls == 0 && !codesControls
	usesG1 := func(w Placement) bool { return w.Slot == G1 }
	t.EndsLinesInG0 = f.OneByteForControls && !slices.ContainsFunc(f.Writes, usesG1)
	t.IsTerminal, t.ChoosesTable = f.Locale != nil, f.Selection != nil
}

// readsAsASCII reports whether every printable byte is read as ASCII while set is in GL. A delimiter is ASCII whatever
// character the set has there.
func (f *Format) readsAsASCII(set *graphicsets.Set) bool {
	if builtin.ASCII.Is(set) {
		return true
	}
	if f.Delimiters == "" || !hasASCIILetters(set) {
		return false
	}
	for b := byte('!'); b <= '~'; b++ {
		if cell, _ := set.Cell(graphicsets.Code(b)); cell.Text != string(b) && !f.IsDelimiter(b) {
			return false
		}
	}
	return true
}

func hasASCIILetters(set *graphicsets.Set) bool {
	if set == nil || set.Width() != 1 {
		return false
	}
	for _, code := range "09AZaz" {
		if cell, _ := set.Cell(graphicsets.Code(code)); cell.Text != string(code) {
			return false
		}
	}
	return true
}

// hasOneByteTables reports whether the coding and the sets with which f starts all have one byte for each character.
func (f *Format) hasOneByteTables() bool {
	isWide := func(set *graphicsets.Set) bool { return set != nil && set.Width() > 1 }
	return (f.Coding == nil || f.Coding.Kind == table.CodePage) && !slices.ContainsFunc(f.Initial[:], isWide)
}
