// Package encode writes UTF-8 text in any [format.Format]. [NewPlan] prepares a format
// once, and [Plan.NewEncoder] makes the Transformer for one text.
//
// The plain path, encodeNext, writes one character at a time and defines what is written.
// Two fast paths write the same bytes sooner; encoder.fast says why there are two.
package encode

import (
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

type encoder struct {
	Plan    // a copy, which spares the fast paths a pointer
	options Options

	encoderState
	offset     int64
	memory     *memory // nil until there is much text
	out        []byte  // encoded, and not yet written from sent on
	sent       int
	candidates []*placedSet
	char       [utf8.UTFMax]byte
	fault      Fault
	refused    refusal
}

// encoderState mirrors what a decoder of the output knows.
type encoderState struct {
	slots         [4]*table.Table
	gl, gr        format.Slot
	dialectMode   uint8 // see format.Writer.Mode
	g0WasLatest   bool  // the latest designation was to G0
	inUTF8Segment bool
	started       bool
	owedMark      *format.DoubleMark // its second half goes before the next base
	last          *placedSet         // of the last character beyond ASCII
	leave         string             // see placement.leave
}

// outcome is the result of an attempt to write the character that starts the text.
type outcome struct {
	n     int          // the character's bytes of UTF-8, or table.NeedMore
	cause faults.Cause // why the character is refused, or 0
}

func (e *encoder) Reset() {
	e.encoderState = encoderState{slots: e.start, gl: e.format.StartGL, gr: e.startGR}
	e.out, e.sent, e.offset, e.refused = e.out[:0], 0, 0, refusal{}
	if e.memory != nil {
		e.memory.unmarked = 0
	}
}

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
			if atEOF && e.started {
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
				continue // and meet the character again
			}
		}
		nSrc, e.offset = nSrc+c.n, e.offset+int64(c.n)
	}
}

// fast writes the characters that need no decision, by one of the two fast paths.
//
// The transducer repeats what the plain path did, so it serves every format, but only once the text is
// long enough to learn from. The run writer in runs.go knows the rules of a few formats. The benchmarks need both.
// Without the transducer, MARC-8 and Arabic as ISO-2022 are written some fifty times more slowly. Without the run
// writer, ISO-2022-CN falls from 2.1 to 1.3 times the speed of iconv: it chooses its set anew on every
// line, and that choice looks ahead, and so cannot be learnt.
func (e *encoder) fast(dst, src []byte) (nDst, nSrc int) {
	if e.memory == nil {
		nDst, nSrc = e.writeRuns(dst, src)
		if e.learns && e.offset+int64(len(src)) >= leastToLearn {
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
	e.offset, e.encoderState, e.memory.current = e.offset+int64(nSrc), e.memory.states[end.ID], end.ID
	return nDst, nSrc
}

// encodeNext appends the next character to e.out. With a fault or table.NeedMore it
// changes nothing.
func (e *encoder) encodeNext(src []byte, atEOF bool) outcome {
	r, n := utf8.DecodeRune(src)
	done, refused := outcome{n: n}, outcome{n: n, cause: faults.Unencodable}
	if r == utf8.RuneError && n == 1 {
		if !atEOF && !utf8.FullRune(src) {
			return outcome{n: table.NeedMore}
		}
		return outcome{n: 1, cause: faults.InvalidByte}
	}
	if dialect := e.format.WritingDialect; dialect != nil {
		switch dialect.Write(dialectWriter{e}, r) {
		case format.Written:
			return done
		case format.Refused:
			return refused
		}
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
		if e.primary.table.Width > 1 || e.primary.table.StandsAlone {
			return refused // A decoder sees no delimiter while such a set is in GL.
		}
		e.returnToStart()
		e.out, e.slots[format.G0] = append(e.out, byte(r)), e.start[format.G0]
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
