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
		s.newLineMode, s.reverseWrap = false, false
		s.links.current = 0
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
	case intermediates == "!" && seq.Final == controls.DECSTR:
		s.softReset()
	case intermediates == `"` && seq.Final == controls.DECSCA:
		s.style.set(protected, seq.Params.At(0, 0) == 1)
	case intermediates == " " && (seq.Final == controls.SL || seq.Final == controls.SR):
		s.shiftColumns(0, seq.Params.At(0, 1), seq.Final == controls.SR)
	case intermediates == "'" && (seq.Final == controls.DECIC || seq.Final == controls.DECDC):
		s.shiftColumns(s.x, seq.Params.At(0, 1), seq.Final == controls.DECIC)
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
	case controls.CUU:
		s.moveDown(-n)
	case controls.CUD:
		s.moveDown(n)
	case controls.VPR: // No margin stops this move.
		s.MoveTo(s.x, s.y+n)
	case controls.CUF, controls.HPR:
		s.MoveTo(s.x+n, s.y)
	case controls.CUB:
		s.moveLeft(n)
	case controls.CNL:
		s.x = 0
		s.moveDown(n)
	case controls.CPL:
		s.x = 0
		s.moveDown(-n)
	case controls.CHA, controls.HPA:
		s.MoveTo(n-1, s.y)
	case controls.CUP, controls.HVP:
		s.address(max(seq.Params.At(1, 1), 1)-1, s.RowAt(n))
		if s.x == 0 && s.y == 0 {
			class = homed
		}
	case controls.VPA:
		s.address(s.x, s.RowAt(n))
	case controls.CHT:
		s.tab(n, 1)
	case controls.CBT:
		s.tab(n, -1)
	case controls.TBC:
		if selector == 0 {
			s.tabs[s.x] = false
		} else if selector == 3 {
			clear(s.tabs[:])
		}
	case controls.ED:
		s.eraseInDisplay(selector, false)
	case controls.EL:
		s.eraseInLine(selector, false)
	case controls.DECSTBM:
		s.setRegion(n, seq.Params.At(1, 0))
	case controls.SCOSC:
		s.saved = s.cursor
	case controls.SCORC:
		s.restoreCursor()
	case controls.SM, controls.RM:
		s.setModes(seq.Params, seq.Final == controls.SM)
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
	case final == controls.ICH:
		line.insert(s.x, columns, s.cols, s.blankCell())
		s.wrapNext = false
	case final == controls.DCH:
		line.remove(s.x, columns, s.cols, s.blankCell())
		s.wrapNext = false
	case final == controls.ECH:
		s.eraseCells(line, s.x, s.x+columns, false)
		s.wrapNext = false
	case final == controls.IL && inRegion:
		s.insertRows(s.y, n)
		s.MoveTo(0, s.y)
	case final == controls.DL && inRegion:
		s.deleteRows(s.y, n)
		s.MoveTo(0, s.y)
	case final == controls.SU:
		s.scrollUp(n)
	case final == controls.SD:
		s.insertRows(s.top, n)
	case final == controls.REP && s.previous == printed && s.lastChar != 0:
		s.repeatLast(n)
	}
}
