package iso2022

import (
	"bytes"
	"errors"
	"io"
)

// InputOffset returns where in the input the character at textOffset of the decoded text
// starts, with its marks or its single shift. Use it to point a search hit or a cursor at the bytes.
//
// It decodes from the machine's state, which it leaves unchanged: input is the stream from
// there on, and textOffset counts the bytes that Transform would write from there. At the end
// of the text it returns the end of the input, and past that io.ErrUnexpectedEOF.
// It calls no OnFault, and knows nothing of Options.Overstrike.
func (m *Machine) InputOffset(input io.Reader, textOffset int64) (int64, error) {
	if !m.isUsable() {
		return 0, m.whyUnusable()
	}
	if textOffset < 0 {
		return 0, errors.New("iso2022: negative offset")
	}
	r := m.profile.NewReader(input)
	probe, left := &r.machine, textOffset+int64(m.state.sent)
	probe.restore(m.state)
	probe.state.sent = 0
	lead := int64(-1) // where the shift or the marks before the next character start
	for ev := &probe.event; ; {
		src := r.buffer[r.start:r.end]
		// Far from the place, whole runs will do. No run has twice as much text as MaxPiece.
		if left > 2*MaxPiece && probe.mayRunFast(src) {
			if text, n, _ := probe.fastRun(src); n > 0 {
				r.start, left = r.start+n, left-int64(len(text))
				continue
			}
		}
		*ev = Event{}
		n, err := probe.nextStep(ev, src, r.atEOF)
		if r.start += n; err == ErrNeedMore {
			if err = r.fill(); err == nil {
				continue
			}
		}
		switch {
		case err == io.EOF && left == 0:
			return probe.state.offset, nil
		case err == io.EOF:
			return 0, io.ErrUnexpectedEOF
		case err != nil:
			return 0, err
		}
		switch text := probe.Output(ev); {
		case int64(len(text)) <= left:
			left -= int64(len(text))
		case ev.Kind == KindText && lead >= 0:
			return lead, nil
		case ev.Kind != KindText && bytes.Equal(text, ev.Raw): // a sequence or string, passed on as it is
			return ev.Offset + left, nil
		default:
			return ev.Offset, nil
		}
		if s := &probe.state; s.phase != afterMarks && s.phase != afterSingleShift {
			lead = -1
		} else if lead < 0 {
			lead = ev.Offset
		}
	}
}
