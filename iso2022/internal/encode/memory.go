package encode

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/transducer"
)

// memory is what an encoder has learnt of its own choices, so that it makes each only once.
// It knows no format's rules: it repeats what encodeNext did where that looked at no other character.
type memory struct {
	transducer.Transducer
	// states and nodes go together, by the node's ID.
	states  []encoderState
	nodes   []*transducer.Node
	current int // the latest that was looked for
	// unmarked is the offset before which no character has a mark after it.
	unmarked int64
}

const (
	// leastToLearn is the length of text from which learning pays.
	leastToLearn = 2048
	mostStates   = 128
)

// node returns that of the encoder's state, or nil if there is no room for it.
func (e *encoder) node() *transducer.Node {
	m := e.memory
	for i := range m.states {
		id := (m.current + i) % len(m.states)
		if s := &m.states[id]; s.last == e.last && s.slots == e.slots && *s == e.encoderState {
			m.current = id
			return m.nodes[id]
		}
	}
	if len(m.states) == mostStates {
		return nil
	}
	m.current = len(m.states)
	m.states, m.nodes = append(m.states, e.encoderState), append(m.nodes, m.NewState(m.current))
	return m.nodes[m.current]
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
		nDst, nSrc = e.fastText(dst, src)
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
		return e.fastText(dst, src)
	}
	nDst, nSrc, end := start.Run(dst, src)
	e.offset, e.encoderState, e.memory.current = e.offset+int64(nSrc), e.memory.states[end.ID], end.ID
	return nDst, nSrc
}

// hasLongRuns reports whether the format's main set is one that fastText writes sooner than memory could.
// So is one that is chosen anew on each line, since that choice looks ahead and cannot be learnt.
func (p *Plan) hasLongRuns() bool {
	if len(p.placedSets) < 2 || !p.writesRuns {
		return false
	}
	main := &p.placedSets[1]
	return main.table.Width == 2 && (main.Slot == format.G0 || main.Via == format.ViaGR || p.format.PerLine != nil)
}

// beforeMarks cuts src before the first character that may have a mark after it.
func (e *encoder) beforeMarks(src []byte) []byte {
	const firstMark = "\u0300"
	if m := e.memory; m.unmarked <= e.offset {
		last := 0 // the start of the latest whole character
		for i, b := range src {
			if !utf8.RuneStart(b) {
				continue
			}
			if b >= firstMark[0] {
				if r, n := utf8.DecodeRune(src[i:]); n == 1 || e.isMark(r) {
					break
				}
			}
			last = i
		}
		m.unmarked = e.offset + int64(last)
	}
	return src[:min(int64(len(src)), e.memory.unmarked-e.offset)]
}

func (e *encoder) isMark(r rune) bool {
	placed, _ := e.markSet(r)
	return placed != nil
}

// encodeAndLearn is encodeNext. It first offers the character alone: if that is enough, the result holds anywhere.
func (e *encoder) encodeAndLearn(src []byte, atEOF bool) outcome {
	r, n := utf8.DecodeRune(src)
	if e.memory == nil || n == 1 && r == utf8.RuneError {
		return e.encodeNext(src, atEOF)
	}
	// Where marks go first, alone means with no mark after it, which beforeMarks ensures.
	ends := e.format.MarksFirst && int64(n) <= e.memory.unmarked-e.offset && r != rune(syntax.ESC) && (e.format.References == nil || src[0] != e.format.References.Opener[0])
	from := e.node()
	if c := e.encodeNext(src[:n], ends); c == (outcome{n: n}) {
		e.memory.Teach(from, src[:n], e.out, e.node())
		return c
	}
	return e.encodeNext(src, atEOF)
}
