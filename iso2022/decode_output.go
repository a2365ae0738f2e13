package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file changes how decoded text is presented. It makes controls visible for ShowControls, and applies
// Options.ArabicDigits and Options.Mirror.

// showControls returns the output of ev under ShowControls. The event is neither text nor a fault.
func (m *Machine) showControls(ev *Event) []byte {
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
	case ev.Kind == KindSkipped || (ev.Kind == KindPartial && ev.Code == 0):
		// These bytes add nothing, because an earlier fault or a later character stands for them.
	default:
		raw := ev.Raw
		if m.state.units != nil {
			raw = b.window
		}
		for i, c := range raw {
			if c < 0x80 || (i == 0 && controls.Code(c).IsC1()) {
				b.shown = appendVisible(b.shown, rune(c))
			} else {
				b.shown = append(syntax.AppendHex(append(b.shown, '<'), c), '>')
			}
		}
	}
	return b.shown
}

// appendVisible appends r to dst. It writes a C0 control or DEL as its Unicode control picture, and a C1 control as
// its acronym in angle brackets.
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

// reshape returns a copy of text with Options.ArabicDigits and Options.Mirror applied. The next
// call overwrites the copy.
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
