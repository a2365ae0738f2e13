package screen

import "example.com/iso2022/controls"

// control acts on a C0 or C1 control.
func (s *Screen) control(code controls.Code) {
	switch code {
	case controls.BS:
		s.moveLeft(1)
	case controls.HT:
		s.tab(1, 1)
	case controls.LF, controls.VT, controls.FF:
		s.lineFeed()
	case controls.CR:
		s.x, s.wrapNext = 0, false
	case controls.IND:
		s.index()
	case controls.NEL:
		s.index()
		s.x = 0
	case controls.RI:
		s.reverseIndex()
	case controls.HTS:
		s.tabs[s.x] = true
	}
}

// escape acts on an escape sequence. The body is the bytes after ESC, and code is the C1 control that the sequence
// stands for, if any.
func (s *Screen) escape(code controls.Code, body []byte) {
	switch string(body) {
	case "7": // DECSC
		s.saved = s.cursor
	case "8": // DECRC
		s.restoreCursor()
	case "#8": // DECALN
		s.align()
	case "c": // RIS
		s.show(false)
		s.newLineMode, s.reverseWrap, s.links.current = false, false, 0
		s.softReset()
		s.eraseInDisplay(whole, false)
		s.eraseRows(s.alternate.rows)
		s.resetTabs()
		s.home()
	default:
		s.control(code)
	}
}

// sequence acts on a control sequence.
func (s *Screen) sequence(seq *controls.Sequence) eventClass {
	switch intermediates := string(seq.Intermediates); {
	case seq.IsSGR():
		if s.options.Styled {
			s.style.apply(seq.Params)
		}
	case seq.Private == 0 && intermediates == "":
		return s.standardSequence(seq)
	case seq.Private == '?' && intermediates == "":
		s.privateSequence(seq)
	case intermediates == "!" && seq.Final == 'p': // DECSTR
		s.softReset()
	case intermediates == `"` && seq.Final == 'q': // DECSCA
		s.style.set(protected, seq.Params.At(0, 0) == 1)
	case intermediates == " " && (seq.Final == '@' || seq.Final == 'A'): // SL, SR
		s.shiftColumns(0, seq.Params.At(0, 1), seq.Final == 'A')
	case intermediates == "'" && (seq.Final == '}' || seq.Final == '~'): // DECIC, DECDC
		s.shiftColumns(s.x, seq.Params.At(0, 1), seq.Final == '}')
	}
	return otherEvent
}

// shiftColumns inserts or deletes n columns at x, in every row of the scroll region.
func (s *Screen) shiftColumns(x, n int, insert bool) {
	if s.y < s.top || s.y > s.bottom {
		return
	}
	n = clamp(n, 1, s.cols-x)
	for _, r := range s.rows[s.top : s.bottom+1] {
		s.effort += int64(s.cols)
		if insert {
			r.insert(x, n, s.cols, s.blankCell())
		} else {
			r.remove(x, n, s.cols, s.blankCell())
		}
	}
}

// standardSequence acts on a control sequence that has no private or intermediate bytes.
func (s *Screen) standardSequence(seq *controls.Sequence) (class eventClass) {
	selector := seq.Params.At(0, 0)
	n := max(selector, 1)
	switch seq.Final {
	case 'A': // CUU
		s.moveDown(-n)
	case 'B': // CUD
		s.moveDown(n)
	case 'e': // VPR, which no margin stops
		s.MoveTo(s.x, s.y+n)
	case 'C', 'a': // CUF, HPR
		s.MoveTo(s.x+n, s.y)
	case 'D': // CUB
		s.moveLeft(n)
	case 'E': // CNL
		s.x = 0
		s.moveDown(n)
	case 'F': // CPL
		s.x = 0
		s.moveDown(-n)
	case 'G', '`': // CHA, HPA
		s.MoveTo(n-1, s.y)
	case 'H', 'f': // CUP, HVP
		s.address(max(seq.Params.At(1, 1), 1)-1, s.RowAt(n))
		if s.x == 0 && s.y == 0 {
			class = homed
		}
	case 'd': // VPA
		s.address(s.x, s.RowAt(n))
	case 'I': // CHT
		s.tab(n, 1)
	case 'Z': // CBT
		s.tab(n, -1)
	case 'g': // TBC
		if selector == 0 {
			s.tabs[s.x] = false
		} else if selector == 3 {
			clear(s.tabs[:])
		}
	case 'J': // ED
		s.eraseInDisplay(selector, false)
	case 'K': // EL
		s.eraseInLine(selector, false)
	case 'r': // DECSTBM
		s.setRegion(n, seq.Params.At(1, 0))
	case 's': // SCOSC
		s.saved = s.cursor
	case 'u': // SCORC
		s.restoreCursor()
	case 'h', 'l': // SM, RM
		s.setModes(seq.Params, seq.Final == 'h')
	default:
		s.editSequence(seq.Final, n)
	}
	return class
}

// editSequence acts on the standard sequences that insert, delete or repeat something n times.
func (s *Screen) editSequence(final byte, n int) {
	line, columns := s.rows[s.y], min(n, s.cols-s.x)
	inRegion := s.top <= s.y && s.y <= s.bottom
	switch {
	case final == '@': // ICH
		line.insert(s.x, columns, s.cols, s.blankCell())
		s.wrapNext = false
	case final == 'P': // DCH
		line.remove(s.x, columns, s.cols, s.blankCell())
		s.wrapNext = false
	case final == 'X': // ECH
		s.eraseCells(line, s.x, s.x+columns, false)
		s.wrapNext = false
	case final == 'L' && inRegion: // IL
		s.insertRows(s.y, n)
		s.MoveTo(0, s.y)
	case final == 'M' && inRegion: // DL
		s.deleteRows(s.y, n)
		s.MoveTo(0, s.y)
	case final == 'S': // SU
		s.scrollUp(n)
	case final == 'T': // SD
		s.insertRows(s.top, n)
	case final == 'b' && s.previous == printed && s.lastChar != 0: // REP
		s.repeatLast(n)
	}
}
