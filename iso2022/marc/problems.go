package marc

import "fmt"

// problems collects what is wrong with one record.
type problems struct {
	general error  // the problems of the record as a whole, which are few and are all described
	fault   error  // the first fault in the text
	faults  int    // the number of faults in the text
	tag     []byte // the tag of the field that is being converted
}

// add notes a problem of the record as a whole. It ignores a nil problem.
func (p *problems) add(problem error) { p.general = join(p.general, problem) }

// addFault counts a fault in the current field. It calls describe only for the first fault, because a record may
// have thousands.
func (p *problems) addFault(describe func() error) {
	p.faults++
	if p.fault == nil {
		p.fault = fmt.Errorf("field %q: %w", p.tag, describe())
	}
}

// summary returns one error for all the problems, or nil if there are none.
func (p *problems) summary() error {
	if p.faults > 1 {
		return join(p.general, fmt.Errorf("%w, and %d more", p.fault, p.faults-1))
	}
	return join(p.general, p.fault)
}

// endingIn returns the error for a record that is left out because of reason. The earlier problems follow the
// reason, since they may explain it.
func (p *problems) endingIn(reason error) error { return join(reason, p.summary()) }

// join is like errors.Join, except that the message stays on one line.
func join(first, second error) error {
	switch {
	case first == nil:
		return second
	case second == nil:
		return first
	}
	return fmt.Errorf("%w; %w", first, second)
}
