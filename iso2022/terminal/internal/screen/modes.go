package screen

import "example.com/iso2022/controls"

// softReset is DECSTR, which resets the modes and keeps the text.
func (s *Screen) softReset() {
	s.top, s.bottom = 0, len(s.rows)-1
	s.style, s.saved = Style{}, cursor{}
	s.origin = false
	s.noWrap = false
	s.insertMode = false
}

func (s *Screen) setModes(modes controls.Params, on bool) {
	for mode := range modes.All {
		switch mode.Value {
		case 4: // IRM
			s.insertMode = on
		case 20: // LNM
			s.newLineMode = on
		}
	}
}

func (s *Screen) privateSequence(seq *controls.Sequence) {
	switch seq.Final {
	case controls.DECSED:
		s.eraseInDisplay(seq.Params.At(0, 0), true)
	case controls.DECSEL:
		s.eraseInLine(seq.Params.At(0, 0), true)
	case controls.DECSET, controls.DECRST:
		for mode := range seq.Params.All {
			s.SetPrivateMode(mode.Value, seq.Final == controls.DECSET)
		}
	}
}

// SetPrivateMode sets or resets one of DEC's modes, as CSI ? mode h and CSI ? mode l do. It counts as an event.
func (s *Screen) SetPrivateMode(mode int, on bool) {
	s.textRowsToCells()
	s.previous = otherEvent
	switch mode {
	case 3: // DECCOLM clears the screen. It does not resize it, because a recording has its own events for that.
		s.top, s.bottom = 0, len(s.rows)-1
		s.eraseInDisplay(whole, false)
		s.home()
	case 6: // DECOM
		s.origin = on
		s.home()
	case 7: // DECAWM
		if s.noWrap == on {
			s.noWrap, s.wrapNext = !on, false
		}
	case 45: // reverse wrap
		s.reverseWrap = on
	case 47: // the alternate page
		s.show(on)
	case 1047: // the alternate page, which is erased on leaving
		s.show(on)
		if !on {
			s.eraseRows(s.alternate.rows)
		}
	case 1048: // the saved cursor
		if on {
			s.saved = s.cursor
		} else {
			s.restoreCursor()
		}
	case 1049: // the saved cursor and the alternate page, which is erased on entering
		if on && s.page == &s.primary {
			s.saved = s.cursor
			s.show(true)
			s.eraseRows(s.rows)
		} else if !on && s.page == &s.alternate {
			s.show(false)
			s.restoreCursor()
		}
	}
}

// show switches to the alternate page, or to the primary page.
func (s *Screen) show(alternate bool) {
	if alternate == s.OnAlternate() {
		return
	}
	s.observer.BeforeSwitch()
	if alternate {
		s.page = &s.alternate
	} else {
		s.page = &s.primary
	}
}
