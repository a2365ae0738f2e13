package iso2022

import (
	"strings"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/transducer"
)

// memory is what an encoder has learnt of its own choices, so that it makes each only once.
// It knows no format's rules: it repeats what encodeNext did where that looked at no other character.
type memory struct {
	transducer.Transducer
	nodes   map[encoderState]transducer.Node
	states  map[transducer.Node]encoderState
	current struct {
		encoderState
		node transducer.Node
	}
	// unmarked is the offset before which no character has a mark after it.
	unmarked int64
}

const (
	// leastToLearn is the length of text from which learning pays.
	leastToLearn = 2048
	mostStates   = 256
)

func newMemory() *memory {
	return &memory{nodes: map[encoderState]transducer.Node{}, states: map[transducer.Node]encoderState{}}
}

// node returns that of the encoder's state, or 0 if there is no room for it.
func (e *encoder) node() transducer.Node {
	m := e.memory
	if m.current.node != 0 && m.current.encoderState == e.encoderState {
		return m.current.node
	}
	node := m.nodes[e.encoderState]
	if node == 0 && len(m.nodes) < mostStates {
		if node = m.NewState(); node != 0 {
			m.nodes[e.encoderState], m.states[node] = node, e.encoderState
		}
	}
	m.current.encoderState, m.current.node = e.encoderState, node
	return node
}

// fast writes what needs no decision.
func (e *encoder) fast(dst, src []byte) (nDst, nSrc int) {
	if e.memory == nil {
		if nDst, nSrc = e.fastText(dst, src); !e.hasLongRuns() && e.offset+int64(len(src)) >= leastToLearn {
			e.memory = newMemory()
		}
		return nDst, nSrc
	}
	if e.format.marksFirst {
		src = e.beforeMarks(src)
	}
	m, start := e.memory, e.node()
	nDst, nSrc, end := m.Run(dst, src, start)
	if e.offset += int64(nSrc); end != start {
		e.encoderState = m.states[end]
		m.current.encoderState, m.current.node = e.encoderState, end
	}
	return nDst, nSrc
}

// hasLongRuns reports whether the format's main set is one that fastText writes sooner than memory could.
func (e *encoder) hasLongRuns() bool {
	if len(e.placedSets) < 2 || !e.mayWriteRuns() {
		return false
	}
	main := &e.placedSets[1]
	return main.table.width == 2 && (main.slot == G0 || main.via == viaGR)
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
func (e *encoder) encodeAndLearn(src []byte, atEOF bool) character {
	r, n := utf8.DecodeRune(src)
	if e.memory == nil || n == 1 && r == utf8.RuneError {
		return e.encodeNext(src, atEOF)
	}
	// Where marks go first, alone means with no mark after it, which beforeMarks ensures.
	ends := e.format.marksFirst && int64(n) <= e.memory.unmarked-e.offset && r != rune(esc) && !strings.HasPrefix(e.format.referenceOpener, string(r))
	from := e.node()
	if c := e.encodeNext(src[:n], ends); c == (character{n: n}) {
		e.memory.Teach(from, src[:n], e.out, e.node())
		return c
	}
	return e.encodeNext(src, atEOF)
}
