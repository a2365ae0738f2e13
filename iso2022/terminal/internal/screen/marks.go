package screen

import (
	"math"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
)

// maxMarkRuns bounds the different runs of combining marks that a screen
// remembers, to as many as a MarkID can name. Real text in any script has some hundreds.
const maxMarkRuns = math.MaxUint16

// MarkID names a run of combining marks. Zero means no marks.
type MarkID uint16

// markRun is a run of marks, stored as a shorter run and one more mark.
type markRun struct {
	before MarkID
	length uint8
	mark   rune
}

// markTable stores each different run once, so that a cell needs only a MarkID.
type markTable struct {
	runs []markRun // indexed by MarkID-1
	ids  map[markRun]MarkID
}

// extend returns the ID of the run id followed by one more mark. If a limit forbids the new run, extend returns id
// unchanged, and a description of the limit.
func (t *markTable) extend(id MarkID, mark rune) (_ MarkID, limit string) {
	run := markRun{before: id, length: 1, mark: mark}
	if id != 0 {
		run.length += t.runs[id-1].length
	}
	switch known := t.ids[run]; {
	case known != 0:
		return known, ""
	case run.length > iso2022.MaxMarks:
		return id, "too many marks on one character"
	case len(t.runs) == maxMarkRuns:
		return id, "too many different runs of marks"
	case t.ids == nil:
		t.ids = map[markRun]MarkID{}
	}
	t.runs = append(t.runs, run)
	t.ids[run] = MarkID(len(t.runs))
	return MarkID(len(t.runs)), ""
}

func (t *markTable) appendRun(dst []byte, id MarkID) []byte {
	if id == 0 {
		return dst
	}
	run := t.runs[id-1]
	return utf8.AppendRune(t.appendRun(dst, run.before), run.mark)
}
