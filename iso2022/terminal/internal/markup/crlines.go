package markup

import "example.com/iso2022/controls"

// CRWatch looks for the signs of a device that ends its lines with CR alone. A terminal draws such lines over each
// other, just as it does the states of a progress display. But a progress display repeats its words, and takes
// care to cover what it wrote before. The zero value is ready for the start of a log.
type CRWatch struct {
	seen       int // bytes
	inSequence bool
	inSymbol   bool // the current character is beyond ASCII, but is no letter

	text, previous stretch
	run            overwrites
	isSure         bool // an earlier run was a device's
}

// stretch describes the text between two CRs.
type stretch struct {
	length    int    // in characters
	words     uint32 // a hash of the letters, which stay the same from one state of a display to the next
	isPadded  bool
	isPercent bool
}

// overwrites counts the stretches that were drawn over another, since the last LF, move or erasure.
type overwrites struct {
	all, withOtherWords, withPercent int
	// leftRest says that a stretch was too short to cover the one before it.
	leftRest bool
	// startsWithCR says that the first CR came before any text. A device writes its CR after its line.
	startsWithCR bool
}

// watchedBytes is how much of the start of a log is watched. A device shows its line ends from the start, and to
// watch all of a long log would slow it down.
const watchedBytes = 256 << 10

// Write takes the next bytes of the log. It skips zeros, and so reads most of UTF-16 too.
func (w *CRWatch) Write(p []byte) {
	p = p[:min(len(p), watchedBytes-w.seen)]
	w.seen += len(p)
	for _, b := range p {
		switch {
		case b == '\r':
			w.endStretch()
		case b == '\n':
			w.endRun()
		case b == '\x1b':
			w.inSequence = true
		case w.inSequence:
			w.inSequence = !isLetter(b)
			if isLetter(b) && b != controls.SGR {
				w.endRun()
			}
		case b >= ' ':
			w.addByte(b)
		}
	}
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

func (w *CRWatch) addByte(b byte) {
	t := &w.text
	if startsCharacter := b&0xC0 != 0x80; startsCharacter {
		// In UTF-8, the blocks and dots of bars and spinners start with E2, and emoji with F0.
		w.inSymbol = b == 0xE2 || b == 0xF0
		t.length++
	}
	if isLetter(b) || (b >= 0x80 && !w.inSymbol) {
		t.words = t.words*31 + uint32(b)
	}
	t.isPadded, t.isPercent = b == ' ', t.isPercent || b == '%'
}

func (w *CRWatch) endStretch() {
	now, before := w.text, w.previous
	run := &w.run
	if now.length == 0 {
		run.startsWithCR = run.startsWithCR || before.length == 0
		return
	}
	w.text, w.previous = stretch{}, now
	if before.length == 0 || now.isPadded || before.isPadded {
		return
	}
	run.all++
	run.leftRest = run.leftRest || now.length < before.length
	if now.words != before.words {
		run.withOtherWords++
	}
	if now.isPercent {
		run.withPercent++
	}
}

func (w *CRWatch) endRun() {
	w.isSure = w.isSure || w.run.isMessages()
	w.text, w.previous = stretch{}, stretch{}
	w.run = overwrites{}
}

// mayBeProgress reports whether the run has a mark of a progress display: each stretch starts with its CR, or has a
// per cent sign.
func (o overwrites) mayBeProgress() bool { return o.startsWithCR || o.withPercent == o.all }

// isMessages reports whether the run looks like one message after another. At least half of its stretches must
// have new words, and one must have failed to cover the last, which a progress display would not allow.
func (o overwrites) isMessages() bool {
	return !o.mayBeProgress() && o.leftRest && o.withOtherWords >= 2 && 2*o.withOtherWords >= o.all
}

// isReadings reports whether the run looks like a meter's readings, which differ only in their numbers. So do the
// states of a counter, but a counter ends its line with LF when it is done.
func (o overwrites) isReadings() bool {
	const few, many = 10, 100
	return !o.mayBeProgress() && (o.all >= many || (o.all >= few && o.leftRest))
}

// Suspects reports whether the log so far looks as if CR alone ends its lines.
func (w *CRWatch) Suspects() bool {
	// If the watch has ended early, a counter's LF may still come.
	mayBeCounter := w.seen >= watchedBytes && !w.run.leftRest
	return w.isSure || w.run.isMessages() || (w.run.isReadings() && !mayBeCounter)
}
