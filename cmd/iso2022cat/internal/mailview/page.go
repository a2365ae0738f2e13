package mailview

import (
	"bytes"
	"io"
	"strings"
	"unicode"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// page is the output. It takes UTF-8, applies the options for text, and keeps each text on lines of its own.
type page struct {
	to  io.Writer
	err error // the first error of a write

	// filter applies the options. It is reset after each text, so that a control string with no end
	// cannot swallow the next.
	filter *iso2022.Machine
	joiner *stream.Joiner
	fault  *iso2022.Error // the first fault that the filter met in the current text

	heldCRs int // how many CRs wait to see if LF follows
	style   styleTracker
	heldLF  bool // whether an LF waits, so that a style can end before it
	inLine  bool // whether the output has a line with no end
	isBlank bool // whether the current text has only space so far
	texts   int  // how many texts were not blank
}

func newPage(to io.Writer, o iso2022.Options) *page {
	p := &page{to: to}
	p.joiner = stream.NewJoiner(func(src []byte, _ bool) (int, error) { return p.put(src) })
	if o.Controls == iso2022.KeepControls && !o.ArabicDigits && !o.Mirror {
		return p
	}
	utf8, _ := iso2022.Lookup("UTF-8") // The label is built in.
	keepFirstFault := func(fault *iso2022.Error) {
		if p.fault == nil {
			p.fault = fault.Clone()
		}
	}
	p.filter = utf8.With(iso2022.Options{
		Controls: o.Controls, ArabicDigits: o.ArabicDigits, Mirror: o.Mirror, OnFault: keepFirstFault,
	}).NewMachine()
	p.joiner = stream.NewJoiner(stream.Transformed(p.filter, writerFunc(p.put)))
	return p
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// put writes text that has passed the filter.
func (p *page) put(text []byte) (int, error) {
	if len(text) == 0 {
		return 0, p.err
	}
	if p.heldLF {
		p.emit([]byte("\n"))
	}
	p.style.scan(text)
	p.inLine = text[len(text)-1] != '\n'
	p.heldLF = p.style.isStyled && !p.inLine
	if p.heldLF {
		p.emit(text[:len(text)-1])
	} else {
		p.emit(text)
	}
	return len(text), p.err
}

func (p *page) emit(text []byte) {
	if p.err == nil {
		_, p.err = p.to.Write(text)
	}
}

// Write takes a piece of the current text, and drops the CRs before each LF.
func (p *page) Write(text []byte) (int, error) {
	p.isBlank = p.isBlank && len(bytes.TrimSpace(text)) == 0
	for piece := range bytes.SplitAfterSeq(text, []byte("\r")) {
		piece, endsInCR := bytes.CutSuffix(piece, []byte("\r"))
		if len(piece) > 0 {
			for ; p.heldCRs > 0 && piece[0] != '\n'; p.heldCRs-- {
				_, _ = p.joiner.Write([]byte("\r")) // put keeps any error.
			}
			p.heldCRs = 0
			_, _ = p.joiner.Write(piece)
		}
		if endsInCR {
			p.heldCRs++
		}
	}
	return len(text), p.err
}

// endText ends the current text, and reports any fault that its controls have.
func (v *viewer) endText(at place) {
	if !v.out.isBlank {
		v.out.texts++
	}
	v.out.endLine()
	v.reportControls(at, "")
}

// reportControls reports the first fault that the filter met in the latest text or line. prefix starts the reason.
func (v *viewer) reportControls(at place, prefix string) {
	if v.out.fault != nil {
		v.report(at, prefix+"in its decoded text, at "+reasonOf(v.out.fault))
		v.out.fault = nil
	}
}

// endLine ends the current text or line, with any style that it has left in force.
func (p *page) endLine() {
	_ = p.joiner.Close() // put keeps any error.
	if p.filter != nil {
		p.filter.Reset()
	}
	if p.style.isStyled {
		p.emit([]byte(resetStyle))
	}
	if p.inLine || p.heldLF {
		p.emit([]byte("\n"))
	}
	p.style, p.heldCRs = styleTracker{}, 0
	p.inLine, p.heldLF = false, false
}

// line writes one line. Whatever could end the line or move back over it becomes a SPACE, so that a sender cannot
// forge another line.
func (p *page) line(text string) {
	text = strings.Map(func(r rune) rune {
		if r == '\b' || (unicode.IsSpace(r) && unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) && r != '\t') {
			return ' '
		}
		return r
	}, text)
	_, _ = p.joiner.Write([]byte(text)) // put keeps any error.
	p.inLine = true
	p.endLine()
}

// withVisibleControls returns a list of addresses or a file name with a sign in place of each control,
// whatever the policy for controls is. A control string, a style or a change of direction could hide the true
// address or the name's end.
func withVisibleControls(text string) string {
	const firstPicture = '␀'
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return r
		case r < ' ':
			return firstPicture + r
		case unicode.IsControl(r), '\u202A' <= r && r <= '\u202E', '\u2066' <= r && r <= '\u2069':
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
