package catalog

import (
	"cmp"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// This file has what DICOM and HL7 share. In both, a list of terms names the sets, the first term gives the start
// state, and that state returns at each delimiter.

// term is one name in such a list.
type term struct {
	number string       // the number in DICOM's term, which for most terms is the ISO-IR number of the set
	g0, g1 builtin.Name // the sets that the term puts in G0 and G1, or ""
	coding string       // the encoding outside ISO 2022 that the term names, or ""
	common string       // other names that senders write, in the form of label.Key, separated by spaces
	wider  string       // the code page of Windows for the term's languages, or "" for windows-1252
}

// delimitedFormat returns a format that has no terms yet. Its start state returns at the controls of resetAt, and at
// the delimiters.
func delimitedFormat(resetAt format.ControlMask, delimiters string) format.Format {
	f := format.Format{Initial: format.OnlyASCII()}
	f.ResetAt, f.Delimiters = resetAt, delimiters
	f.NoFunctions = true
	f.NoC1 = true
	f.EndsInPrimary = true
	return f
}

// addTo adds the term's sets to f. The first term of a list also gives the start state.
func (t *term) addTo(f *format.Format, isFirst bool) {
	g0, g1 := t.g0.Set(), t.g1.Set()
	if isFirst {
		// Text cannot start with a two-byte set in G0, because no delimiter could then be read.
		if g0 != nil && g0.Size() == graphicsets.Size94 {
			f.Initial[format.G0], g0 = g0, nil
		}
		f.Initial[format.G1] = g1
		f.Writes = append(f.Writes, format.Place(f.Initial[format.G0], format.G0, format.ViaGL))
	}
	if g0 != nil {
		f.Writes = append(f.Writes, format.Place(g0, format.G0, format.ViaGL))
	}
	if g1 != nil {
		f.Writes = append(f.Writes, format.Place(g1, format.G1, format.ViaGR))
		if f.Assumed[format.G1] == nil {
			f.Assumed[format.G1] = g1
		}
	}
	if t.coding != "" && mayTakeCoding(f) {
		f.Coding = FindCoding([]byte(t.coding))
	}
	f.Traits.Wider = cmp.Or(f.Traits.Wider, t.wider)
}

// mayTakeCoding reports whether a term that names an encoding outside ISO 2022 is obeyed after the terms that f has.
// Such a term is meant to be the only one. It is also obeyed after terms that put no set in G1 at the start, such as
// an empty first term.
func mayTakeCoding(f *format.Format) bool { return f.Initial[format.G1] == nil && f.Coding == nil }

// finishTerms completes f after its last term. mayDesignate says that the terms allow designations.
func finishTerms(f *format.Format, mayDesignate bool) {
	if mayDesignate && f.Coding == nil {
		f.Writes = append(f.Writes, format.InG0(builtin.ASCII))
	} else {
		for i := range f.Writes {
			f.Writes[i].Designation = ""
		}
	}
	if f.Coding == nil {
		f.Traits.Wider = cmp.Or(f.Traits.Wider, "windows-1252")
	}
}
