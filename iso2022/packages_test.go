package iso2022

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
)

// This package spells out its constants, so that its documentation shows their values. The internal packages cannot
// import this package, so they have constants of their own, which must be equal.
func TestInternalConstantsEqualThePublicOnes(t *testing.T) {
	causes := []Cause{
		Unassigned, UnknownSet, EmptySlot, InvalidByte, Incomplete, Malformed,
		DanglingMark, UnknownCoding, LimitExceeded, Forbidden, Unencodable,
	}
	internalCauses := []faults.Cause{
		faults.Unassigned, faults.UnknownSet, faults.EmptySlot, faults.InvalidByte, faults.Incomplete, faults.Malformed,
		faults.DanglingMark, faults.UnknownCoding, faults.LimitExceeded, faults.Forbidden, faults.Unencodable,
	}
	if !slices.EqualFunc(causes, internalCauses, func(a Cause, b faults.Cause) bool { return a == Cause(b) }) || len(causes) != len(causeNames)-1 {
		t.Errorf("the causes are %d here and %d in package faults", causes, internalCauses)
	}
	numbers := []int{int(G0), int(G1), int(G2), int(G3), MaxMarks, MaxSegmentName, MaxLabel, MaxMacroBytes, MaxMacroDepth, MaxMacroRun}
	internalNumbers := []int{
		int(format.G0), int(format.G1), int(format.G2), int(format.G3), format.MaxMarks, format.MaxSegmentName,
		catalog.MaxLabel, catalog.MaxMacroBytes, catalog.MaxMacroDepth, catalog.MaxMacroRun,
	}
	if !slices.Equal(numbers, internalNumbers) {
		t.Errorf("the slots and limits are %d here and %d inside", numbers, internalNumbers)
	}
}

// A program that imports this package must link no other module except x/text. The compiler cannot enforce that.
func TestTheLibraryLinksNoModuleExceptXText(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", ".").Output()
	if err != nil {
		t.Skip("needs the go command")
	}
	modules := slices.Compact(slices.Sorted(slices.Values(strings.Fields(string(out)))))
	if !slices.Equal(modules, []string{"example.com/iso2022", "golang.org/x/text"}) {
		t.Errorf("got %v", modules)
	}
}
