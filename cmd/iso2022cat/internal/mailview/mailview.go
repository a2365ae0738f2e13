// Package mailview writes a mail message, or each message of an mbox, as its reader would see it. It streams: memory
// is bounded by the limits below, and time grows with the input's size times the depth of its nesting.
//
// It accounts for all of its input: a text is shown, or has its part's line, or is reported as left out. The only
// exceptions are the fields that are never shown, stray lines before or in a header, which get a warning, and a
// preamble or an epilogue that holds nothing like a part or a message.
package mailview

import (
	"errors"
	"fmt"
	"io"

	"example.com/iso2022/iso2022"
)

const (
	// MaxDepth is how deep multiparts and attached messages may nest. Real mail seldom passes ten.
	MaxDepth = 32
	// MaxHeader is the most bytes in the header of a message or a part. The fields after that are left out.
	MaxHeader = 256 << 10
	// maxLine is the most bytes of a line that are handled at once. A longer line is handled in pieces. RFC 5322
	// allows 1,000.
	maxLine = 4 << 10
	// maxLookAhead is the most bytes of a preamble or an epilogue that can be judged to hold no mail.
	maxLookAhead = 16 << 10
	// maxUnclosed is how far a multipart's next delimiter is looked for, when a part holds the header of a message.
	maxUnclosed = 256 << 10
	// maxOutline is how many lines of fields are enough to know a header.
	maxOutline = 64
	// maxStray is the most lines in a row that are no fields, and that still count as part of a header.
	maxStray = 8
	// maxHeld is the most bytes of alternatives that wait while a plain one may still come. A longer
	// alternative is shown at once.
	maxHeld = 1 << 20
)

// Options say how mail is shown.
type Options struct {
	// File, if not empty, is written on a line before the mail, to mark where one of several files starts.
	File string
	// Fallback, if not nil, reads the text whose label is unknown, missing or plainly false.
	// Otherwise the label is guessed.
	Fallback *iso2022.Profile
	// Text has the options for all the text that is written, such as Controls and OmitFaults. With Strict, the first
	// problem ends the work.
	Text iso2022.Options
	// IsSilent, if not nil, waits briefly for input, and reports whether none has come. What has come is then shown,
	// even if its charset must be judged from a shorter sample. The command's function waits for 0.2 s.
	//
	// Only what cannot be judged yet is still held back: a header with no end, a preamble, an open part that holds a
	// header, an alternative that may not be the one to show, and up to 4 KiB of mail whose lines end with CR alone.
	IsSilent func() bool
	// OnProblem is called for each problem that does not end the work.
	OnProblem func(*Problem)
}

// Problem is something wrong with one message.
type Problem struct {
	Message int    // the number of the message, from 1
	Part    string // the number of the part, such as "2.1", or "" for the message itself
	Reason  string
	LeftOut bool // whether some of the message is missing from the output, although the input has it
}

func (p *Problem) Error() string {
	if p.Part == "" {
		return fmt.Sprintf("message %d: %s", p.Message, p.Reason)
	}
	return fmt.Sprintf("message %d, part %s: %s", p.Message, p.Part, p.Reason)
}

// viewer holds the state of one call of Write.
type viewer struct {
	Options
	out       *page
	message   int
	heldBytes int      // of the alternatives that wait, at every depth
	stop      *Problem // the problem that ends the work, under Strict

	textBuffer [4 << 10]byte // for the decoded text of each part
}

// Write shows the mail in r. It returns an error of r or w, or under Strict a [*Problem].
func Write(w io.Writer, r io.Reader, o Options) error {
	in := &input{r: r, readerIsSilent: o.IsSilent}
	v := &viewer{Options: o, out: newPage(w, o.Text)}
	if o.File != "" {
		v.out.line("[file: " + withVisibleControls(o.File) + "]")
	}
	v.showMailbox(in, place{})
	switch {
	case v.out.err != nil:
		return v.out.err
	case v.stop != nil:
		return v.stop
	case errors.Is(in.err, io.EOF):
		return nil
	}
	return in.err
}

func (v *viewer) hasStopped() bool { return v.stop != nil || v.out.err != nil }

// place says where an entity, which is a message or a part, stands in its message.
type place struct {
	part  string
	depth int
}

// inside returns the place of a multipart's part.
func (p place) inside(number int) place {
	if p.part != "" {
		p.part += "."
	}
	return place{fmt.Sprint(p.part, number), p.depth + 1}
}

func (v *viewer) report(at place, reason string) {
	v.note(&Problem{Message: v.message, Part: at.part, Reason: reason})
}

func (v *viewer) reportLoss(at place, reason string) {
	v.note(&Problem{Message: v.message, Part: at.part, Reason: reason, LeftOut: true})
}

func (v *viewer) note(p *Problem) {
	switch {
	case v.hasStopped():
	case v.Text.Strict:
		v.stop = p
	default:
		v.OnProblem(p)
	}
}
