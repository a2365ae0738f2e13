package report

import (
	"bufio"
	"bytes"
	_ "embed" // for go:embed
	"errors"
	"fmt"
	"io"

	"example.com/iso2022/internal/htmltext"
	"example.com/iso2022/iso2022"
)

//go:embed page.css
var styleSheet string

// MaxPageInput is how many bytes of a stream a page shows. A byte takes about 60 bytes of markup, and a
// browser is slow beyond a few megabytes.
const MaxPageInput = 64 << 10

// mostPageEvents bounds a page whose events take no input, as those of ARIB's macros do.
const mostPageEvents = 2 * MaxPageInput

// ErrPageLimit reports that a page has stopped before the end of its stream.
var ErrPageLimit = fmt.Errorf("the page stops at its limit of %d bytes of input; "+
	"--explain without --html has no limit", MaxPageInput)

// Page writes a web page that shows a stream: its bytes, what they mean, and the decoder's state at each change.
// The legend and the list of faults are known only at the end, so they are written last, and the style sheet
// moves them to the top.
type Page struct {
	out     *bufio.Writer
	machine *iso2022.Machine
	sampler *iso2022.Machine // see readerOfHighBytes
	slots   slots            // as the page last showed them
	legend  legend
	faults  []fault
	events  int

	// A section shows one line of the text, or a part of a long line.
	inSection    bool
	sectionStart int64
	sectionText  []byte
	openBox      box // the box that the next event may join; its class is "" if there is none
}

type fault struct {
	offset int64
	reason string
}

// NewPage starts a page about a stream that p reads. Any error of a write stays in out.
func NewPage(out *bufio.Writer, title string, p *iso2022.Profile) *Page {
	silent := p.Options()
	silent.OnFault = nil
	page := &Page{out: out, machine: p.NewMachine(), sampler: p.With(silent).NewMachine()}
	_, _ = out.Write(htmltext.AppendHead(nil, title, styleSheet))
	fmt.Fprintf(out, "<h1>%s <small>read as %s</small></h1>\n", escaped(title), escaped(p.Name()))
	page.startSection(0)
	page.startBox(box{class: "change", caption: "start"})
	page.endBoxWithSlots()
	return page
}

func escaped(text string) []byte { return htmltext.Append(nil, []byte(text)) }

// Consume is a stream.Consumer. It gives the decoder as few bytes as will make an event, so that each event
// of text is one character.
func (p *Page) Consume(src []byte, atEOF bool) (used int, err error) {
	for end := 0; ; {
		ev, n, err := p.machine.Next(src[used:end], atEOF && end == len(src))
		switch {
		case err == iso2022.ErrNeedMore && end < len(src):
			end++
		case err == iso2022.ErrNeedMore || err == io.EOF:
			return used, nil
		case err != nil:
			return used, err
		case (ev.Offset >= MaxPageInput && n > 0) || p.events == mostPageEvents:
			return used, ErrPageLimit
		default:
			p.add(ev)
			used += n
		}
	}
}

// add shows one event.
func (p *Page) add(ev *iso2022.Event) {
	const longestSection = 256 // bytes
	// These controls part two words of a section: the format effectors that move on, NEL and the information
	// separators.
	const wordSeparators = "\t\v\f\r\u0085\x1c\x1d\x1e\x1f"
	p.events++
	if p.inSection && ev.Offset-p.sectionStart >= longestSection {
		p.endSection()
	}
	if !p.inSection {
		p.startSection(ev.Offset)
	}
	if b := p.boxFor(ev); b != p.openBox || !b.takesMore {
		p.startBox(b)
	}
	p.writeCell(ev)
	if slotsOf(p.machine.State()) != p.slots {
		p.endBoxWithSlots()
	}
	if ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError {
		p.sectionText = append(p.sectionText, ev.Text...)
	} else if ev.Kind == iso2022.KindControl && bytes.ContainsAny(ev.Text, wordSeparators) {
		p.sectionText = append(p.sectionText, ' ')
	}
	if string(ev.Text) == "\n" && ev.Kind == iso2022.KindControl {
		p.endSection()
	}
}

func (p *Page) startSection(offset int64) {
	p.inSection = true
	p.sectionStart = offset
	p.sectionText = p.sectionText[:0]
	_, _ = p.out.WriteString(`<section><div class="row">`)
}

// endSection ends a section with its text in one piece, which a browser can search, order and join.
func (p *Page) endSection() {
	p.endBox()
	text := htmltext.Append(nil, p.sectionText)
	fmt.Fprintf(p.out, "</div><p data-offset=\"%d\">%s</p></section>\n", p.sectionStart, text)
	p.inSection = false
}

// End ends the page. cause is the error that stopped the stream, or nil.
func (p *Page) End(cause error) {
	if stop, isFault := errors.AsType[*iso2022.Error](cause); isFault {
		p.add(&iso2022.Event{Kind: iso2022.KindError, Offset: stop.Offset, Raw: stop.Bytes, Err: stop})
	}
	if p.inSection {
		p.endSection()
	}
	_, _ = p.out.WriteString("<header>\n")
	if cause != nil {
		fmt.Fprintf(p.out, "<p id=\"limit\">This is not the whole stream: %s</p>\n", escaped(cause.Error()))
	}
	p.legend.write(p.out)
	if len(p.faults) > 0 {
		fmt.Fprintf(p.out, "<h2>Faults: %d</h2>\n<ol id=\"faults\">\n", len(p.faults))
		for i, f := range p.faults {
			fmt.Fprintf(p.out, "<li><a href=\"#F%d\">Offset %d</a>: %s</li>\n", i+1, f.offset, escaped(f.reason))
		}
		_, _ = p.out.WriteString("</ol>\n")
	}
	_, _ = p.out.WriteString("</header>\n")
	if cause != nil {
		_, _ = p.out.WriteString("<p><a href=\"#limit\">The page stops here.</a></p>\n")
	}
	_, _ = p.out.WriteString("</body>\n</html>\n")
}
