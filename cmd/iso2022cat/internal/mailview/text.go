package mailview

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// showText decodes the content of a text part and writes it.
func (v *viewer) showText(e entity, c *content) {
	defer v.endText(e.place)
	in := v.out.startText(c)
	var to io.Writer = v.out
	if e.isFlowed {
		flowed := &flowedWriter{to: to, deletesSpace: e.deletesSpace}
		defer flowed.finish()
		to = flowed
	}
	p, _ := iso2022.LookupCharset(e.charset) // choose reports an unknown label.
	var passed int64
	var before []byte
	// The first bytes of UTF-16 may look like ASCII, so a short run of it is not passed on.
	if (p == nil || v.decoderOf(p).extendsASCII) && guess.Start(takeSample(in, c, guess.Context).bytes) < 0 {
		passed, before = passPlain(to, in)
	}
	if s := takeSample(in, c, guess.MaxSample); len(s.bytes) > 0 {
		s.bytes = append(before, s.bytes...)
		choice := v.choose(e.charset, s)
		if choice.doubt != "" {
			v.report(e.place, choice.doubt+"; "+choice.how)
		}
		if !v.hasStopped() {
			v.decode(to, in, choice.profile, passed, e.place)
		}
	}
}

// sample is the start of a text, from which its charset is judged.
type sample struct {
	bytes []byte
	isCut bool // whether the text goes on, so that the bytes may end inside a character
}

// takeSample looks ahead by size bytes, or until the text ends or the pipe that gives c pauses. in reads from c.
func takeSample(in *bufio.Reader, c *content, size int) sample {
	var err error
	for err == nil && in.Buffered() < size && (in.Buffered() == 0 || !c.isSilent()) {
		_, err = in.Peek(in.Buffered() + 1)
	}
	ahead, _ := in.Peek(min(in.Buffered(), size)) // The bytes are in the buffer.
	return sample{ahead, err == nil}
}

// passPlain copies the plain ASCII that starts a text, since no label changes it and it says nothing of the label.
// It returns the number of bytes, and the last of them, which show the language.
func passPlain(to io.Writer, in *bufio.Reader) (passed int64, last []byte) {
	for {
		ahead := peekReady(in)
		end := guess.Start(ahead)
		if end < 0 {
			end = len(ahead)
		}
		_, _ = to.Write(ahead[:end]) // The page keeps any error.
		last = append(last, ahead[max(end-guess.Context, 0):end]...)
		passed, last = passed+int64(end), last[max(len(last)-guess.Context, 0):]
		_, _ = in.Discard(end) // The bytes are in the buffer.
		if end < len(ahead) || len(ahead) == 0 {
			return passed, last
		}
	}
}

// peekReady returns the next bytes that are ready, and waits only if there are none. The bytes do not end so soon after
// an ESC that guess.Start cannot judge it, unless the text ends there.
func peekReady(in *bufio.Reader) []byte {
	const esc, enough = byte(controls.ESC), len("\x1b(B")
	if first, _ := in.Peek(1); len(first) > 0 && first[0] == esc { // The input keeps any error.
		_, _ = in.Peek(enough)
	}
	ahead, _ := in.Peek(in.Buffered())
	if last := bytes.LastIndexByte(ahead, esc); last > 0 && last+enough > len(ahead) {
		return ahead[:last]
	}
	return ahead
}

// decode writes the rest of a text, and reports its faults. passed is the number of bytes that came before.
func (v *viewer) decode(to io.Writer, in *bufio.Reader, p *iso2022.Profile, passed int64, at place) {
	if head, _ := in.Peek(in.Buffered()); p.Name() == "UTF-16" && wideunicode.StartsLittleEndian(head) {
		p, _ = iso2022.LookupCharset("UTF-16LE") // The label is built in.
	}
	d := v.decoderOf(p)
	d.faults = 0
	_, _ = io.Copy(to, d.Reader(in)) // The page and the input keep any error.
	if d.faults > 0 {
		d.first.Offset += passed
		v.report(at, fmt.Sprintf("faults in its text: %d, the first at %s", d.faults, reasonOf(d.first)))
	}
}

// decoder decodes under one label, and counts the faults.
type decoder struct {
	*encoding.Decoder
	// extendsASCII says that the label reads plain ASCII as ASCII, as UTF-7 and ISO-2022-JP do not.
	extendsASCII bool
	faults       int
	first        *iso2022.Error
}

func (v *viewer) decoderOf(p *iso2022.Profile) *decoder {
	if v.decoders[p] == nil {
		d := new(decoder)
		d.Decoder = p.With(iso2022.Options{OmitFaults: v.Text.OmitFaults, Initial: p.Options().Initial, OnFault: func(fault *iso2022.Error) {
			if d.faults == 0 {
				d.first = fault.Clone()
			}
			d.faults++
		}}).NewDecoder()
		var ascii strings.Builder
		ascii.WriteString("\x1b(B") // Package guess counts this sequence as plain.
		for b := byte(' '); b <= '~'; b++ {
			ascii.WriteByte(b)
		}
		text, _ := d.try(sample{bytes: []byte(ascii.String())})
		d.extendsASCII = text == ascii.String()
		v.decoders[p] = d
	}
	return v.decoders[p]
}

// try returns the text of a sample and the number of its faults.
func (d *decoder) try(s sample) (string, int) {
	d.faults = 0
	d.Reset()
	text := make([]byte, 4*len(s.bytes)+iso2022.MaxPiece)
	n, _, _ := d.Transform(text, s.bytes, !s.isCut) // The only errors are for a want of room or of input.
	return string(text[:n]), d.faults
}
