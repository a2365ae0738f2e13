package sizing

import (
	"cmp"
	"slices"
)

// To draw a whole tape at every width would be slow. So only excerpts are drawn at every width: the places where a
// trial has made least sense. They show which widths are worth a trial of the whole tape.

// These limits are in bytes of the tape.
const (
	beforeMark, afterMark = 800, 200
	longestExcerpt        = 3000
	// excerptsInRound bounds the excerpts that are taken from one trial.
	excerptsInRound = 6000
)

// excerpt is a span of the tape around some marks.
type excerpt struct {
	span
	cost    int // that of its marks
	longest int // no wider screen would wrap a line near its marks
	// gains has, for each width from leastCols to longest, how much more sense the excerpt makes than with no wrapping.
	gains []tally
}

// gain returns the entry of gains for a width. The width 0 means no wrapping.
func (e *excerpt) gain(cols int) tally {
	if cols < leastCols || cols-leastCols >= len(e.gains) {
		return tally{}
	}
	return e.gains[cols-leastCols]
}

// addExcerpts adds excerpts for the worst of a trial's marks that no excerpt has yet, and draws them at every width.
func (s *search) addExcerpts(marks []mark, rows int) {
	var found []excerpt
	for _, m := range marks {
		isKnown := slices.ContainsFunc(s.excerpts, func(e excerpt) bool { return e.from <= m.step && m.step < e.to })
		if isKnown || m.longest <= leastCols {
			continue
		}
		around := s.tape.around(m.step)
		if n := len(found); n == 0 || around.from > found[n-1].to || s.tape.length(span{found[n-1].from, around.to}) > longestExcerpt {
			found = append(found, excerpt{span: around})
		}
		e := &found[len(found)-1]
		e.to, e.cost, e.longest = around.to, e.cost+m.cost, max(e.longest, m.longest)
	}
	slices.SortStableFunc(found, func(a, b excerpt) int { return cmp.Compare(b.cost, a.cost) })
	room := excerptsInRound
	for _, e := range found {
		room -= s.tape.length(e.span)
		if room < 0 || s.isSpent() {
			return
		}
		open := s.part(e.span, Size{0, rows})
		for cols := leastCols; cols <= min(e.longest, mostCols) && !s.isSpent(); cols++ {
			wrapped := s.part(e.span, Size{cols, rows})
			e.gains = append(e.gains, tally{score: wrapped.score - open.score, margins: wrapped.margins})
		}
		s.excerpts = append(s.excerpts, e)
	}
}

// around returns the span that shows what happens at a step. It starts at the start of a line, if one is near enough.
func (t *Tape) around(step int) span {
	at := t.offset(step)
	from, to := t.stepAt(at-beforeMark), min(t.stepAt(at+afterMark)+1, len(t.steps))
	for earliest := t.stepAt(at + afterMark - longestExcerpt); from > earliest && !t.isLineFeed(from-1); {
		from--
	}
	if t.offset(to) <= longestExcerpt {
		from = 0 // Only a span from the very start has the cursor on the right row for an address.
	}
	return span{min(from, step), to}
}

// lineAt returns the span between the LFs on each side of a step, or as much of that as an excerpt may hold.
func (t *Tape) lineAt(step int) span {
	limit, line := t.around(step), span{step, step}
	for line.from > limit.from && !t.isLineFeed(line.from-1) {
		line.from--
	}
	for line.to < limit.to && !t.isLineFeed(line.to) {
		line.to++
	}
	return line
}
