package markup

import "bytes"

// The CR before a record's LF may be the program's, or may have come from saving the log with CR LF for each LF.
// An added CR would make a continuation overwrite the start of its line. So a CR that may have been added is held,
// and is dropped if the continuation ends with CR LF too.

// longRecord is a length that a record passes if the logger cut the line for its length.
const longRecord = 4096

// crJudge collects the signs that the CRs at the ends of records are the program's.
type crJudge struct {
	hasBareLF bool // some record has ended with an LF and no CR, so no CR was added
	// isProgress says that the open line is a progress display, which ends each of its states with CR. CRI-O and
	// Podman store each state as a partial record. If the program has a terminal, their log has no bare LF.
	isProgress bool
	last       stretch // the open line's last record, if that record could be a state of a progress display
}

// note takes each record before the record is drawn.
func (j *crJudge) note(r *record, endsWithCRLF, startsLine bool) {
	j.hasBareLF = j.hasBareLF || (r.hasLF && !endsWithCRLF)
	if startsLine {
		j.isProgress, j.last = false, stretch{}
	}
	if j.hasBareLF || (!r.isPartial && j.last.length == 0) {
		return
	}
	var now stretch
	// A display that starts each state with CR needs no CR at the end.
	if len(r.text) <= longRecord && bytes.IndexByte(r.text, '\r') == len(r.text)-1 {
		for text := skipFunctions(r.text); len(text) > 0; text = skipFunctions(text[1:]) {
			now.add(text[0])
		}
	}
	// The dots of a test runner repeat too, but have no letter or digit.
	repeats := now.words == j.last.words && (now.words != 0 || (now.hasDigit && j.last.hasDigit))
	j.isProgress = j.isProgress || j.last.isPercent || repeats
	j.last = now
}

// mayBeAdded reports whether the CR before a record's LF may have been added.
func (j *crJudge) mayBeAdded(r *record, mayBeContinued bool) bool {
	switch {
	case j.hasBareLF:
		return false
	case !mayBeContinued:
		return r.isPartial
	}
	// GitLab cuts a line only if the line has a CR or is long. If neither is so without this CR, the CR is real.
	return len(r.text) > longRecord || bytes.IndexByte(r.text, '\r') < len(r.text)-1
}
