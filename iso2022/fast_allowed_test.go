package iso2022

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// accountedFor says why the fast paths are safe with each field that can change how input is read. Each key is a
// reason, and its value lists the fields for which that reason holds.
var accountedFor = map[string]string{
	"fastPathsOf, or another function of fast_allowed.go, heeds the field": `Strict ArabicDigits Mirror Controls
		NoExtension EscapeIsControl StrayEscapes Shifts ResetAt RestartAt ResetShiftOnly Controls BarredControls PerLine Header
		OneByteForControls EndsInPrimary NoFunctions NoC1 BytesShiftSingly`,
	"the field only chooses the tables and the designations that the fast paths are given": `Initial Register Units Signatures DialectUnits
		Locale Coding Forgiving OwnDesignations LeftOnly FinalAliases`,
	"the fast paths stop at the faults, marks, C1 bytes or escape sequences that the field concerns, or fast_functions.go heeds it": `OmitFaults
		OnFault Overstrike Transliterate KeepsCoding SingleShifts SingleShiftsInGR High SelectedSets C1Text KeepsMarksApart Terminal Segments
		IgnoresControlSets AllowedSequences ListedAccentsOnly NoComposition NoStruckVowels`,
	"the fast paths read no NUL": `Lists`,
	"fastShift heeds the field":  `KeepsLoneSI`,
	"each fast path that could pass a delimiter leaves it to the plain path": `Delimiters KatakanaHidesDelimiters`,
	"the option only sets RestartAt, or concerns only the encoder":           `ResetAt PassControls`,
	"the fast paths call escapeRule and controlRule, which check the field":  `AnyExtension AlsoReads LockingShift NoEmptySegment`,
}

func TestEveryRuleIsAccountedFor(t *testing.T) {
	var listed, fields []string
	for _, names := range accountedFor {
		listed = append(listed, strings.Fields(names)...)
	}
	for _, group := range []reflect.Type{reflect.TypeFor[format.Reading](), reflect.TypeFor[format.Rules](), reflect.TypeFor[Options]()} {
		for field := range group.Fields() {
			fields = append(fields, field.Name)
			if !slices.Contains(listed, field.Name) {
				t.Errorf("%v.%s is new: put it in the format's SlowReading, or make the fast paths heed it and list it in accountedFor",
					group, field.Name)
			}
		}
	}
	if len(fields) != len(listed) {
		t.Errorf("accountedFor lists %d fields, but there are %d", len(listed), len(fields))
	}
}

func TestASlowRuleTurnsOffEveryFastPath(t *testing.T) {
	if fast := mustLookup(t, "MARC-8-lossless").fast; fast != (fastPaths{}) {
		t.Errorf("got %+v", fast)
	}
}

func TestBuiltInProfilesKeepTheirFastPaths(t *testing.T) {
	for _, p := range everyProfile(t) {
		if p.format.SlowReading != (format.SlowReading{}) {
			continue
		}
		for _, o := range []Options{{}, strict, {OmitFaults: true, OnFault: func(*Error) {}, Controls: StripControls}} {
			if fast := p.With(o).fast; !fast.runs || !fast.text {
				t.Errorf("%v with %+v has only %+v", p, o, fast)
			}
		}
	}
}

func TestTheKernelPassesNoSequenceThatTouchesTheSets(t *testing.T) {
	for final := byte('@'); final <= '~'; final++ {
		src := append([]byte{syntax.ESC, '[', final}, strings.Repeat(" ", 200)...)
		if _, n := kernel.CopySequences(make([]byte, 256), src, true); (n == 0) != syntax.MayChangeSets(final) {
			t.Errorf("%c: it reads %d bytes", final, n)
		}
	}
}
