package terminal

import (
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// prefixDecoder decodes the names in a logger's prefixes. The logger knew nothing of the program's designations and
// shifts, so each name is read in the profile's start state, by a machine of its own.
type prefixDecoder struct {
	machine *iso2022.Machine
	toLog   int64  // turns an offset of the machine into an offset in the log
	text    []byte // a buffer
}

// use sets the profile. Call it before decode.
func (d *prefixDecoder) use(profile *iso2022.Profile) {
	options := profile.Options()
	if onFault := options.OnFault; onFault != nil {
		options.OnFault = func(fault *iso2022.Error) {
			fault.Offset += d.toLog
			onFault(fault)
		}
	}
	d.machine = profile.With(options).NewMachine()
}

// decode returns the characters of coded, which starts at offset in the log.
func (d *prefixDecoder) decode(coded []byte, offset int64) (string, error) {
	d.machine.Reset()
	d.machine.Skip(1) // At offset 0, the machine could take the start of a name for the byte-order mark of UTF-16.
	d.toLog, d.text = offset-1, d.text[:0]
	_, err := stream.Events(d.machine, d.appendShown)(coded, true)
	if fault, isFault := err.(*iso2022.Error); isFault {
		fault = fault.Clone()
		fault.Offset += d.toLog
		err = fault
	}
	if err != nil {
		return "", err
	}
	return string(d.text), nil
}

func (d *prefixDecoder) appendShown(ev *iso2022.Event) error {
	if ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError {
		d.text = append(d.text, screen.Shown(ev)...)
	}
	return nil
}
