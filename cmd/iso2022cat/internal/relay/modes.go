package relay

import (
	"fmt"

	"example.com/iso2022/controls"
)

// privateModes lists DEC's private modes that would get in a shell's way if a program left them changed.
var privateModes = [...]struct {
	number      int
	isUsuallyOn bool
}{
	{1049, false}, {1047, false}, {47, false}, // the alternate screen
	{1, false}, {2004, false}, // the forms of the arrow keys and of a paste
	{5, false}, {7, true}, {25, true}, // reverse video, autowrap and the visible cursor
	{1000, false}, {1002, false}, {1003, false}, {1004, false}, {1006, false}, // reports of the mouse and the focus
}

// screenModes follows the modes that the output sets on the real terminal.
type screenModes struct {
	isChanged        [len(privateModes)]bool
	hasKeypadMode    bool
	hasSetMargins    bool
	hasSetRenditions bool
}

// noteSequence takes a control sequence that goes to the terminal.
func (m *screenModes) noteSequence(text []byte) {
	sequence, ok := controls.ParseSequence(text)
	switch {
	case !ok || len(sequence.Intermediates) > 0:
	case sequence.IsSGR():
		m.hasSetRenditions = true
	case sequence.Private == 0 && sequence.Final == controls.DECSTBM:
		m.hasSetMargins = len(sequence.Params) > 0
	case sequence.Private == '?' && (sequence.Final == controls.SM || sequence.Final == controls.RM):
		for param := range sequence.Params.All {
			for i, mode := range privateModes {
				if mode.number == param.Value {
					m.isChanged[i] = (sequence.Final == controls.SM) != mode.isUsuallyOn
				}
			}
		}
	}
}

// noteEscape takes an escape sequence that goes to the terminal.
func (m *screenModes) noteEscape(text []byte) {
	switch string(text) {
	case "\x1b=":
		m.hasKeypadMode = true
	case "\x1b>":
		m.hasKeypadMode = false
	case fullReset:
		*m = screenModes{}
	}
}

// undo returns the sequences that bring back the usual modes.
func (m *screenModes) undo() (text []byte) {
	if m.hasSetMargins {
		text = append(text, "\x1b7\x1b[r\x1b8"...) // Setting the margins moves the cursor, so the cursor is saved.
	}
	for i, mode := range privateModes {
		final := controls.RM
		if mode.isUsuallyOn {
			final = controls.SM
		}
		if m.isChanged[i] {
			text = fmt.Appendf(text, "\x1b[?%d%c", mode.number, final)
		}
	}
	if m.hasKeypadMode {
		text = append(text, "\x1b>"...)
	}
	if m.hasSetRenditions {
		text = append(text, "\x1b[m"...)
	}
	return text
}
