package iso2022

import (
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// pooledDecoder is the Transformer of [Profile.NewDecoder]. For its first stream it borrows a machine from
// idleMachines, because most decoders read only one header word or one name, and making a machine would cost more
// than reading so little. A decoder that is used for a second stream keeps its machine.
type pooledDecoder struct {
	// outer is the value that NewDecoder returns. It is a field, so that one allocation serves for both.
	outer   encoding.Decoder
	profile *Profile
	// machine is nil while the decoder has no machine.
	machine *Machine
	// reused says that the first stream has ended, so the decoder keeps the next machine that it gets.
	reused bool
}

// idleMachines holds the machines that no decoder is using.
var idleMachines = sync.Pool{New: newIdleMachine}

func newIdleMachine() any { return new(Machine) }

// Transform implements transform.Transformer. At the end of a stream, the decoder returns to the start state.
func (d *pooledDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if d.machine == nil {
		d.machine = idleMachines.Get().(*Machine)
		d.machine.profile = d.profile
		d.machine.Reset()
	}
	nDst, nSrc, err = d.machine.Transform(dst, src, atEOF)
	switch {
	case !atEOF || err != nil:
	case d.reused:
		d.machine.Reset()
	default:
		idleMachines.Put(d.machine)
		d.machine, d.reused = nil, true
	}
	return nDst, nSrc, err
}

// Reset returns to the start state.
func (d *pooledDecoder) Reset() {
	if d.machine != nil {
		d.machine.Reset()
	}
}

// resumedDecoder is the Transformer of [Profile.ResumeDecoder]. It starts in a saved state, and not in the
// profile's start state.
type resumedDecoder struct {
	transform.Transformer // the machine itself, or an overstriker that reads through the machine
	machine               *Machine
	start                 State
}

// Reset returns to the saved state.
func (d *resumedDecoder) Reset() {
	d.Transformer.Reset()
	d.machine.restore(d.start)
}

// State returns the state after the last byte that the decoder has consumed.
func (d *resumedDecoder) State() State { return d.machine.State() }
