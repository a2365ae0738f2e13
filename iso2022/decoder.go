package iso2022

import (
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// decoder borrows a machine for its first stream. Most decoders read one header
// word or name, and making a machine would cost more than reading it.
type pooledDecoder struct {
	outer   encoding.Decoder // shares the allocation
	profile *Profile
	machine *Machine
	reused  bool // it keeps its machine from now on
}

var idleMachines = sync.Pool{New: newIdleMachine}

func newIdleMachine() any { return new(Machine) }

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

func (d *pooledDecoder) Reset() {
	if d.machine != nil {
		d.machine.Reset()
	}
}

// resumedDecoder is a Transformer over machine whose start state is a checkpoint.
type resumedDecoder struct {
	transform.Transformer
	machine *Machine
	start   State
}

func (d *resumedDecoder) Reset() {
	d.Transformer.Reset()
	d.machine.restore(d.start)
}

// State returns the state after the last byte consumed.
func (d *resumedDecoder) State() State { return d.machine.State() }
