// Package encode writes UTF-8 text in any [format.Format]. [NewPlan] prepares a format once, and [Plan.NewEncoder]
// makes the Transformer for one text.
//
// The plain path, encodeNext, writes one character at a time and defines what is written. Two fast paths write the
// same bytes sooner. The comment on encoder.fast says why there are two.
package encode

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Encoder is a Transformer from UTF-8 that can also serve a live link.
type Encoder interface {
	transform.Transformer
	// Flush is like Transform at the end of the text, in that it waits for nothing. But more text may follow, so it
	// keeps the state. src must not end inside a character.
	Flush(dst, src []byte) (nDst, nSrc int, err error)
	// SkipRefused says that the next text follows the character that was just refused, and returns that character's
	// length.
	SkipRefused() int
}

// encoder is the Encoder for a format that has no selection. The plain path appends its bytes
// to out, and Transform copies them from there, so the plain path never has to check for room.
type encoder struct {
	Plan    // a copy, so that the fast paths need not follow a pointer
	options Options

	encoderState
	offset     int64             // the number of bytes of text consumed
	memory     *memory           // nil until the text is long enough to learn from
	out        []byte            // encoded bytes that wait to be written
	sent       int               // how many bytes of out have been written
	candidates []*placedSet      // a buffer for choose
	char       [utf8.UTFMax]byte // a buffer for one character
	fault      Fault             // the latest fault
	refused    refusal
	isFlushing bool // the current call is one of Flush
}

// encoderState is all that decides how the next character is written. Most of it mirrors the state of a decoder
// that reads the output.
type encoderState struct {
	slots         [4]*table.Table
	gl, gr        format.Slot
	dialectMode   uint8              // see format.Writer.Mode
	sequence      place              // see pass.go
	g0WasLatest   bool               // the latest designation was to G0
	inUTF8Segment bool               // ESC % G has been written, and ESC % @ has not
	started       bool               // begin has been called
	owedMark      *format.DoubleMark // the double mark whose second half goes before the next base, or nil
	last          *placedSet         // the set of the latest character beyond ASCII, or nil
	leave         string             // the Placement.Leave of the set in G0
}

// outcome is the result of an attempt to write the character at the start of the text.
type outcome struct {
	n     int          // the number of bytes of text that the character takes, or table.NeedMore
	cause faults.Cause // why the character is refused, or 0
}

// Reset returns to the start state. The encoder keeps what it has learnt, which holds for any text.
func (e *encoder) Reset() {
	e.encoderState = e.startState()
	e.out = e.out[:0]
	e.sent = 0
	e.offset = 0
	e.refused = refusal{}
	if e.memory != nil {
		e.memory.unmarked = 0
	}
}

func (e *encoder) startState() encoderState {
	return encoderState{slots: e.start, gl: e.format.StartGL, gr: e.startGR}
}

// Flush implements Encoder.
func (e *encoder) Flush(dst, src []byte) (nDst, nSrc int, err error) {
	e.isFlushing = true
	nDst, nSrc, err = e.Transform(dst, src, true)
	e.isFlushing = false
	if err == nil {
		e.memory = nil // A link may now be idle for long, and what the encoder has learnt can take megabytes.
		if e.sequence == afterEscape {
			e.sequence = afterLoneEscape
		}
	}
	return nDst, nSrc, err
}

// SkipRefused implements Encoder.
func (e *encoder) SkipRefused() int {
	n := e.refused.length
	e.offset, e.refused = e.offset+int64(n), refusal{}
	return n
}

