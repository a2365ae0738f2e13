package sizing

// overlap compares a run with the text that it was printed over. Each slice has one entry for each cell, and any
// value up to SPACE means a blank.
type overlap struct {
	printed []rune
	// before has what the cells held, or else what they held before they were last erased.
	before []rune
	// overwritten is how many visible characters the run has replaced with something else.
	overwritten int
	// isOnLineEnd says that the run starts an empty row for which scorer.isErasedLineEnd is true.
	isOnLineEnd bool
}

func (o *overlap) reset() { *o = overlap{printed: o.printed[:0], before: o.before[:0]} }

// add takes the next cell of the run: its new character, its visible one, and the one that was last erased there.
func (o *overlap) add(printed, visible, erased rune) {
	before := visible
	if visible <= ' ' {
		before = erased
	} else if visible != printed {
		o.overwritten++
	}
	o.printed, o.before = append(o.printed, printed), append(o.before, max(before, ' '))
}

// similarity describes how much of a run repeats the text that was there.
type similarity struct {
	repeated int // the run's characters that repeat the old text
	visible  int // the run's characters that are not blanks
	prefix   int // the repeated characters that come before the first difference
	// penalty is taken from the bonus if the repetition is not exact. A wrong width often moves a run by one
	// column, and must not then look better than the right width.
	penalty int
}

// leastPrefix is how many repeated characters at its start make a run a redraw, whatever follows. A progress line
// often keeps only its first word.
const leastPrefix = 6

// isRedraw reports whether the run is a new state of the old text, and not different text.
func (s similarity) isRedraw() bool { return 2*s.repeated > s.visible || s.prefix >= leastPrefix }

// bonus returns the part of redrawBonus that the run earns.
func (s similarity) bonus() int {
	if s.repeated == 0 {
		return 0
	}
	forShare := min(s.visible, redrawBonus) * s.repeated / s.visible
	forPrefix := min(s.prefix, redrawBonus/2)
	return max(forShare-s.penalty, forPrefix-s.penalty, 0)
}

// similarity compares the run with the old text in three ways, and returns the best result. The run may draw the old
// text again as it was, or after a line editor has inserted one character, or after it has deleted one.
func (o *overlap) similarity() similarity {
	best := compare(o.printed, o.before)
	if n := len(o.printed); n > 1 && best.repeated < best.visible {
		inserted, deleted := compare(o.printed[1:], o.before[:n-1]), compare(o.printed[:n-1], o.before[1:])
		for _, edited := range [...]similarity{inserted, deleted} {
			edited.penalty++
			if edited.repeated > best.repeated {
				best = edited
			}
		}
	}
	return best
}

// compare counts the characters of printed that are also in before, at the same place. Only several matches in a row
// count, because one character in fifteen matches by chance.
func compare(printed, before []rune) (s similarity) {
	const leastMatches = 3
	matches := 0   // the cells that have matched since the last difference
	uncounted := 0 // the visible characters in those cells that s.repeated does not have yet
	for i, r := range printed {
		if r > ' ' {
			s.visible++
		}
		if r != before[i] {
			matches, uncounted = 0, 0
			continue
		}
		if r > ' ' {
			uncounted++
		}
		matches++
		if matches >= leastMatches {
			s.repeated, uncounted = s.repeated+uncounted, 0
		}
		if matches == i+1 {
			s.prefix = s.repeated
		}
	}
	if len(printed) > 0 && printed[0] != before[0] {
		s.penalty = 2
	}
	return s
}

// replacesErased reports whether the run was printed where a few characters had been erased, and overwrote nothing.
func (o *overlap) replacesErased() bool {
	erased := 0
	for _, r := range o.before {
		if r > ' ' {
			erased++
		}
	}
	return o.overwritten == 0 && erased >= 3
}

// startsOnErased reports whether the run's first character was printed where another had been erased, and the run
// overwrote nothing.
func (o *overlap) startsOnErased() bool {
	return o.overwritten == 0 && o.before[0] > ' ' && o.before[0] != o.printed[0]
}
