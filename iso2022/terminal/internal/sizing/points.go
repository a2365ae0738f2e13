package sizing

// These are the points that a drawing gains or loses. Most of them come at every size, and so cancel out.
// A stroke is all that is printed between two functions. A clash is a stroke that covers other text.
const (
	// redrawGain is for a long stroke that lands wholly on its own earlier text. A shorter one gains less.
	redrawGain = 20
	// marginGain is for a stroke that goes just one cell past the margin, and is then taken back. A terminal
	// wraps only when the next character comes, so this is how a program makes sure that it has wrapped.
	marginGain = 4
	// fillGain is for blanks, perhaps after a sign, that are exactly as wide as the screen. That is how a
	// program reaches a new row without knowing its column.
	// A script that clears its line looks like a fill with no sign, so such fills gain at most mostBareFillGain in all.
	fillGain, mostBareFillGain = 7, 14
	// ownRowGain is for an address that names the row which the output has just reached, as a line editor's does.
	ownRowGain = 8
	// fitGain is for an addressed stroke that ends in the last column, as a status bar does. So does any box,
	// at its own width, and so such strokes gain no more than mostFitGain in all.
	fitGain, mostFitGain = 3, 6

	// clashCost is for a clash, and replaceCost for a stroke that replaces other, erased text.
	clashCost, replaceCost = 6, 2
	// debrisCost is for a clash from the first column that leaves the rest of the old text standing.
	debrisCost = 12
	// garbleCost is for a clash after a CR in the middle of a wrapped line. The program meant the line's start.
	garbleCost = 24
	// cutCost is for other text that replaces only the erased end of a wrapped line.
	cutCost = 12
	// insideCost is for any other clash in the middle of a wrapped line, and for an addressed stroke that wraps.
	insideCost = 2
	// trespassCost is for a clash with an earlier line, to which the cursor has come up from an unfinished one.
	trespassCost = 6
	// overshootCost is for a move that the top or the left edge cuts short, and beyondCost for a move past the right edge,
	// or for text that is lost there because autowrap is off.
	overshootCost, beyondCost = 4, 20
	// paddingCost is for a wrap in the blanks that end a stroke, before the cursor turns back. Such blanks are
	// meant to rub out the rest of the same row.
	paddingCost = 18
	// gapCost is for a stroke that starts past the end of a row, after a move up or an address.
	gapCost = 3
)

// These are how many more points a size needs than the current size. Nearly any log has a width that mends some
// one flaw by chance, and narrow widths have the most chances.
const (
	usualWidthOddness  = 4  // 80 columns
	widthOddness       = 5  // from 60 columns up, and no wrapping
	narrowOddness      = 12 // from 40 columns up
	veryNarrowOddness  = 18
	heightOddness      = 1
	shortHeightOddness = 6 // under 10 rows
	// noTerminalOddness is added for any width if the lines end with a bare LF. A terminal's driver would have put
	// a CR before each LF, so the program probably had no terminal, and so no width.
	noTerminalOddness = 24
	// chancePerMark is added, for a width that shows no sign of its margin, for each flaw at the current size.
	// The more flaws there are, the more of them a wrong width mends by chance.
	chancePerMark = 1
)

// marginMerit is what each sign of the margin adds when the widths that have beaten the current one are ranked.
const marginMerit = 20
