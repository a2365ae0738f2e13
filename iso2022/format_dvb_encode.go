package iso2022

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/table"
)

// dvbLookahead is how much text the encoder weighs. A descriptor holds 255 bytes, so
// anything longer is no real string, and is written as UTF-8.
const dvbLookahead = 1024

// dvbEncoder waits for the whole string, and writes it in the first table that holds it.
type dvbEncoder struct {
	profile  *Profile
	chosen   transform.Transformer // nil until then
	selector string                // not yet written
}

func newDVBEncoder(p *Profile) transform.Transformer { return &dvbEncoder{profile: p} }

func (e *dvbEncoder) Reset() { e.chosen, e.selector = nil, "" }

func (e *dvbEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if e.chosen == nil {
		switch {
		case len(src) == 0:
			return 0, 0, nil
		case len(src) <= dvbLookahead && !atEOF:
			return 0, 0, transform.ErrShortSrc
		}
		e.choose(src)
	}
	nDst = copy(dst, e.selector)
	if e.selector = e.selector[nDst:]; e.selector != "" {
		return nDst, 0, transform.ErrShortDst
	}
	n, nSrc, err := e.chosen.Transform(dst[nDst:], src, atEOF)
	return nDst + n, nSrc, err
}

func (e *dvbEncoder) choose(text []byte) {
	unicode := codingFormat(&table.OfUTF8)
	unicode.encodeOwn = encodeWideDVBControl
	chosen, selector := &unicode, string(rune(dvbUTF8))
	if len(text) <= dvbLookahead {
		// What no table can write, such as a control, must not decide among them.
		unwritable := e.faults(&unicode, text)
		for candidate, own := range e.tables {
			if e.faults(candidate, text) == unwritable {
				chosen, selector = candidate, own
				break
			}
		}
	}
	e.chosen, e.selector = e.encoder(chosen, e.profile.options), selector
}

// tables yields the default table, and then the others of one byte, with their selectors.
func (e *dvbEncoder) tables(yield func(*format, string) bool) {
	own, right := e.profile.format, e.profile.startView.right
	own.ownEncoder = nil
	// Options.Initial changes the default table, but a selector overrides both.
	usable := right.Set != nil && right.Width == 1 && e.profile.options.Initial == [4]*graphicsets.Set{}
	if usable && !yield(&own, "") {
		return
	}
	for _, part := range []byte{15, 9, 13, 14, 10, 5, 6, 7, 8, 11} {
		if !yield(dvbTable(dvbPart(part)), string([]byte{part - 4})) {
			return
		}
	}
	for part := range byte(4) {
		if !yield(dvbTable(dvbPart(part+1)), string([]byte{dvbPartFollows, 0, part + 1})) {
			return
		}
	}
}

func (e *dvbEncoder) encoder(chosen *format, o Options) *encoding.Encoder {
	// A C0 control at the start would be read as a selector.
	chosen.name, chosen.controls, chosen.noControls, chosen.noC1, chosen.noFunctions = e.profile.name, e.profile.controls, ^controlMask(0), true, true
	o.Initial = [4]*graphicsets.Set{}
	return newProfile(chosen, o).NewEncoder()
}

func (e *dvbEncoder) faults(chosen *format, text []byte) (count int) {
	_, _ = e.encoder(chosen, Options{OmitFaults: true, OnFault: func(*Error) { count++ }}).Bytes(text) // it leaves faults out, and so cannot fail
	return count
}

func encodeWideDVBControl(e *encoder, src []byte, _ bool) outcome {
	e.begin() // after the selector, U+FEFF is no signature
	switch r, n := utf8.DecodeRune(src); {
	case r == '\n':
		e.out = utf8.AppendRune(e.out, dvbWideControls+dvbLineBreak)
		return outcome{n: n}
	case r>>8 == dvbWideControls>>8 && controls.Code(r).IsC1():
		return outcome{n: n, cause: Unencodable}
	}
	return outcome{}
}
