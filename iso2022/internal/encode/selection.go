package encode

import "golang.org/x/text/transform"

// selectingEncoder serves a format whose first bytes select one of several tables. It waits
// for the whole text, and then writes the text in the first table that can hold it.
type selectingEncoder struct {
	plan    *Plan
	options Options

	chosen   transform.Transformer // nil until the table is chosen
	selector string                // the part of the selector that is not yet written
}

// plannedChoice is a choice of a format's selection, made ready for writing.
type plannedChoice struct {
	selector string
	plan     func() *Plan
}

func (e *selectingEncoder) Reset() { e.chosen, e.selector = nil, "" }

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

// choose returns the first choice that writes as much of text as the last choice does.
// So a character that no table can write, such as a control, does not decide among them.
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

func (c plannedChoice) countFaults(text []byte) (count int) {
	counting := c.plan().NewEncoder(Options{OmitFaults: true, OnFault: func(*Fault) { count++ }})
	_, _, _ = transform.Bytes(counting, text) // An encoder that omits its faults cannot fail.
	return count
}
