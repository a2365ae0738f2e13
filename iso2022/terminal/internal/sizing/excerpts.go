package sizing

import (
	"cmp"
	"slices"
)

// To draw a whole sample at every width would be slow. So only excerpts are drawn at every width: the places where a
// trial has had its worst flaws. They show which widths are worth a trial of the whole sample.

// These limits are in bytes of the sample.
const (
	bytesBeforeFlaw, bytesAfterFlaw = 800, 200
	longestExcerpt                  = 3000
	// excerptBytesInRound bounds the excerpts that are taken from one trial.
	excerptBytesInRound = 6000
)

// excerpt is a span of the sample around some flaws.
type excerpt struct {
	span
	penalty int // the sum for its flaws
	longest int // no wider screen would wrap a line near its flaws
	// gains has, for each width from leastCols to longest, how much better the excerpt scores than with no wrapping.
	gains []evidence
}

// gain returns the entry of gains for a width. The width 0 means no wrapping.
func (e *excerpt) gain(cols int) evidence {
	if cols < leastCols || cols-leastCols >= len(e.gains) {
		return evidence{}
	}
	return e.gains[cols-leastCols]
}

// addExcerpts adds excerpts for the worst of a trial's flaws that no excerpt has yet, and draws them at every width.
func (s *search) addExcerpts(flaws []flaw, rows int) {
	room := excerptBytesInRound
	for _, e := range s.newExcerpts(flaws) {
		room -= s.sample.length(e.span)
		if room < 0 || s.mustEnd() {
			return
		}
		unwrapped := s.runPart(e.span, Size{0, rows})
		for cols := leastCols; cols <= min(e.longest, mostCols) && !s.mustEnd(); cols++ {
			gain := s.runPart(e.span, Size{cols, rows})
			gain.score -= unwrapped.score
			e.gains = append(e.gains, gain)
		}
		s.excerpts = append(s.excerpts, e)
	}
}

// newExcerpts returns excerpts for the flaws that no excerpt has yet, the worst first. Flaws that are close together
// share an excerpt.
func (s *search) newExcerpts(flaws []flaw) (found []excerpt) {
	canJoin := func(earlier, later span) bool {
		return later.from <= earlier.to && s.sample.length(span{earlier.from, later.to}) <= longestExcerpt
	}
	for _, f := range flaws {
		hasFlaw := func(e excerpt) bool { return e.from <= f.event && f.event < e.to }
		if f.longest <= leastCols || slices.ContainsFunc(s.excerpts, hasFlaw) {
			continue
		}
		around := s.sample.around(f.event)
		if len(found) == 0 || !canJoin(found[len(found)-1].span, around) {
			found = append(found, excerpt{span: around})
		}
		e := &found[len(found)-1]
		e.to = around.to
		e.penalty += f.penalty
		e.longest = max(e.longest, f.longest)
	}
	slices.SortStableFunc(found, func(a, b excerpt) int { return cmp.Compare(b.penalty, a.penalty) })
	return found
}

// around returns the span that shows what happens at an event. It starts at the start of a line, if one is near enough.
func (s *Sample) around(event int) span {
	at := s.offset(event)
	from := s.eventAt(at - bytesBeforeFlaw)
	to := min(s.eventAt(at+bytesAfterFlaw)+1, len(s.events))
	earliest := s.eventAt(at + bytesAfterFlaw - longestExcerpt)
	for from > earliest && !s.isLineFeed(from-1) {
		from--
	}
	if s.offset(to) <= longestExcerpt {
		from = 0 // Only a span from the very start has the cursor on the right row for an address.
	}
	return span{min(from, event), to}
}

// lineAt returns the span between the LFs on each side of an event, or as much of that as an excerpt may hold.
func (s *Sample) lineAt(event int) span {
	limit, line := s.around(event), span{event, event}
	for line.from > limit.from && !s.isLineFeed(line.from-1) {
		line.from--
	}
	for line.to < limit.to && !s.isLineFeed(line.to) {
		line.to++
	}
	return line
}
