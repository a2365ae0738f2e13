package sizing

// landing compares a stroke with what it was printed over. Each slice has one entry for each cell, and any value
// up to SPACE means a blank.
type landing struct {
	printed []rune
	// before has what the cells held, or else what they held before they were last erased.
	before []rune
	// covered is how many visible characters the stroke has replaced with something else.
	covered int
	// isCutOff says that the stroke starts a row that was the end of a wrapped line, until it alone was erased.
	isCutOff bool
}

func (l *landing) reset() { l.printed, l.before, l.covered = l.printed[:0], l.before[:0], 0 }

// add takes the next cell of the stroke: its new character, its visible one, and the one that was last erased there.
func (l *landing) add(printed, visible, erased rune) {
	before := visible
	if visible <= ' ' {
		before = erased
	} else if visible != printed {
		l.covered++
	}
	l.printed, l.before = append(l.printed, printed), append(l.before, max(before, ' '))
}

// likeness describes how much of a stroke repeats the text that was there.
type likeness struct {
	repeated int // the stroke's characters that repeat the old text
	visible  int // the stroke's characters that are not blanks
	start    int // the repeated characters that come before the first difference
	// slips counts the ways in which the repetition is not exact. A wrong width often moves a stroke by one
	// column, and must not then look better than the right width.
	slips int
}

// leastStart is how many characters at its start make a stroke a redraw, whatever follows. A progress line often
// keeps only its first word.
const leastStart = 6

// isRedraw reports whether the stroke is a new state of the old text, and not other text.
func (l likeness) isRedraw() bool { return 2*l.repeated > l.visible || l.start >= leastStart }

// gain returns the points for the repetition.
func (l likeness) gain() int {
	if l.repeated == 0 {
		return 0
	}
	share := min(l.visible, redrawGain) * l.repeated / l.visible
	return max(share-l.slips, min(l.start, redrawGain/2)-l.slips, 0)
}

// likeness returns the best of three readings of the stroke: it draws the old text again, or does so after a line
// editor has inserted one character, or has deleted one.
func (l *landing) likeness() likeness {
	best := compare(l.printed, l.before)
	if n := len(l.printed); n > 1 && best.repeated < best.visible {
		for _, edit := range [...]likeness{compare(l.printed[1:], l.before[:n-1]), compare(l.printed[:n-1], l.before[1:])} {
			edit.slips++
			if edit.repeated > best.repeated {
				best = edit
			}
		}
	}
	return best
}

// compare counts the characters of printed that are also in before, at the same place. Only runs count, because
// one character in fifteen matches by chance.
func compare(printed, before []rune) (l likeness) {
	const leastRun = 3
	run, inRun := 0, 0
	for i, r := range printed {
		if r > ' ' {
			l.visible++
		}
		if r != before[i] {
			run, inRun = 0, 0
			continue
		}
		if r > ' ' {
			inRun++
		}
		run++
		if run >= leastRun {
			l.repeated, inRun = l.repeated+inRun, 0
		}
		if run == i+1 {
			l.start = l.repeated
		}
	}
	if len(printed) > 0 && printed[0] != before[0] {
		l.slips = 2
	}
	return l
}

// replacesErased reports whether the stroke was mostly printed where other text had been erased.
func (l *landing) replacesErased() bool {
	erased := 0
	for _, r := range l.before {
		if r > ' ' {
			erased++
		}
	}
	return l.covered == 0 && erased >= 3
}

// startsOnErased reports whether the stroke's first character was printed where another had been erased.
func (l *landing) startsOnErased() bool {
	return l.covered == 0 && l.before[0] > ' ' && l.before[0] != l.printed[0]
}
