package encode

import "golang.org/x/text/transform"

// selectingEncoder is the Transformer for a format whose first bytes select one of several tables. It waits for the
// whole text, or for more than Selection.Lookahead bytes, and then writes the text in the first table that can hold it.
type selectingEncoder struct {
	plan    *Plan
	options Options

	chosen   transform.Transformer // nil until the table is chosen
	selector string                // the part of the selector that is not yet written
}

// plannedChoice is one choice of a format's selection. Its plan is made on first use.
type plannedChoice struct {
	selector string
	plan     func() *Plan
}

// Reset forgets the chosen table, so that the next text gets its own.
func (e *selectingEncoder) Reset() { e.chosen, e.selector = nil, "" }

// Transform implements transform.Transformer.
func (e *selectingEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.chosen == nil {
		switch {
		case len(src) == 0:
			return 0, 0, nil
		case len(src) <= e.plan.format.Selection.Lookahead && !atEOF:
			return 0, 0, transform.ErrShortSrc
		}
		chosen := e.choose(src)
		e.chosen, e.selector = chosen.plan().NewEncoder(e.options), chosen.selector
	}
	nDst = copy(dst, e.selector)
	e.selector = e.selector[nDst:]
	if e.selector != "" {
		return nDst, 0, transform.ErrShortDst
	}
	n, nSrc, err := e.chosen.Transform(dst[nDst:], src, atEOF)
	return nDst + n, nSrc, err
}

// choose returns the first choice that can write as much of text as the last choice can. So a character that no
// table can write, such as a control, does not affect the result.
func (e *selectingEncoder) choose(text []byte) plannedChoice {
	last := len(e.plan.choices) - 1
	if len(text) <= e.plan.format.Selection.Lookahead {
		unwritable := e.plan.choices[last].countFaults(text)
		for _, c := range e.plan.choices[:last] {
			if c.countFaults(text) == unwritable {
				return c
			}
		}
	}
	return e.plan.choices[last]
}

// countFaults returns how many characters of text the choice cannot write.
func (c plannedChoice) countFaults(text []byte) (count int) {
	counting := c.plan().NewEncoder(Options{OmitFaults: true, OnFault: func(*Fault) { count++ }})
	_, _, _ = transform.Bytes(counting, text) // An encoder that omits its faults cannot fail.
	return count
}
