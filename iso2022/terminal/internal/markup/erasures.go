package markup

import (
	"bytes"
	"strings"
)

// A progress display may erase its line, and then write CR and its next state. GitHub makes a new line of each CR,
// so each state becomes a line that ends by erasing itself. Nothing would be left of such a line but its prefix. So
// the erasures at the end of a line with a prefix are left out.

// drawWithoutErasures passes on the text of a line's last record, up to the last erasure that it leaves out. It
// returns the number of bytes that it has dealt with. The record's prefix has the form f.
func (s *Splitter) drawWithoutErasures(text []byte, offset int64, f *form) (done int) {
	body := bytes.TrimSuffix(text, carriageReturn)
	for at := startOfLastSequences(body); at < len(body); {
		end := at + bytes.IndexFunc(body[at:], func(r rune) bool { return isLetter(byte(r)) }) + 1
		if erasesLine(string(body[at+len(csi):end]), f) {
			s.drawText(text[done:at], offset+int64(done), false)
			done = end
		}
		at = end
	}
	return done
}

const csi = "\x1b["

// erasesLine reports whether a sequence is an erasure to leave out. function has the bytes after CSI.
func erasesLine(function string, f *form) bool {
	switch function {
	case "M", "0M", "1M": // DL
		return true
	case "1K", "2K": // EL, with which a program also removes its display for good, if the logger keeps CRs
		return f.endsLinesAtCR
	}
	return false
}

// startOfLastSequences returns where the control sequences at the end of text start. It returns len(text) if they
// may leave the row, or if no text comes before them, because they are then meant for another line.
func startOfLastSequences(text []byte) int {
	const finalsWithinRow = "mKMGDhl" // SGR, EL, DL, CHA, CUB, SM, RM
	rest := text
	for len(rest) > 0 && isLetter(rest[len(rest)-1]) {
		before, isSequence := bytes.CutSuffix(bytes.TrimRight(rest[:len(rest)-1], digits+";?"), []byte(csi))
		if !isSequence {
			break
		}
		if len(before) == 0 || strings.IndexByte(finalsWithinRow, rest[len(rest)-1]) < 0 {
			return len(text)
		}
		rest = before
	}
	return len(rest)
}
