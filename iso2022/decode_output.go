package iso2022

import (
	"strings"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// ControlPolicy says which controls a Transformer writes.
type ControlPolicy uint8

// The policies. Designations and shifts are obeyed under all of them.
const (
	// KeepControls passes controls, sequences and strings on unchanged.
	KeepControls ControlPolicy = iota
	// SafeControls keeps the format effectors and SGR, which sets colours.
	SafeControls
	// StripControls keeps the format effectors: BS, HT, LF, VT, FF and CR.
	StripControls
	// ShowControls keeps HT and LF and makes all else visible, designations and
	// shifts too: ESC as ␛, CSI as <CSI>.
	ShowControls
)

// String returns "keep", "safe", "strip" or "show".
func (c ControlPolicy) String() string { return nameOf([]string{"keep", "safe", "strip", "show"}, c) }

// Output returns what ev, the latest event, adds to the text under Options.Controls: just what
// a decoder would write. ev.Text is not filtered. The result is borrowed like the event.
func (m *Machine) Output(ev *Event) []byte {
	if ev == nil || !m.isUsable() {
		return nil
	}
	policy := m.profile.options.Controls
	switch {
	case policy == KeepControls || ev.Kind == KindText || ev.Kind == KindError:
		return ev.Text
	case policy == ShowControls:
		return m.show(ev)
	case ev.Control != nil, ev.Kind == KindControl && kernel.IsFormatEffector(byte(ev.Code)):
		return ev.Text
	case ev.Kind == KindSequence && policy == SafeControls:
		if seq, ok := controls.ParseSequence(ev.Text); ok && seq.IsSGR() {
			// Both introducers are two bytes here, and many terminals know only this one.
			b := m.scratch()
			b.shown = append(append(b.shown[:0], syntax.ESC, '['), ev.Text[2:]...)
			return b.shown
		}
	}
	return nil
}

func (m *Machine) show(ev *Event) []byte {
	b := m.scratch()
	b.shown = b.shown[:0]
	switch {
	case ev.Control != nil && ev.Control.Text != "\n":
		b.shown = append(append(b.shown, '<'), ev.Control.Acronym...)
		for _, c := range ev.Params {
			b.shown = syntax.AppendHex(append(b.shown, ' '), c)
		}
		b.shown = append(b.shown, '>')
	case ev.Control != nil, ev.Kind == KindControl && (ev.Code == controls.HT || ev.Code == controls.LF):
		return ev.Text
	case ev.Kind == KindControl:
		b.shown = appendVisible(b.shown, rune(ev.Code))
	case ev.Kind == KindString:
		for text := ev.Text; len(text) > 0; {
			r, n := utf8.DecodeRune(text)
			b.shown, text = appendVisible(b.shown, r), text[n:]
		}
	case ev.Kind == KindSkipped || ev.Kind == KindPartial && ev.Code == 0:
		// The fault, or the base character, stands for these.
	default:
		raw := ev.Raw
		if m.state.units != nil {
			raw = b.window
		}
		for i, c := range raw {
			if c < 0x80 || i == 0 && controls.Code(c).IsC1() {
				b.shown = appendVisible(b.shown, rune(c))
			} else {
				b.shown = append(syntax.AppendHex(append(b.shown, '<'), c), '>')
			}
		}
	}
	return b.shown
}

func appendVisible(dst []byte, r rune) []byte {
	switch {
	case r < ' ':
		r += '␀'
	case r == rune(syntax.DEL):
		r = '␡'
	case syntax.IsControl(r):
		return append(append(append(dst, '<'), controlName(r)...), '>')
	}
	return utf8.AppendRune(dst, r)
}

// reshape applies Options.ArabicDigits and Options.Mirror to graphic text.
func (m *Machine) reshape(text []byte) []byte {
	b := m.scratch()
	b.shaped = b.shaped[:0]
	for _, c := range text {
		if c < utf8.RuneSelf {
			b.shaped = utf8.AppendRune(b.shaped, m.profile.options.shape(rune(c)))
		} else {
			b.shaped = append(b.shaped, c)
		}
	}
	return b.shaped
}

// shape changes only ASCII.
func (o *Options) shape(r rune) rune {
	const pairs = "()<>[]{}"
	if o.ArabicDigits && '0' <= r && r <= '9' {
		return '٠' + r - '0'
	}
	if o.Mirror {
		if i := strings.IndexRune(pairs, r); i >= 0 {
			return rune(pairs[i^1])
		}
	}
	return r
}
