package screen

import "example.com/iso2022/controls"

func (s *Screen) softReset() {
	s.top, s.bottom = 0, len(s.rows)-1
	s.style, s.saved = Style{}, cursor{}
	s.origin, s.noWrap, s.insert = false, false, false
}

func (s *Screen) setModes(modes controls.Params, on bool) {
	for mode := range modes.All {
		switch mode.Value {
		case 4:
			s.insert = on
		case 20:
			s.newLine = on
		}
	}
}

func (s *Screen) privateSequence(seq *controls.Sequence) {
	switch seq.Final {
	case 'J': // DECSED
		s.eraseInDisplay(seq.Params.At(0, 0), true)
	case 'K': // DECSEL
		s.eraseInLine(seq.Params.At(0, 0), true)
	case 'h', 'l':
		for mode := range seq.Params.All {
			s.SetPrivateMode(mode.Value, seq.Final == 'h')
		}
	}
}

// SetPrivateMode sets or resets one of DEC's modes, as CSI ? mode h and CSI ? mode l do. It counts as an event.
func (s *Screen) SetPrivateMode(mode int, on bool) {
	s.spellOut()
	s.previous = otherEvent
	switch mode {
	case 3: // DECCOLM clears the screen; a recording notes any new size itself
		s.top, s.bottom = 0, len(s.rows)-1
		s.eraseInDisplay(whole, false)
		s.home()
	case 6:
		s.origin = on
		s.home()
	case 7:
		if s.noWrap == on {
			s.noWrap, s.wrapNext = !on, false
		}
	case 45:
		s.reverseWrap = on
	case 47:
		s.show(on)
	case 1047:
		if s.show(on); !on {
			s.eraseRows(s.alternate.rows)
		}
	case 1048:
		if on {
			s.saved = s.cursor
		} else {
			s.restoreCursor()
		}
	case 1049:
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
