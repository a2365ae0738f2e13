package catalog

import (
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// missingFrom names the fields that f must set because of its other fields, but does not set. The machine and the
// encoder take these for granted, and some of the omissions would give wrong text with no fault.
func missingFrom(f *format.Format) (missing []string) {
	need := func(isMissing bool, what string) {
		if isMissing {
			missing = append(missing, what)
		}
	}
	need(f.EscapeIsControl && !f.NoExtension, "NoExtension, because it has EscapeIsControl")
	isShared := func(strict bool) bool { return f.Repertoire(strict) == new(format.Format).Repertoire(strict) }
	need(f.OwnDesignations != nil && (isShared(false) || isShared(true)), "LenientSets and StrictSets of its own, because it has OwnDesignations")

	hasPrimary := false
	for _, w := range f.Writes {
		hasPrimary = hasPrimary || w.Via == format.ViaGL && w.Slot == f.StartGL && w.Set == f.Initial[w.Slot]
		if w.Via == format.ViaGL && w.Slot == format.G1 {
			need(!f.LockingShift && !f.AnyExtension, "LockingShift, because it writes SO")
			need(!f.Shifts && w.Set == f.Initial[format.G1], "Shifts, because it writes SO with no designation")
		}
		if body, isEscape := strings.CutPrefix(w.Prefix, "\x1b"); isEscape {
			need(!f.AnyExtension && !f.AllowsEscape([]byte(body)), "AlsoReads with "+body+", because it writes that single shift")
		}
	}
	need(f.Writes != nil && !hasPrimary, "the primary set in Writes")
	return missing
}

func TestEveryFormatHasTheFieldsThatItsOthersNeed(t *testing.T) {
	all := slices.Collect(All)
	for _, label := range []string{
		`dicom:\ISO 2022 IR 87:PN`, "dicom:ISO_IR 192:LO", "terminal:EUC-JP", "dvb:latin1", "unimarc:01030205",
		"ISO-2022-7:89,100,156", "ISO-2022:100", "hl7:JAS2020", "hl7:CNS 11643-1992", "dvb:selector=none",
	} {
		f, _, err := Lookup(label)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, f)
	}
	for _, f := range all {
		for _, what := range missingFrom(f) {
			t.Errorf("%s needs %s", f.Name, what)
		}
	}
}

func TestAnInconsistentFormatIsFound(t *testing.T) {
	f := format.Format{Initial: format.OnlyASCII()}
	f.Initial[format.G1] = builtin.LatinGreek.Set()
	f.EscapeIsControl, f.OwnDesignations = true, syntax.ParseDesignation
	f.Writes = []format.Placement{format.ShiftedOut(builtin.LatinGreek), format.Place(builtin.Latin1.Set(), format.G2, format.ViaEscapeShift)}
	if missing := missingFrom(&f); len(missing) != 6 {
		t.Errorf("got only %q", missing)
	}
}
