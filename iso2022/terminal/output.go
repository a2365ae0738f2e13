package terminal

import (
	"bytes"
	"context"
	"io"
	"math"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/syntax"
)

// output is the caller's writer. It writes nothing after the context is done, past
// Options.MaxOutput, or after a write has failed.
type output struct {
	w       io.Writer
	ctx     context.Context
	isPage  bool
	room    int64 // what is left of Options.MaxOutput
	written int64
	err     error
	// onFailure, if set, is called once, with the first error.
	onFailure func(error)
}

func (o *Options) newOutput(ctx context.Context, w io.Writer) *output {
	out := &output{w: w, ctx: ctx, isPage: o.HTML, room: o.MaxOutput}
	if out.room <= 0 {
		out.room = math.MaxInt64
	}
	return out
}

// Write takes whole characters, sequences and tags.
func (o *output) Write(p []byte) (n int, err error) {
	if o.err != nil {
		return 0, o.err
	}
	fits := p
	if int64(len(p)) > o.room {
		fits = o.wholeStart(p, int(o.room))
	}
	err = o.ctx.Err()
	if err == nil && len(fits) > 0 {
		n, err = o.w.Write(fits)
	}
	switch {
	case err != nil:
	case n < len(fits):
		err = io.ErrShortWrite
	case n < len(p):
		err = ErrOutputLimit
	}
	o.room, o.written, o.err = o.room-int64(n), o.written+int64(n), err
	if err != nil && o.onFailure != nil {
		o.onFailure(err)
	}
	return n, err
}

// wholeStart returns at most n bytes of p, which do not end inside a character, a sequence or a tag.
// What the caller writes after them, such as a notice, is then read as text.
func (o *output) wholeStart(p []byte, n int) []byte {
	for n > 0 && !utf8.RuneStart(p[n]) {
		n--
	}
	p = p[:n]
	if o.isPage {
		return beforeUnclosed(beforeUnclosed(p, '<', '>'), '&', ';')
	}
	if start := bytes.LastIndexByte(p, '\x1b'); start >= 0 {
		if _, how := syntax.Scan(p[start:]); how == syntax.CutOff {
			return p[:start]
		}
	}
	return p
}

// beforeUnclosed cuts p before its last opener, if no closer follows that.
func beforeUnclosed(p []byte, opener, closer byte) []byte {
	if start := bytes.LastIndexByte(p, opener); start > bytes.LastIndexByte(p, closer) {
		return p[:start]
	}
	return p
}
