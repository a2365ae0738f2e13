package relay

import (
	"bytes"
	"io"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

const (
	bell        = "\a"
	openOSC     = "\x1b]"
	fullReset   = "\x1bc"    // RIS
	erasure     = "\b \b"    // the echo that clears one column
	typedEscape = "\x1b\x18" // the echo of ESC and its antidote, CAN
)

// display decodes the program's output, and writes it in the form that a UTF-8 terminal takes.
type display struct {
	faults faultCounter

	// mutex guards the other fields, because the goroutine that sends the keys rings the bell.
	mutex   sync.Mutex
	out     io.Writer
	machine *iso2022.Machine
	input   *stream.Joiner
	text    []byte // what the current write has produced so far
	modes   screenModes
	// hasShiftedText says that the profile is not a terminal's, so that the display must follow titles and resets.
	hasShiftedText bool
	// inString says that the terminal is reading a control string, which a bell would end.
	inString bool
	owesBell bool
	// endsLinesInPrimary says that the encoding lets no line end in a set such as kanji.
	endsLinesInPrimary bool
	// spareErasures is the number of the coming erasures that are left out. It lasts until the end of the line.
	spareErasures int
}

func newDisplay(out io.Writer, profile *iso2022.Profile) *display {
	d := &display{out: out, hasShiftedText: hasShiftedText(profile), endsLinesInPrimary: traits.Of(profile).EndsLinesInG0}
	profile = outputProfile(profile)
	options := profile.Options()
	options.Controls, options.OnFault = iso2022.KeepControls, d.faults.add
	d.machine = profile.With(options).NewMachine()
	d.input = stream.NewJoiner(d.decode)
	return d
}

// Write shows all of output at once, except for a character or a sequence that its end cuts off.
func (d *display) Write(output []byte) (int, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if n, err := d.input.Write(output); err != nil {
		return n, err
	}
	return len(output), d.flush()
}

// Close ends the output.
func (d *display) Close() error {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if err := d.input.Close(); err != nil {
		return err
	}
	return d.flush()
}

// ring rings the bell, as soon as the terminal is outside any control string.
func (d *display) ring() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.owesBell = true
	_ = d.flush() // The next write of output meets any error too.
}

// skipErasures leaves out the next n erasures of the output.
func (d *display) skipErasures(n int) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.spareErasures += max(n, 0)
}

// undoModes turns off the colours and the modes that the output left on.
func (d *display) undoModes() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	_, _ = d.out.Write(d.modes.undo()) // Nothing more can be done for a terminal that has gone.
}

func (d *display) flush() (err error) {
	if d.owesBell && !d.inString {
		d.text, d.owesBell = append(d.text, bell...), false
	}
	if len(d.text) > 0 {
		_, err = d.out.Write(d.text)
		d.text = d.text[:0]
	}
	return err
}

// decode is the stream.Consumer that turns the output into d.text.
func (d *display) decode(src []byte, atEOF bool) (used int, err error) {
	for {
		// A title in an encoding such as ISO-2022-JP has designations or shifts inside it, which a control string
		// cannot have. So the machine does not see the opener, and reads the title as ordinary text.
		if d.hasShiftedText && bytes.HasPrefix(src[used:], []byte(openOSC)) && !d.machine.State().Pending() {
			d.text, d.inString = append(d.text, openOSC...), true
			d.machine.Skip(len(openOSC))
			used += len(openOSC)
			continue
		}
		// The machine would count the echo of a typed ESC as a fault of the program.
		if d.hasShiftedText && !d.inString && bytes.HasPrefix(src[used:], []byte(typedEscape)) {
			d.machine.Skip(len(typedEscape))
			used += len(typedEscape)
			continue
		}
		if rest := src[used:]; d.spareErasures > 0 {
			if bytes.HasPrefix(rest, []byte(erasure)) {
				d.spareErasures--
				d.machine.Skip(len(erasure))
				used += len(erasure)
				continue
			} else if !atEOF && bytes.HasPrefix([]byte(erasure), rest) {
				return used, nil
			}
		}
		event, n, err := d.machine.Next(src[used:], atEOF)
		if err == iso2022.ErrNeedMore || err == io.EOF {
			return used, nil
		} else if err != nil {
			return used, err
		}
		used += n
		d.show(event)
	}
}

// show adds an event to d.text, unless the event could change the terminal's character sets.
func (d *display) show(event *iso2022.Event) {
	text := d.machine.Output(event)
	switch event.Kind {
	case iso2022.KindString:
		d.inString = !event.Last
	case iso2022.KindControl:
		if isShift(event.Code) && event.Control == nil {
			return
		}
		if event.Code == controls.LF {
			defer d.endLine()
		}
		if event.Code == controls.BEL || event.Code == controls.CAN || event.Code.IsC1() {
			d.inString = event.Code.OpensString()
		}
	case iso2022.KindSequence:
		d.inString = false
		d.modes.noteSequence(text)
	case iso2022.KindEscape:
		if isShift(event.Code) || extendsCode(text) {
			return
		}
		d.inString = false
		d.modes.noteEscape(text)
		if d.hasShiftedText && string(text) == fullReset {
			// So reset(1) repairs a garbled screen. The machine owns text, so text must be copied first.
			defer d.machine.Restart()
		}
	}
	d.text = appendWithSevenBitControls(d.text, text)
}

// endLine recovers from output that was lost, as it is at Ctrl-C. A set that has the letters of ASCII stays, because
// a line may end in JIS X 0201's Roman set.
func (d *display) endLine() {
	d.spareErasures = 0
	if !d.endsLinesInPrimary {
		return
	}
	state := d.machine.State()
	if set := state.Set(state.GL()); set != nil {
		if cell, _ := set.Cell('A'); cell.Text == "A" {
			return
		}
	}
	d.machine.Restart()
}

func isShift(code controls.Code) bool {
	return code == controls.SO || code == controls.SI || code == controls.SS2 || code == controls.SS3
}

// extendsCode reports whether an escape sequence is a designation, a locking shift or a change of coding. The machine
// passes those on under an encoding that does not obey them.
func extendsCode(escape []byte) bool {
	const secondBytes = ` !"$%&()*+,-./no|}~`
	return len(escape) > 1 && strings.IndexByte(secondBytes, escape[1]) >= 0
}

// appendWithSevenBitControls appends UTF-8 to dst, with each C1 control as an escape sequence. Many terminals know
// only that form.
func appendWithSevenBitControls(dst, text []byte) []byte {
	const leadOfC1, fromC1ToFinal = 0xC2, 0x40
	for {
		at := bytes.IndexByte(text, leadOfC1)
		if at < 0 {
			return append(dst, text...)
		}
		r, size := utf8.DecodeRune(text[at:])
		switch code := controls.Code(r); {
		case r == utf8.RuneError || !code.IsC1():
			dst = append(dst, text[:at+size]...)
		case isShift(code):
			dst = append(dst, text[:at]...)
		default:
			dst = append(append(dst, text[:at]...), byte(controls.ESC), byte(code)-fromC1ToFinal)
		}
		text = text[at+size:]
	}
}
