package mailview

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// page is the output. It takes UTF-8, applies the options for text, and keeps each text on lines of its own.
type page struct {
	to  io.Writer
	err error // the first error of a write

	// filter applies the options. It is reset after each text, so that a control string with no end cannot swallow the next.
	filter          *iso2022.Machine
	keepsOnlyStyles bool
	joiner          *stream.Joiner
	fault           *iso2022.Error // the first fault that the filter met in the current text

	content *bufio.Reader // the memory for reading a text
	heldCR  bool          // whether a CR waits to see if LF follows
	inLine  bool          // whether the output has a line with no end
	isBlank bool          // whether the current text has only space so far
	texts   int           // how many texts were not blank
}

func newPage(to io.Writer, o iso2022.Options) *page {
	p := &page{to: to, keepsOnlyStyles: o.Controls == iso2022.SafeControls, content: bufio.NewReaderSize(nil, guess.MaxSample)}
	p.joiner = stream.NewJoiner(func(src []byte, _ bool) (int, error) { return p.put(src) })
	if o.Controls == iso2022.KeepControls && !o.ArabicDigits && !o.Mirror {
		return p
	}
	utf8, _ := iso2022.Lookup("UTF-8") // The label is built in.
	p.filter = utf8.With(iso2022.Options{Controls: o.Controls, ArabicDigits: o.ArabicDigits, Mirror: o.Mirror, OnFault: func(fault *iso2022.Error) {
		if p.fault == nil {
			p.fault = fault.Clone()
		}
	}}).NewMachine()
	p.joiner = stream.NewJoiner(stream.Transformed(p.filter, writerFunc(p.put)))
	return p
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// put writes text that has passed the filter.
func (p *page) put(text []byte) (int, error) {
	if len(text) > 0 && p.err == nil {
		p.inLine = text[len(text)-1] != '\n'
		_, p.err = p.to.Write(text)
	}
	return len(text), p.err
}

// Write takes a piece of the current text, and makes LF of each CR LF.
func (p *page) Write(text []byte) (int, error) {
	if len(text) == 0 {
		return 0, p.err
	}
	p.isBlank = p.isBlank && len(bytes.TrimSpace(text)) == 0
	if p.heldCR && text[0] != '\n' {
		_, _ = p.joiner.Write([]byte("\r")) // put keeps any error.
	}
	rest, endsInCR := bytes.CutSuffix(text, []byte("\r"))
	p.heldCR = endsInCR
	if bytes.IndexByte(rest, '\r') >= 0 {
		rest = bytes.ReplaceAll(rest, []byte("\r\n"), []byte("\n"))
	}
	_, _ = p.joiner.Write(rest)
	return len(text), p.err
}

// startText returns a reader of content that can look ahead by a whole sample.
func (p *page) startText(content io.Reader) *bufio.Reader {
	p.isBlank, p.fault = true, nil
	p.content.Reset(content)
	return p.content
}

// endText ends the current text, and reports any fault that its controls have.
func (v *viewer) endText(at place) {
	if !v.out.isBlank {
		v.out.texts++
	}
	v.out.endLine()
	if v.out.fault != nil {
		v.report(at, "in its decoded text, at "+reasonOf(v.out.fault))
	}
}

func (p *page) endLine() {
	_ = p.joiner.Close() // put keeps any error.
	if p.filter != nil {
		p.filter.Reset()
	}
	p.heldCR = false
	if p.inLine {
		_, _ = p.put([]byte("\n"))
	}
}

// line writes one line. Whatever could end the line or move back over it becomes a SPACE, so that a sender cannot
// forge another line.
func (p *page) line(text string) {
	text = strings.Map(func(r rune) rune {
		if r == '\b' || unicode.IsSpace(r) && unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) && r != '\t' {
			return ' '
		}
		return r
	}, text)
	if p.keepsOnlyStyles && strings.Contains(text, "\x1b[") {
		text += "\x1b[0m" // A style such as concealment must not reach the next line.
	}
	_, _ = p.joiner.Write([]byte(text)) // put keeps any error.
	p.inLine = true
	p.endLine()
}

// withVisibleControls returns a list of addresses or a file name with a sign in place of each control, whatever the policy for
// controls is. A control string, a style or a change of direction could hide the true address or the name's end.
func withVisibleControls(text string) string {
	const firstPicture = '␀'
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return r
		case r < ' ':
			return firstPicture + r
		case unicode.IsControl(r) || '\u202A' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069':
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
