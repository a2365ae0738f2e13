//go:build unix

package relay

import "golang.org/x/sys/unix"

// keyEffect is what a key does to the line that the system is editing.
type keyEffect int

const (
	noEffect keyEffect = iota
	addsByte
	erasesByte
	erasesWord
	killsLine
	// endsLine leaves no line to edit, because the line is handed over or dropped, or the system edits no lines.
	endsLine
	quotesNext
)

// editsLines reports whether the system collects whole lines for the program, and obeys the erase key.
func editsLines(modes *unix.Termios) bool { return modes.Lflag&unix.ICANON != 0 }

// effectOf returns the effect of a key under the given modes. previous is the effect of the key before that key.
func effectOf(key byte, previous keyEffect, modes *unix.Termios) keyEffect {
	is := func(index int) bool { return key == modes.Cc[index] && key != noKey }
	isExtended := modes.Lflag&unix.IEXTEN != 0
	switch {
	case !editsLines(modes):
		return endsLine
	case previous == quotesNext:
		return addsByte
	case modes.Iflag&unix.IXON != 0 && (is(unix.VSTART) || is(unix.VSTOP)):
		return noEffect
	case modes.Lflag&unix.ISIG != 0 && (is(unix.VINTR) || is(unix.VQUIT) || is(unix.VSUSP)):
		if modes.Lflag&unix.NOFLSH != 0 {
			return noEffect
		}
		return endsLine
	case key == '\r' && modes.Iflag&unix.IGNCR != 0:
		return noEffect
	case is(unix.VERASE):
		return erasesByte
	case is(unix.VKILL):
		return killsLine
	case isExtended && is(unix.VWERASE):
		return erasesWord
	case isExtended && is(unix.VLNEXT):
		return quotesNext
	case isExtended && is(unix.VREPRINT) && modes.Lflag&unix.ECHO != 0:
		return noEffect
	case key == '\n' && modes.Iflag&unix.INLCR == 0, key == '\r' && modes.Iflag&unix.ICRNL != 0,
		is(unix.VEOF), is(unix.VEOL), isExtended && is(unix.VEOL2):
		return endsLine
	}
	return addsByte
}

// lineSplitter hands over a very long line in parts, because the system would drop the end of that line.
type lineSplitter struct {
	// length is at least the number of bytes in the line. It is more after a key has erased several bytes.
	length int
	last   keyEffect
}

// split returns keys, with the end-of-file key wherever the line is full. On an empty line that key would end the
// program's input, so the key comes only straight after a byte that stays in the line.
func (s *lineSplitter) split(keys []byte, modes *unix.Termios) []byte {
	parts := make([]byte, 0, len(keys)+1)
	for i, key := range keys {
		parts = append(parts, key)
		switch s.last = effectOf(key, s.last, modes); s.last {
		case addsByte:
			s.length++
			isErasedNext := i+1 < len(keys) && effectOf(keys[i+1], addsByte, modes) == erasesByte
			if s.length >= maxLine && !isErasedNext && modes.Cc[unix.VEOF] != noKey {
				parts, s.length = append(parts, modes.Cc[unix.VEOF]), 0
			}
		case erasesByte:
			s.length = max(s.length-1, 0)
		case killsLine, endsLine:
			s.length = 0
		}
	}
	return parts
}