// Transform implements transform.Transformer. Each round writes the bytes that are waiting, lets a fast path go as
// far as it can, and then encodes one character on the plain path.
func (e *encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	e.offset += int64(e.refused.skippedBefore(src))
	for {
		n := copy(dst[nDst:], e.out[e.sent:])
		nDst, e.sent = nDst+n, e.sent+n
		if e.sent < len(e.out) {
			return nDst, nSrc, transform.ErrShortDst
		}
		e.out, e.sent = e.out[:0], 0

		d, s := e.fast(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+d, nSrc+s
		if nSrc == len(src) {
			if atEOF && e.memory != nil {
				e.memory.unmarked = 0 // The caller may have dropped text that beforeMarks has seen.
			}
			if e.isFlushing {
				e.finishDialect()
			} else if atEOF && e.started {
				e.returnToStart()
			}
			if len(e.out) == 0 {
				return nDst, nSrc, nil
			}
			continue
		}

		c := e.encodeAndLearn(src[nSrc:], atEOF)
		if c.cause == faults.Unencodable && e.options.Transliterate {
			c = e.transliterate(c, src[nSrc:], atEOF)
		}
		if c.n == table.NeedMore {
			return nDst, nSrc, transform.ErrShortSrc
		}
		if c.cause != 0 {
			if err := e.refuse(c, src[nSrc:]); err != nil {
				return nDst, nSrc, err
			}
			if !e.options.OmitFaults {
				continue // The return to the start state is written first, and then the character is refused again.
			}
		}
		nSrc, e.offset = nSrc+c.n, e.offset+int64(c.n)
	}
}

// fast writes the characters that need no decision, by one of the two fast paths.
//
// The transducer, in memory.go, repeats what the plain path did. So it serves every format, but only once the text
// is long enough to learn from. The run writer, in runs.go, knows the rules of a few formats. The benchmarks need
// both. Without the transducer, MARC-8, and Arabic text as ISO-2022, are written about fifty times more slowly.
// Without the run writer, ISO-2022-CN falls from 2.1 to 1.3 times the speed of iconv. That format chooses its set
// anew on every line, and the choice looks ahead in the text, so it cannot be learnt.
func (e *encoder) fast(dst, src []byte) (nDst, nSrc int) {
	if e.memory == nil {
		nDst, nSrc = e.writeRuns(dst, src)
		if e.learns && e.isWorthLearning(len(src)) {
			e.memory = new(memory)
		}
		return nDst, nSrc
	}
	if e.format.MarksFirst {
		src = e.beforeMarks(src)
	}
	start := e.node()
	if start == nil {
		return e.writeRuns(dst, src)
	}
	nDst, nSrc, end := start.Run(dst, src)
	e.offset += int64(nSrc)
	e.encoderState = e.memory.states[end.ID]
	e.memory.current = end.ID
	return nDst, nSrc
}

// encodeNext is the plain path. It encodes the character at the start of src, and appends the bytes to e.out. If
// the outcome is a fault or table.NeedMore, the character has not been written.
func (e *encoder) encodeNext(src []byte, atEOF bool) outcome {
	r, n := utf8.DecodeRune(src)
	done, refused := outcome{n: n}, outcome{n: n, cause: faults.Unencodable}
	if r == utf8.RuneError && n == 1 {
		if !atEOF && !utf8.FullRune(src) {
			return outcome{n: table.NeedMore}
		}
		return outcome{n: 1, cause: faults.InvalidByte}
	}
	switch {
	case e.sequence == outsideSequence:
	case e.sequence == inControlString && !syntax.IsControl(r) && r >= utf8.RuneSelf:
		return e.encodeInString(src, atEOF)
	case e.continueSequence(r):
		return done
	}
	if dialect := e.format.WritingDialect; dialect != nil {
		switch dialect.Write(dialectWriter{e}, r) {
		case format.Written:
			return done
		case format.Refused:
			return refused
		}
	}
	if e.options.PassControls && e.passControl(r) {
		return done
	}
	if e.format.Units != nil {
		if !e.encodeUnit(r) {
			return refused
		}
		return done
	}
	if b := e.format.C1ByteOf(r); b != 0 {
		e.out = append(e.out, b)
		return done
	}
	switch {
	case r == rune(syntax.ESC) && !e.format.PassesEscapes:
		return e.encodeSequence(src, atEOF)
	case syntax.IsControl(r):
		if !e.encodeControl(r) {
			return refused
		}
		return done
	case r < utf8.RuneSelf && e.format.IsDelimiter(byte(r)):
		if e.primary.table.Width > 1 || (e.primary.table.StandsAlone && e.format.KatakanaHidesDelimiters) {
			return refused // A decoder sees no delimiter while such a set is in GL.
		}
		e.returnToStart()
		e.out = append(e.out, byte(r))
		e.slots, e.gr = e.start, e.startGR
		return done
	case e.format.MarksFirst:
		return e.encodeMarked(src, atEOF)
	case e.format.Substitute != nil && e.codeIn(e.primary, r) == 0:
		r = e.format.Substitute(r)
	}
	if e.hasClusters {
		if c := e.encodeCluster(src, atEOF); c.n != 0 {
			return c
		}
	}
	if e.inUTF8Segment && r < utf8.RuneSelf {
		e.out = append(e.out, byte(r))
		return done
	}
	if r == ' ' {
		if e.primary.table.Size.Holds(' ') {
			return refused // The byte 2/0 is another character in a 96-set.
		}
		e.putSpace()
		return done
	}
	switch placed, wait := e.choose(r, src[n:], atEOF); {
	case wait:
		return outcome{n: table.NeedMore}
	case placed != nil:
		e.put(placed, r)
	case !e.encodeOutsideSets(r):
		return refused
	}
	return done
}
