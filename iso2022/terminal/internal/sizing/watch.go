package sizing

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Wants reports whether ev must go to [Sizer.Apply]. If not, the caller may give ev straight to the screen.
// Text, LF, SGR and EL are most of a log and seldom matter here, so this method knows them without
// parsing, and is kept small enough for the compiler to inline.
func (z *Sizer) Wants(ev *iso2022.Event) bool {
	switch {
	case z.watchesAll:
		return true
	case ev.Kind == iso2022.KindSequence:
		final := ev.Text[len(ev.Text)-1]
		return final != 'K' && final != 'm' || ev.Text[2] == '>'
	case ev.Kind == iso2022.KindControl:
		return ev.Code != controls.LF || ev.Control != nil
	}
	return ev.Kind == iso2022.KindEscape
}

// Apply learns what it can from ev, and then draws ev on the screen or holds ev back.
func (z *Sizer) Apply(ev *iso2022.Event) {
	if z.doubt.kind == noDoubt || !z.settle(ev) {
		z.watch(ev)
	}
	z.watchesAll = z.doubt.kind != noDoubt || z.width.certainty == widthGuessed || z.editor.revisits
}

// watch shows ev to the rules that concern it, and draws ev.
func (z *Sizer) watch(ev *iso2022.Event) {
	switch ev.Kind {
	case iso2022.KindText, iso2022.KindError:
		z.beforeText()
	case iso2022.KindControl:
		switch code := screen.ControlOf(ev); code {
		case controls.BS, controls.CR:
			z.beforeMoveBack(code)
		case controls.LF, controls.VT, controls.FF:
			z.beforeLineFeed()
		}
	case iso2022.KindEscape:
		if body := string(ev.Text[1:]); body == "=" || body == ">" { // DECKPAM, DECKPNM
			z.editor.keypad = body == "="
		}
	case iso2022.KindSequence:
		if seq, ok := controls.ParseSequence(ev.Text); ok {
			z.watchSequence(&seq)
			return
		}
	}
	z.screen.Apply(ev)
}

// watchSequence is watch for a control sequence.
func (z *Sizer) watchSequence(seq *controls.Sequence) {
	const bracketedPaste = 2004
	switch bare := len(seq.Intermediates) == 0; {
	case bare && seq.Private == 0:
		z.watchStandardSequence(seq)
		return
	case seq.Private == '>' && seq.Final == 'm': // XTMODKEYS
		z.vim.isRunning = true
	case bare && seq.Private == '?' && (seq.Final == 'h' || seq.Final == 'l'):
		// A list of modes takes effect in order, and the rule for bracketed paste depends on the modes before it.
		for mode := range seq.Params.All {
			if mode.Value == bracketedPaste {
				z.setEditing(seq.Final == 'h')
			}
			z.screen.SetPrivateMode(mode.Value, seq.Final == 'h')
		}
		return
	}
	z.screen.ApplySequence(seq)
}

// watchStandardSequence is watch for a control sequence with no private or intermediate bytes.
func (z *Sizer) watchStandardSequence(seq *controls.Sequence) {
	s, n := z.screen, max(seq.Params.At(0, 1), 1)
	x, y := s.Cursor()
	switch seq.Final {
	case 'A', 'F': // CUU, CPL
		if seq.Final == 'F' {
			s.MoveTo(0, y)
		}
		if z.holdEditorMoveUp(n) {
			return
		}
		z.beforeMoveUp(n)
	case 'B', 'E': // CUD, CNL
		z.addRowsBelowPrompt(n)
	case 'C', 'a': // CUF, HPR
		z.moveAlongRow(seq, x+n)
		return
	case 'G', '`': // CHA, HPA
		z.moveAlongRow(seq, n-1)
		return
	case 'H', 'f': // CUP, HVP
		z.beforeAddress(max(seq.Params.At(1, 1), 1)-1, s.RowAt(n))
	case 'd': // VPA
		z.beforeAddress(x, s.RowAt(n))
	case 'r': // DECSTBM
		z.beforeRegion(n, seq.Params.At(1, 0))
	case '@', 'P': // ICH, DCH
		z.noteEdit()
	}
	s.ApplySequence(seq)
}
