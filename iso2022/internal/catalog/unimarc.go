package catalog

import (
	"slices"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// usualUNIMARCSets has the codes of ASCII and ISO 5426, which nearly every record uses.
const usualUNIMARCSets = "0103"

// lookupUNIMARC returns the format of the label "unimarc:" + codes. codes comes from field 100 of a record, and has
// two digits for each of G0 to G3. Blanks, '#', '-' or '|' mean that a slot has no set.
func lookupUNIMARC(codes string) (*format.Format, error) {
	codes = strings.TrimRight(strings.NewReplacer("#", " ", "-", " ", "|", " ").Replace(codes), " ")
	// The code 50 means UTF-8. The codes 07, 08, 09 and 11 name sets that have no mapping here, and are accepted
	// outside G0.
	hasValidLength := len(codes) >= 2 && len(codes) <= 8 && len(codes)%2 == 0
	known := hasValidLength && (codes[:2] == "50" || unimarcSet(codes[:2]) != "")
	for i := 2; known && i < len(codes); i += 2 {
		code := codes[i : i+2]
		known = unimarcSet(code) != "" || slices.Contains([]string{"  ", "07", "08", "09", "11", "50"}, code)
	}
	if !known {
		return nil, &LabelError{"unimarc:" + codes, "unimarc:" + usualUNIMARCSets}
	}
	f := unimarcFormat(codes)
	f.Name = "unimarc:" + strings.ReplaceAll(codes, " ", "#")
	return &f, nil
}

// unimarcSet returns the set that a code of two digits names, or "" if the library has no mapping for that code.
func unimarcSet(code string) builtin.Name {
	if i := slices.Index([]string{"01", "02", "03", "04", "05", "06"}, code); i >= 0 {
		return [...]builtin.Name{
			builtin.ASCII, builtin.BasicCyrillic, builtin.ISO5426,
			builtin.ExtendedCyrillic, builtin.ISO5428, builtin.AfricanLatin,
		}[i]
	}
	return ""
}

// unimarcFormat returns the format for the codes of field 100, which lookupUNIMARC has checked. It follows Appendix
// J of the UNIMARC manual.
func unimarcFormat(codes string) format.Format {
	if codes[:2] == "50" {
		return inFamily(traits.UNIMARC, *findEntry("UTF-8").load())
	}
	f := format.Format{LenientSets: &format.ExactSets, StrictSets: &format.ExactSets}
	// These two controls of ISO 6630 bracket text that does not sort.
	f.C1Text = map[byte]rune{0x88: rune(controls.SOS), 0x89: rune(controls.ST)}
	f.Shifts = true
	f.KeepsMarksApart = true
	f.MarksFirst = true
	f.AnyExtension = true
	f.NoC1 = true
	f.NoFunctions = true
	f.StrayEscapes = true
	for slot := range format.Slot(len(codes) / 2) {
		set := unimarcSet(codes[2*slot:][:2]).Set()
		switch {
		case slot == format.G0:
			f.Writes = append(f.Writes, format.Place(set, format.G0, format.ViaGL))
		case set != nil:
			f.Writes = append(f.Writes, format.Place(set, slot, format.ViaGR))
		}
		f.Initial[slot] = set
	}
	return inFamily(traits.UNIMARC, f)
}
