package markup

// CRWatch looks for the signs of a device that ends its lines with CR alone. A terminal draws such lines over each
// other, just as it does the states of a progress display. But a progress display takes care to cover what it
// wrote before, and repeats its words. The zero value is ready for the start of a log.
type CRWatch struct {
	seen int // bytes

	text, previous stretch
	inSequence     bool

	overwrites int  // the stretches that were drawn over another, since the last LF or erasure
	unrelated  int  // those of them that a progress display would not have written
	hasLF      bool // the log has had an LF
	isProgress bool // the log has had a per cent sign, or a sequence that moves or erases
	// leftRests says that a stretch was too short to cover the one before it.
	leftRests bool
	isSure    bool
}

// stretch describes the text between two CRs.
type stretch struct {
	length    int
	last      byte
	firstWord [4]byte // the first letters, which tell a new message from a new state of the old one
	letters   int
}

const (
	// watchedBytes is how much of the start of a log is watched.
	watchedBytes = 256 << 10
	// These are how many unrelated stretches in a row show a device: in any log, and in a log with no LF at all.
	unrelatedAnywhere, unrelatedWithoutLF = 10, 2
	// overwritesWithoutLF is how many stretches of any kind do so, in a log with no LF and no sign of progress.
	// A tenth of them is enough if one has left a rest of another.
	overwritesWithoutLF = 100
)

// Write takes the next bytes of the log.
func (w *CRWatch) Write(p []byte) {
	p = p[:min(len(p), watchedBytes-w.seen)]
	w.seen += len(p)
	for _, b := range p {
		isLetter := 'a' <= b|0x20 && b|0x20 <= 'z'
		switch {
		case b == '\r':
			w.endStretch()
		case b == '\n':
			w.hasLF = true
			w.restart()
		case b == '\x1b':
			w.inSequence = true
		case w.inSequence:
			w.inSequence = !isLetter
			if isLetter && b != 'm' {
				w.isProgress = true
				w.restart()
			}
		case b >= ' ' && b&0xC0 != 0x80: // This skips the zeros of UTF-16, and the later bytes of a character of UTF-8.
			w.isProgress = w.isProgress || b == '%'
			w.text.length, w.text.last = w.text.length+1, b
			if isLetter && w.text.letters < len(w.text.firstWord) {
				w.text.firstWord[w.text.letters] = b
				w.text.letters++
			}
		}
	}
}

func (w *CRWatch) restart() {
	w.text, w.previous, w.overwrites, w.unrelated = stretch{}, stretch{}, 0, 0
}

func (w *CRWatch) endStretch() {
	now, before := w.text, w.previous
	if now.length == 0 {
		return
	}
	w.text, w.previous = stretch{}, now
	if before.length == 0 {
		return
	}
	w.overwrites++
	isPadded := now.last == ' ' || before.last == ' '
	if !isPadded && now.firstWord != before.firstWord {
		w.unrelated++
	}
	w.leftRests = w.leftRests || !isPadded && now.length < before.length
	w.isSure = w.isSure || w.unrelated >= unrelatedAnywhere && 2*w.unrelated >= w.overwrites
}

// Suspects reports whether the log so far looks as if CR alone ends its lines.
func (w *CRWatch) Suspects() bool {
	if w.isSure || w.hasLF || w.isProgress {
		return w.isSure
	}
	isUnrelated := w.unrelated >= unrelatedWithoutLF && 2*w.unrelated >= w.overwrites
	return isUnrelated || w.overwrites >= overwritesWithoutLF || w.leftRests && 10*w.overwrites >= overwritesWithoutLF
}
