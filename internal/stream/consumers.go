package stream

import (
	"io"
	"math"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022"
)

// MachineAt returns a machine in the start state of p, for the part of a stream that starts at offset.
func MachineAt(p *iso2022.Profile, offset int64) *iso2022.Machine {
	m := p.NewMachine()
	// Skip takes an int, which may have only 32 bits.
	for ; offset > 0; offset -= math.MaxInt32 {
		m.Skip(int(min(offset, math.MaxInt32)))
	}
	return m
}

// Events returns a Consumer that decodes its input with m and calls handle for each event.
func Events(m *iso2022.Machine, handle func(*iso2022.Event) error) Consumer {
	return func(src []byte, atEOF bool) (used int, err error) {
		for {
			ev, n, err := m.Next(src[used:], atEOF)
			if err == nil {
				used, err = used+n, handle(ev)
			} else if err == io.EOF || err == iso2022.ErrNeedMore {
				return used, nil
			}
			if err != nil {
				return used, err
			}
		}
	}
}

// Transformed returns a Consumer that passes its input through t and writes the result to w. If t fails, the
// output that t made before the error is still written.
func Transformed(t transform.Transformer, w io.Writer) Consumer {
	buffer := make([]byte, 256<<10)
	return func(src []byte, atEOF bool) (used int, err error) {
		for err = transform.ErrShortDst; err == transform.ErrShortDst; {
			var made, n int
			made, n, err = t.Transform(buffer, src[used:], atEOF)
			used += n
			if _, err := w.Write(buffer[:made]); err != nil {
				return used, err
			}
		}
		if err == transform.ErrShortSrc {
			err = nil
		}
		return used, err
	}
}
