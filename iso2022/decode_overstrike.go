package iso2022

import (
	"io"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/overstrike"
	"example.com/iso2022/iso2022/internal/table"
)

// This file implements Options.Overstrike. It feeds the machine's events to an overstrike.Line, which composes the
// characters that BS or CR puts in one position.

// overstriker is the Transformer for Options.Overstrike. It holds back each line until the line ends, because a CR
// could still return to any position in the line.
type overstriker struct {
	machine *Machine
	line    overstrike.Line
	ready   []byte // text that is finished, and waits to be written
	sent    int    // how many bytes of ready have been written
	err     error  // the error to return once all of ready has been written
	// keepsEndState leaves the machine in the state that the stream ended in. Otherwise the end of a stream resets
	// the machine.
	keepsEndState bool
}

// Reset returns to the start state, and drops the line that is held back.
func (o *overstriker) Reset() {
	o.machine.Reset()
	o.line.Clear()
	o.ready = o.ready[:0]
	o.sent = 0
	o.err = nil
}

// Transform implements transform.Transformer. Each round writes the text that is ready, and then reads one more event.
func (o *overstriker) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for {
		if rest := o.ready[o.sent:]; len(rest) > len(dst)-nDst {
			n := copy(dst[nDst:], rest[:wholeRunes(rest, len(dst)-nDst, nDst == 0)])
			o.sent += n
			return nDst + n, nSrc, transform.ErrShortDst
		}
		nDst += copy(dst[nDst:], o.ready[o.sent:])
		o.ready, o.sent = o.ready[:0], 0
		if o.err != nil {
			return nDst, nSrc, transformError(o.err)
		}

		ev, n, err := o.machine.Next(src[nSrc:], atEOF)
		if err == nil {
			err = o.print(ev)
		}
		switch {
		case err == ErrNeedMore && nSrc == len(src):
			return nDst, nSrc, nil
		case err == ErrNeedMore:
			return nDst, nSrc, transform.ErrShortSrc
		case err == io.EOF && o.line.Empty():
			if !o.keepsEndState {
				o.Reset()
			}
			return nDst, nSrc, nil
		case err == io.EOF:
			o.ready = o.line.Flush(o.ready)
		case err != nil:
			o.ready, o.err = o.line.Flush(o.ready), err
		default:
			nSrc += n
		}
	}
}

// print adds the output of ev to the line. LF, VT and FF end the line, which then becomes ready.
func (o *overstriker) print(ev *Event) error {
	m := o.machine
	text := m.Output(ev)
	moves := ev.Kind == KindControl && len(text) == 1 && kernel.IsFormatEffector(text[0])
	switch {
	case ev.Kind == KindText || (ev.Kind == KindError && ev.Code == 0):
		// A fault inside a control string takes no position, so it does not come here.
		return o.printText(ev, text)
	case moves && '\n' <= text[0] && text[0] <= '\f':
		o.ready = append(o.line.Flush(o.ready), text...)
		return nil
	}
	if err := o.makeRoom(ev, ev.Offset); err != nil {
		return err
	}
	if moves {
		o.line.Move(controls.Code(text[0]))
	} else {
		o.line.InsertControl(text)
	}
	return nil
}

// printText strikes each character of text at the active position. In strict mode, it returns an error if the
// format forbids what is struck.
func (o *overstriker) printText(ev *Event, text []byte) error {
	p := o.machine.profile
	f := &p.format
	// In some sets a vowel sign takes a position of its own, and joins a letter only if it is struck over the letter.
	spacing := table.TraitsOf(ev.Set).SpacingMarks
	for i, count := 0, 0; i < len(text); count++ {
		r, n := utf8.DecodeRune(text[i:])
		offset := ev.Offset + int64(i)
		if ev.Set != nil {
			offset = ev.Offset + int64(count*ev.Set.Width())
		}
		if err := o.makeRoom(ev, offset); err != nil {
			return err
		}
		if p.options.Strict && f.NoComposition && r != ' ' && o.line.Occupied() {
			return &Error{
				Cause: Forbidden, Offset: offset, Set: ev.Set,
				profile: f.Name, detail: "composing characters with BS or CR",
			}
		}
		char, isMark := text[i:i+n], unicode.Is(unicode.Mn, r)
		switch {
		case !spacing || !o.line.MeetsVowel(r):
			o.line.Strike(char, isMark && !spacing)
		case p.options.Strict && f.NoStruckVowels:
			o.line.Unstrike() // The fault is the pair of characters, so neither of them is written.
			return &Error{
				Cause: Forbidden, Offset: offset, Set: ev.Set,
				profile: f.Name, detail: "striking a vowel over a letter",
			}
		default:
			o.line.Join(char, isMark)
		}
		i += n
	}
	return nil
}

// makeRoom makes the line ready if it has reached MaxOverstrikeLine, and reports that as a fault at offset. No text
// is lost, but later characters cannot strike over that part of the line.
func (o *overstriker) makeRoom(ev *Event, offset int64) error {
	if o.line.Size() < MaxOverstrikeLine {
		return nil
	}
	m := o.machine
	fault := m.reusedFault()
	*fault = Error{Cause: LimitExceeded, Offset: offset, Set: ev.Set, detail: "a line is too long to overstrike"}
	if m.profile.options.Strict {
		return fault.Clone()
	}
	m.report(fault)
	o.ready = o.line.Flush(o.ready)
	return nil
}
