// Package replay filters a recording down to the functions that draw, so that the recording is safe to
// send to a real terminal.
package replay

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Filter passes on only the functions that it knows to draw. So it drops every query, control string and input
// mode. It also notes what it must undo at the end.
type Filter struct {
	// ExactLF writes an LF that has no CR before it as IND, because the terminal driver would add a CR to the LF.
	ExactLF bool
	// LFReturns writes a CR before an LF that has none, and outranks ExactLF. The terminal driver cannot be left to
	// add that CR, because a player that takes keys has put the terminal into raw mode.
	LFReturns bool

	afterCR bool
	last    rune // the character that REP repeats
	// lastIsWidened says that last has been followed by a SPACE, which stands for its second cell.
	lastIsWidened bool

	// These fields say what the recording has changed, and so what AppendRestore must undo.
	changed                         map[int]bool // the private modes that differ from their defaults
	styled, region, inserting, tabs bool
}

type privateMode struct {
	number    int
	byDefault bool
}

// These are the private modes that pass. pageModes select the alternate screen. displayModes are reverse video,
// origin mode, autowrap, the visible cursor and reverse wrap.
var (
	pageModes    = []privateMode{{1049, false}, {1047, false}, {47, false}}
	displayModes = []privateMode{{5, false}, {6, false}, {7, true}, {25, true}, {45, false}}
	passedModes  = slices.Concat(pageModes, displayModes)
)

// Append appends the bytes that draw ev on a terminal, or nothing if ev is dropped.
func (f *Filter) Append(dst []byte, ev *iso2022.Event) []byte {
	afterCR := f.afterCR
	f.afterCR = ev.Code == controls.CR
	if ev.Kind != iso2022.KindText {
		defer func() { f.last, f.lastIsWidened = 0, false }()
	}
	switch ev.Kind {
	case iso2022.KindText, iso2022.KindError:
		return f.appendText(dst, screen.Shown(ev), screen.IsEastAsian(ev))
	case iso2022.KindControl:
		code := screen.ControlOf(ev)
		isBareLF := ev.Code == controls.LF && ev.Control == nil && !afterCR
		if isBareLF && f.LFReturns {
			return append(dst, "\r\n"...)
		}
		if isBareLF && f.ExactLF {
			return append(dst, "\x1bD"...)
		}
		if code.Category() == controls.FormatEffector {
			return append(dst, ev.Text...)
		}
		if code.IsC1() {
			return f.appendEscape(dst, string(rune(code-0x40)))
		}
	case iso2022.KindEscape:
		return f.appendEscape(dst, string(ev.Text[1:]))
	case iso2022.KindSequence:
		if seq, ok := controls.ParseSequence(ev.Text); ok {
			return f.appendSequence(dst, seq, ev.Text[2:])
		}
	}
	return dst
}

// appendText appends the characters of an event. The real terminal reads UTF-8, and so gives only one cell to a
// character that [screen.IsWidened]. A SPACE after that character keeps the cursor where the recorded program had it.
// If such a character starts in the last column, only the SPACE wraps.
func (f *Filter) appendText(dst, text []byte, isEastAsian bool) []byte {
	for len(text) > 0 && (isEastAsian || f.lastIsWidened) {
		r, size := utf8.DecodeRune(text)
		if f.lastIsWidened && cellwidth.Of(r) == 0 {
			// A combining mark belongs to the character before the SPACE.
			dst = append(utf8.AppendRune(append(dst, '\b'), r), ' ')
		} else {
			f.last, f.lastIsWidened = r, isEastAsian && screen.IsWidened(r)
			dst = f.appendLast(dst)
		}
		text = text[size:]
	}
	if r, n := utf8.DecodeLastRune(text); n > 0 {
		f.last = r
	}
	return append(dst, text...)
}

func (f *Filter) appendLast(dst []byte) []byte {
	dst = utf8.AppendRune(dst, f.last)
	if f.lastIsWidened {
		dst = append(dst, ' ')
	}
	return dst
}

func (f *Filter) appendEscape(dst []byte, body string) []byte {
	switch body {
	case "c": // RIS is not passed on, because it would also reset the user's own settings.
		return append(f.AppendRestore(dst), "\x1b[H\x1b[2J"...)
	case "H":
		f.tabs = true
	case "7", "8", "D", "E", "M", "#3", "#4", "#5", "#6", "#8":
	default:
		return dst
	}
	return append(append(dst, '\x1b'), body...)
}

