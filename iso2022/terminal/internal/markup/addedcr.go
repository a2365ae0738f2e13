package markup

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
)

// The CR before a record's LF may be the program's, or may have come from saving the log with CR LF for each LF.
// One record that ends in a bare LF proves that no CR was added. But the log of a program with a terminal has no such
// record either. An added CR would make a continuation overwrite the start of its line, so such an uncertain CR is
// dropped unless the line clearly is a progress display.

// longRecord is a length that a record passes if the logger cut the line for its length.
const longRecord = 4096

// crEvidence collects the signs that the CRs at the ends of records are the program's.
type crEvidence struct {
	hasBareLF bool
	// partials are the latest partial records. They wait for the end of their line, which may be the first bare LF.
	partials     []record
	partialBytes int

	// isProgress says that the open line is a progress display, which ends each of its states with CR. CRI-O and
	// Podman store each state as a partial record.
	isProgress bool
	firstState string // the text of the open line's first record, until the second record has been compared with it
}

// admit takes the next record of the log, and queues it unless its line end is uncertain. Partial records wait only up
// to mostWaitingRecords and mostWaitingBytes. Past either limit, they are read as in a log that has no bare LF.
func (s *Splitter) admit(r record) {
	e := &s.streams.crs
	e.hasBareLF = e.hasBareLF || (r.form != nil && r.hasLF && !bytes.HasSuffix(r.text, carriageReturn))
	if r.isPartial && !e.hasBareLF && len(e.partials) < mostWaitingRecords && e.partialBytes < mostWaitingBytes {
		r.prefix.text, r.text = bytes.Clone(r.prefix.text), bytes.Clone(r.text)
		e.partials, e.partialBytes = append(e.partials, r), e.partialBytes+len(r.text)
		return
	}
	s.queuePartials()
	s.queue(r)
}

func (s *Splitter) queuePartials() {
	e := &s.streams.crs
	for _, r := range e.partials {
		s.queue(r)
	}
	e.partials, e.partialBytes = nil, 0
}

// note takes each record before the record is drawn.
func (e *crEvidence) note(r *record, startsLine bool) {
	switch {
	case startsLine:
		e.isProgress, e.firstState = false, ""
		if r.isPartial && !e.hasBareLF && len(r.text) <= longRecord {
			e.firstState = withoutSequences(bytes.TrimSuffix(r.text, carriageReturn))
		}
	case e.firstState != "":
		e.isProgress = isProgress(e.firstState, withoutSequences(r.text[:min(len(r.text), longRecord)]))
		e.firstState = ""
	}
}

var percentagePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^ *[0-9.]+ ?%$`) })

// isProgress reports whether the texts of a line's first two records are states of a progress display. They are if the
// first is only a percentage, or if the second redraws the first. The test can err both ways: "900 kB" and "5.1 MB" are
// drawn side by side, and "/dir1" is overwritten by "/dir2".
func isProgress(first, second string) bool {
	// A display that starts each state with CR needs no CR at the end. The items of a list look alike too, but end
	// with a separator.
	if strings.HasPrefix(first, "\r") || strings.TrimRight(first, " \t,;") != first {
		return false
	}
	first = first[strings.LastIndexByte(first, '\r')+1:]
	second, _, _ = strings.Cut(second, "\r")
	return percentagePattern().MatchString(first) || redraws([]rune(first), []rune(second))
}

// redraws reports whether next covers state, and changes it in fewer than half of its columns. A spinner's next frame
// counts as no change. A test runner's dots are all the same, and the parts of a number agree only by chance, so
// neither is a redraw.
func redraws(state, next []rune) bool {
	if len(next) < len(state) || string(next) == string(state) || strings.Trim(string(state), digits) == "" {
		return false
	}
	changes := 0
	for i, r := range state {
		if r != next[i] && !(isSpinnerFrame(r) && isSpinnerFrame(next[i])) {
			changes++
		}
	}
	return 2*changes < len(state)
}

func isSpinnerFrame(r rune) bool {
	const firstBraille, lastBraille = 0x2800, 0x28FF
	return strings.ContainsRune(`|/-\`, r) || (firstBraille <= r && r <= lastBraille)
}

// mayBeAdded reports whether the CR before a record's LF may have been added.
func (e *crEvidence) mayBeAdded(r *record, mayBeContinued bool) bool {
	switch {
	case e.hasBareLF:
		return false
	case !mayBeContinued:
		return r.isPartial
	}
	// GitLab cuts a line only if the line has a CR or is long. If neither is so without this CR, the CR is real.
	return len(r.text) > longRecord || bytes.IndexByte(r.text, '\r') < len(r.text)-1
}
