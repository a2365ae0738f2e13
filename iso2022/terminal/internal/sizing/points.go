package sizing

// This file has the points that make up a trial's score. Most bonuses and penalties come at every size, and so cancel
// out. The numbers were set on recordings whose true sizes are known.
//
// A log whose size comes out wrong should not get a rule of its own. Find which of these numbers misleads, and check
// the change on recordings that you have not looked at.

// These bonuses are for what a program does on purpose.
const (
	// redrawBonus is for a long run that is printed wholly over the same text. A shorter run gets less.
	redrawBonus = 20
	// forcedWrapBonus is for a run that goes just one cell past the margin, after which the cursor moves back. A
	// terminal wraps only when the next character comes, so this is how a program makes sure that it has wrapped.
	forcedWrapBonus = 4
	// rowFillBonus is for a row fill: blanks, perhaps after a symbol, that are exactly as wide as the screen. That is
	// how zsh and fish reach a new row before a prompt, without knowing the cursor's column.
	rowFillBonus = 7
	// mostBareFillBonus bounds the sum of the bonuses for row fills with no symbol, because a script that clears its
	// line with blanks looks the same.
	mostBareFillBonus = 14
	// sameRowBonus is for an address that names the row which the output has just reached, as a line editor's does.
	sameRowBonus = 8
	// lastColumnBonus is for a run that starts at an address and ends in the last column, as a status bar does.
	lastColumnBonus = 3
	// mostLastColumnBonus bounds the sum of those bonuses, because any box would earn them at its own width.
	mostLastColumnBonus = 6
)

// These penalties are for what looks like a mistake.
const (
	// overwritePenalty is for a run that is printed over different text. The next four penalties may be added to it.
	overwritePenalty = 6
	// leftoverPenalty is for an overwrite from the first column that leaves the rest of the old text standing.
	leftoverPenalty = 12
	// midLineReturnPenalty is for an overwrite after a CR in a continuation row. The program meant the line's start.
	midLineReturnPenalty = 24
	// midLinePenalty is for any other overwrite in a continuation row. It is also for a run that starts at an address
	// and wraps, because a program that sends addresses lays out its own rows.
	midLinePenalty = 2
	// earlierLinePenalty is for overwriting an earlier line, to which the cursor has come up from an unfinished line.
	// The program probably believed that the unfinished line had wrapped.
	earlierLinePenalty = 6

	// replacePenalty is for a run that takes the place of different text, which was erased first. It is small,
	// because programs often do this on purpose.
	replacePenalty = 2
	// replaceLineEndPenalty is for such a run if only the end of a wrapped line was erased. The program meant to
	// erase the whole line.
	replaceLineEndPenalty = 12

	// clampedMovePenalty is for a move that the top or the left edge cuts short.
	clampedMovePenalty = 4
	// pastMarginPenalty is for a move past the margin, or for text that is lost there because autowrap is off.
	pastMarginPenalty = 20
	// wrappedPaddingPenalty is for a wrap in the blanks that end a run, if the cursor then moves back. Such blanks
	// are meant to erase the rest of the same row.
	wrappedPaddingPenalty = 18
	// gapPenalty is for a run that starts past the end of a row's text, after a move up or an address. The program
	// probably meant another row.
	gapPenalty = 3
)

// These handicaps say how many more points a size needs than the current size. Nearly any log has a width that
// removes some one flaw by chance, and narrow widths have the most chances.
//
// One forced wrap that saves text from being overwritten is enough to beat widthHandicap, unless noTerminalHandicap
// is added.
const (
	usualWidthHandicap  = 4  // for 80 columns
	widthHandicap       = 5  // from 60 columns up, and for no wrapping
	narrowHandicap      = 12 // from 40 columns up
	veryNarrowHandicap  = 18
	heightHandicap      = 1
	shortHeightHandicap = 6 // for under 10 rows
	// noTerminalHandicap is added for any width if all the lines end with a bare LF. A terminal's driver would have
	// put a CR before each LF, so the program probably had no terminal, and so no width.
	noTerminalHandicap = 24
	// handicapPerFlaw is added, for a width with no sign of the margin, for each flaw at the current size. The more
	// flaws there are, the more of them a wrong width removes by chance.
	handicapPerFlaw = 1
)

// marginSignWeight is what each sign of the margin adds when the widths that have beaten the current one are ranked.
// It is large, because neighbouring widths differ in little else.
const marginSignWeight = 20
