package render

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"unicode/utf8"

	"example.com/iso2022/controls"
)

// ErrOutputLimit reports that the output has reached Options.MaxOutput, and that the rest is left out.
var ErrOutputLimit = errors.New("the output has reached its limit")

// output guards the caller's writer. It writes nothing after the context is done, nothing past Options.MaxOutput,
// and nothing after a write has failed.
type output struct {
	w       io.Writer
	ctx     context.Context
	form    Form
	room    int64  // what is left of Options.MaxOutput
	held    []byte // bytes that fit if nothing more comes, but that would leave no room for the closing
	written int64
	err     error
	// onFailure, if set, is called once, with the first error.
	onFailure func(error)
}

// closings has, for each form, the bytes that end output which is cut at the limit. They keep a colour or link of
// the log from applying to what the caller writes next. A browser ignores an end tag whose element is not open.
var closings = [...]string{Plain: "", ANSI: "\x1b[0m", HTML: "</i></a></pre>\n"}

func newOutput(ctx context.Context, w io.Writer, o Options) *output {
	out := &output{w: w, ctx: ctx, form: o.Form, room: o.MaxOutput, onFailure: o.OnFailure}
	if out.room <= 0 {
		out.room = math.MaxInt64
	}
	return out
}

// Write passes p on as far as the limit allows. The bytes of p must be whole characters, sequences and tags.
func (o *output) Write(p []byte) (int, error) {
	closing, size := closings[o.form], len(p)
	if len(o.held) > 0 {
		p, o.held = append(o.held, p...), nil
	}
	fits, start := int64(len(p)) <= o.room, p
	if roomBeforeClosing := o.room - int64(len(closing)); int64(len(p)) > roomBeforeClosing {
		start = o.safeStart(p, int(max(roomBeforeClosing, 0)))
	}
	o.send(start)
	if fits {
		o.held = append(o.held, p[len(start):]...)
	} else {
		if o.written > 0 {
			o.send([]byte(closing))
		}
		o.fail(ErrOutputLimit)
	}
	if o.err != nil {
		return 0, o.err
	}
	return size, nil
}

// Close writes what is held, since nothing more will come, and returns the first error.
func (o *output) Close() error {
	o.send(o.held)
	return o.err
}

func (o *output) send(p []byte) {
	o.fail(o.ctx.Err())
	if o.err != nil || len(p) == 0 {
		return
	}
	n, err := o.w.Write(p)
	o.room, o.written = o.room-int64(n), o.written+int64(n)
	if err == nil && n < len(p) {
		err = io.ErrShortWrite
	}
	o.fail(err)
}

// fail records err, unless err is nil or there is an error already.
func (o *output) fail(err error) {
	if err == nil || o.err != nil {
		return
	}
	o.err = err
	if o.onFailure != nil {
		o.onFailure(err)
	}
}

// safeStart returns at most the first n bytes of p. The result does not end inside a character, a sequence, a tag
// or the head of a page.
func (o *output) safeStart(p []byte, n int) []byte {
	for n > 0 && !utf8.RuneStart(p[n]) {
		n--
	}
	p = p[:n]
	if o.form == HTML && o.written == 0 && !bytes.Contains(p, []byte("<pre>")) {
		return nil
	}
	if o.form == HTML {
		return beforeUnclosed(beforeUnclosed(p, '<', '>'), '&', ';')
	}
	return beforeUnclosed(p, '\x1b', controls.SGR)
}

// beforeUnclosed cuts p before its last opener, if no closer follows that opener.
func beforeUnclosed(p []byte, opener, closer byte) []byte {
	if start := bytes.LastIndexByte(p, opener); start > bytes.LastIndexByte(p, closer) {
		return p[:start]
	}
	return p
}