// appendSequence appends a control sequence, if it is one that draws. body has the bytes after CSI.
func (f *Filter) appendSequence(dst []byte, seq controls.Sequence, body []byte) []byte {
	final, intermediates := seq.Final, string(seq.Intermediates)
	isPlain := seq.Private == 0 && intermediates == ""
	isPrivate := seq.Private == '?' && intermediates == ""
	passes := false
	switch {
	case isPlain && final == controls.REP:
		return f.appendRepeats(dst, seq.Params.At(0, 1))
	case isPlain:
		passes = f.admitPlain(seq)
	case isPrivate && (final == controls.DECSET || final == controls.DECRST):
		return f.appendModes(dst, seq)
	case isPrivate:
		passes = final == controls.DECSED || final == controls.DECSEL
	case seq.Private != 0:
	case intermediates == "!" && final == controls.DECSTR && len(seq.Params) == 0:
		return f.appendSoftReset(dst)
	case intermediates == `"`:
		passes = final == controls.DECSCA
	case intermediates == " ":
		passes = final == controls.SL || final == controls.SR
	case intermediates == "'":
		passes = final == controls.DECIC || final == controls.DECDC
	}
	if !passes {
		return dst
	}
	return append(append(dst, "\x1b["...), body...)
}

// admitPlain reports whether a sequence with no private marker and no intermediate byte may pass. It notes what
// such a sequence changes.
func (f *Filter) admitPlain(seq controls.Sequence) bool {
	switch seq.Final {
	case controls.SM, controls.RM:
		const insertMode = "4"
		if string(seq.Params) != insertMode {
			return false
		}
		f.inserting = seq.Final == controls.SM
	case controls.SGR:
		f.styled = true
	case controls.DECSTBM:
		f.region = true
	case controls.TBC:
		f.tabs = true
	case controls.ED:
		return seq.Params.At(0, 0) <= 2 // ED 3 would wipe the user's scrollback.
	case controls.SD:
		return bytes.IndexByte(seq.Params, ';') < 0 // With several parameters, the sequence starts mouse tracking.
	case controls.CUU, controls.CUD, controls.CUF, controls.CUB, controls.CNL, controls.CPL, controls.CHA, controls.CUP,
		controls.HPA, controls.HPR, controls.VPA, controls.VPR, controls.HVP, controls.CHT, controls.CBT,
		controls.SCOSC, controls.SCORC,
		controls.ICH, controls.DCH, controls.ECH, controls.EL, controls.IL, controls.DL, controls.SU:
	default:
		return false
	}
	return true
}

// appendRepeats carries out REP. The terminal cannot be left to do that, because some terminals repeat only ASCII,
// and line drawing has become UTF-8. The count is cut to the widest row, so that one byte of a log gives at most about
// 700 bytes of output.
func (f *Filter) appendRepeats(dst []byte, count int) []byte {
	if f.last == 0 {
		return dst
	}
	return append(dst, bytes.Repeat(f.appendLast(nil), min(max(count, 1), screen.MaxCols))...)
}

func (f *Filter) appendModes(dst []byte, seq controls.Sequence) []byte {
	on := seq.Final == controls.DECSET
	for param := range seq.Params.All {
		for _, mode := range passedModes {
			if mode.number == param.Value {
				if f.changed == nil {
					f.changed = map[int]bool{}
				}
				f.changed[mode.number] = on != mode.byDefault
				dst = appendMode(dst, mode.number, on)
			}
		}
	}
	return dst
}

func appendMode(dst []byte, number int, on bool) []byte {
	dst = strconv.AppendInt(append(dst, "\x1b[?"...), int64(number), 10)
	if on {
		return append(dst, controls.DECSET)
	}
	return append(dst, controls.DECRST)
}

// AppendRestore appends the bytes that undo all that the recording has changed, except its text.
func (f *Filter) AppendRestore(dst []byte) []byte {
	dst = f.appendDefaults(dst, pageModes)
	if f.tabs {
		dst = append(dst, "\x1b7\x1b[3g\r"...)
		dst = append(append(dst, strings.Repeat("\x1b[8C\x1bH", screen.MaxCols/8)...), "\x1b[g\x1b8"...)
		f.tabs = false
	}
	return f.appendSoftReset(dst)
}

// AppendPage appends the bytes that enter or leave the alternate page as the recording did, if the recording is on that
// page.
func (f *Filter) AppendPage(dst []byte, enters bool) []byte {
	for _, mode := range pageModes {
		if f.changed[mode.number] {
			dst = appendMode(dst, mode.number, enters)
		}
	}
	return dst
}

func (f *Filter) appendSoftReset(dst []byte) []byte {
	if f.region { // Setting the region moves the cursor, so the cursor is saved and restored.
		dst = append(dst, "\x1b7\x1b[r\x1b8"...)
	}
	dst = f.appendDefaults(dst, displayModes)
	if f.inserting {
		dst = append(dst, "\x1b[4l"...)
	}
	if f.styled {
		dst = append(dst, "\x1b[0m"...)
	}
	// f.styled stays set, because a later DECRC may bring a style back.
	f.region, f.inserting = false, false
	return dst
}

func (f *Filter) appendDefaults(dst []byte, modes []privateMode) []byte {
	for _, mode := range modes {
		if f.changed[mode.number] {
			dst = appendMode(dst, mode.number, mode.byDefault)
			delete(f.changed, mode.number)
		}
	}
	return dst
}
