package recording

import (
	"fmt"
	"io"
)

// damage counts the faults of a recording after which reading can go on. It keeps only the first, because a file
// may have millions.
type damage struct {
	first error
	count int64
}

// add counts a fault, and calls describe if the fault is the first.
func (d *damage) add(describe func() error) {
	if d.count == 0 {
		d.first = describe()
	}
	d.count++
}

// Damage returns an error if the recording has had faults that Next read past, and otherwise nil. Next returns this
// error after the last frame, so only a caller that stops earlier needs to ask for it.
func (r *Recording) Damage() error {
	if r.damage.count > 1 {
		return fmt.Errorf("%w (the first of %d such faults)", r.damage.first, r.damage.count)
	}
	return r.damage.first
}

// withDamage returns the error with which the recording ends, given the error that ended its frames.
func (r *Recording) withDamage(err error) error {
	switch {
	case err == nil || r.damage.count == 0:
		return err
	case err == io.EOF:
		return r.Damage()
	case err == ErrCutShort: // The result must not wrap ErrCutShort, which callers take for only a warning.
		return fmt.Errorf("%w; %v", r.Damage(), err)
	}
	return fmt.Errorf("%w; %w", r.Damage(), err)
}
