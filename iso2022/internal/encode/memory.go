package encode

import (
	"unicode/utf8"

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
