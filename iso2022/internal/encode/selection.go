package encode

import "golang.org/x/text/transform"

// selectingEncoder is the Encoder for a format whose first bytes select one of several tables. It waits for the
// whole text, or for more than Selection.Lookahead bytes, and then writes the text in the first table that can hold it.
type selectingEncoder struct {
	plan    *Plan
	options Options

	chosen   Encoder // nil until the table is chosen
	selector string  // the part of the selector that is not yet written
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
	if nDst, err = e.writeSelector(dst, src, atEOF); err != nil || e.chosen == nil {
		return nDst, 0, err
	}
	n, nSrc, err := e.chosen.Transform(dst[nDst:], src, atEOF)
	return nDst + n, nSrc, err
}

// Flush implements Encoder.
func (e *selectingEncoder) Flush(dst, src []byte) (nDst, nSrc int, err error) {
	if nDst, err = e.writeSelector(dst, src, true); err != nil || e.chosen == nil {
		return nDst, 0, err
	}
	n, nSrc, err := e.chosen.Flush(dst[nDst:], src)
	return nDst + n, nSrc, err
}

// SkipRefused implements Encoder. Only a chosen table refuses a character.
func (e *selectingEncoder) SkipRefused() int { return e.chosen.SkipRefused() }

// writeSelector chooses the table once there is enough text, and writes what is left of its selector. mustChoose says
// that any text is enough.
func (e *selectingEncoder) writeSelector(dst, src []byte, mustChoose bool) (nDst int, err error) {
	if e.chosen == nil {
		switch {
		case len(src) == 0:
			return 0, nil
		case len(src) <= e.plan.format.Selection.Lookahead && !mustChoose:
			return 0, transform.ErrShortSrc
		}
		chosen := e.choose(src)
		e.chosen, e.selector = chosen.plan().NewEncoder(e.options), chosen.selector
	}
	nDst = copy(dst, e.selector)
	e.selector = e.selector[nDst:]
	if e.selector != "" {
		return nDst, transform.ErrShortDst
	}
	return nDst, nil
}

// choose returns the first choice that can write as much of text as the last choice can. So a character that no
// table can write, such as a control, does not affect the result.
func (e *selectingEncoder) choose(text []byte) plannedChoice {
	last := len(e.plan.choices) - 1
	if len(text) <= e.plan.format.Selection.Lookahead {
		unwritable := len(e.plan.choices[last].faultOffsets(text, e.options))
		for _, c := range e.plan.choices[:last] {
			if c.mayStart(text, e.options) && len(c.faultOffsets(text, e.options)) == unwritable {
				return c
			}
		}
	}
	return e.plan.choices[last]
}

// mayStart reports whether the choice can write the start of text. A control that is passed on would be read as a
// selector, if no selector came before it.
func (c plannedChoice) mayStart(text []byte, o Options) bool {
	return c.selector != "" || !o.PassControls || len(text) == 0 || text[0] >= ' '
}

// faultOffsets returns the offsets of the characters of text that the choice cannot write.
func (c plannedChoice) faultOffsets(text []byte, o Options) (offsets []int) {
	note := func(fault *Fault) { offsets = append(offsets, int(fault.Offset)) }
	noting := c.plan().NewEncoder(Options{OmitFaults: true, OnFault: note, PassControls: o.PassControls})
	_, _, _ = transform.Bytes(noting, text) // An encoder that omits its faults cannot fail.
	return offsets
}
