package mailview

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// showText decodes the content of a text part and writes it.
func (v *viewer) showText(e entity, content io.Reader) {
	defer v.endText(e.place)
	in := v.out.startText(content)
	var to io.Writer = v.out
	if e.isFlowed {
		flowed := &flowedWriter{to: to, deletesSpace: e.deletesSpace}
		defer flowed.finish()
		to = flowed
	}
	p, _ := iso2022.LookupCharset(e.charset) // choose reports an unknown label.
	var passed int64
	var before []byte
	if p == nil || v.decoderOf(p).extendsASCII {
		passed, before = passPlain(to, in)
	}
	if sample, _ := in.Peek(guess.MaxSample); len(sample) > 0 {
		c := v.choose(e.charset, append(before, sample...))
		if c.doubt != "" {
			v.report(e.place, c.doubt+"; "+c.how)
		}
		if !v.hasStopped() {
			v.decode(to, in, c.profile, passed, e.place)
		}
	}
}

// passPlain copies the plain ASCII that starts a text, since no label changes it and it says nothing of the label.
// It returns the number of bytes, and the last of them, which show the language.
func passPlain(to io.Writer, in *bufio.Reader) (passed int64, last []byte) {
	for {
		ahead, err := in.Peek(in.Size())
		end := guess.Start(ahead)
		if end >= 0 && passed == 0 && end < guess.Context {
			return 0, nil // The text may be in UTF-16, whose first byte looks like ASCII.
		}
		if end < 0 {
			end = len(ahead)
		}
		_, _ = to.Write(ahead[:end]) // The page keeps any error.
		last = append(last, ahead[max(end-guess.Context, 0):end]...)
		passed, last = passed+int64(end), last[max(len(last)-guess.Context, 0):]
		_, _ = in.Discard(end) // The bytes are in the buffer.
		if end < len(ahead) || err != nil {
			return passed, last
		}
	}
}

// decode writes the rest of a text, and reports its faults. passed is the number of bytes that came before.
func (v *viewer) decode(to io.Writer, in *bufio.Reader, p *iso2022.Profile, passed int64, at place) {
	if head, _ := in.Peek(4); p.Name() == "UTF-16" && wideunicode.StartsLittleEndian(head) {
		p, _ = iso2022.LookupCharset("UTF-16LE") // The label is built in.
	}
	d := v.decoderOf(p)
	d.faults = 0
	_, _ = io.Copy(to, d.Reader(in)) // The page and the mailbox keep any error.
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
		text, _ := d.try([]byte(ascii.String()))
		d.extendsASCII = text == ascii.String()
		v.decoders[p] = d
	}
	return v.decoders[p]
}

// try returns the text of a sample and the number of its faults. A character that the end of a full sample cuts off is no fault.
func (d *decoder) try(sample []byte) (string, int) {
	d.faults = 0
	d.Reset()
	text := make([]byte, 4*len(sample)+iso2022.MaxPiece)
	n, _, _ := d.Transform(text, sample, len(sample) < guess.MaxSample) // The only errors are for a want of room or of input.
	return string(text[:n]), d.faults
}
