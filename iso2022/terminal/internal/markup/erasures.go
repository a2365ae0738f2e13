package markup

import (
	"bytes"

	"example.com/iso2022/controls"
)

// A progress display may erase its line, and then write CR and its next state. GitHub makes a new line of each CR,
// so each state becomes a line that ends by erasing itself. Nothing would be left of such a line but its prefix. So
// the erasures after the last character of a line with a prefix are left out.

// drawWithoutErasures passes on the text of a line's last record, up to the last erasure that it leaves out. It
// returns the number of bytes that it has dealt with. The record's prefix has the form f.
func (s *Splitter) drawWithoutErasures(text []byte, offset int64, f *form) (done int) {
	hasGoneBack := false
	for at := startOfEnding(text); at < len(text); {
		function := text[at : at+functionLength(text[at:])]
		hasGoneBack = hasGoneBack || goesBack(function)
		if erasesText(function, f, hasGoneBack) {
			s.drawText(text[done:at], offset+int64(done), false)
			done = at + len(function)
		}
		at += len(function)
	}
	return done
}

// startOfEnding returns where the functions after the last character of text start. It returns len(text) if they
// may leave the row, or if text has no character, because they are then meant for another line.
func startOfEnding(text []byte) int {
	if bytes.IndexByte(text, '\x1b') < 0 {
		return len(text)
	}
	start := len(text)
	for at := 0; at < len(text); {
		n := functionLength(text[at:])
		if n == 0 {
			at++
			start = at
			continue
		}
		if mayLeaveRow(text[at : at+n]) {
			start = len(text)
		}
		at += n
	}
	return start
}

func mayLeaveRow(function []byte) bool {
	switch string(function) {
	case "\v", "\f", "\x1bD", "\x1bE", "\x1bM", "\x1b8", "\x1bc": // VT, FF, IND, NEL, RI, DECRC, RIS
		return true
	}
	switch finalOf(function) {
	case controls.CUU, controls.CUD, controls.CNL, controls.CPL, controls.CUP, controls.HVP, controls.VPA, controls.VPR,
		controls.IL, controls.SU, controls.SD, controls.DECSTBM, controls.SCORC:
		return true
	}
	return false
}

func goesBack(function []byte) bool {
	switch finalOf(function) {
	case controls.CUB, controls.CHA, controls.HPA:
		return true
	}
	return function[0] == '\r' || function[0] == '\b'
}

// erasesText reports whether a function is an erasure to leave out. hasGoneBack says that the cursor has moved to
// the left since the last character.
func erasesText(function []byte, f *form, hasGoneBack bool) bool {
	final := finalOf(function)
	if final == controls.DL {
		return true
	}
	// If the logger keeps CRs, a program uses the other erasures to remove its display for good.
	if !f.endsLinesAtCR {
		return false
	}
	switch final {
	case controls.EL, controls.ED:
		// From the end of the text onwards, an erasure removes only what is left of an earlier, longer text.
		return hasGoneBack || bytes.ContainsAny(function, "12")
	case controls.ECH, controls.DCH:
		return hasGoneBack
	}
	return false
}
