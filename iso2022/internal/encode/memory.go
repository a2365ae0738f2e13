package encode

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/transducer"
)

// This file has the fast path that learns. It records what the plain path writes for each character in each state,
// and teaches that to a transducer.

// memory is what an encoder has learnt about its own choices, so that it makes each choice only once. It knows no
// format's rules. It only repeats what encodeNext did, in the cases where encodeNext looked at no other character.
type memory struct {
	transducer.Transducer
	// states and nodes are indexed by the ID of a node: nodes[id] stands for the encoder's state states[id].
	states  []encoderState
	nodes   []*transducer.Node
	current int // the ID of the latest state, where the next search starts
	// unmarked is an offset in the text. No character before that offset has a mark after it.
	unmarked int64
}

const (
	// leastToLearn is the length of text from which learning saves more time than it costs.
	leastToLearn = 2048
	// mostStates bounds the states that an encoder remembers, because node searches them one by one.
	mostStates = 128
)

// isWorthLearning reports whether the encoder should start to learn, with this many bytes of text before it.
func (e *encoder) isWorthLearning(length int) bool {
	if e.options.IsLive {
		return length >= 8*leastToLearn // The next Flush drops what is learnt.
	}
	return e.offset+int64(length) >= leastToLearn
}

// encodeAndLearn does what encodeNext does, and teaches the result to the transducer if it can. It first
// gives encodeNext the character alone. If encodeNext needs no more text, the result holds wherever that
// character comes in that state.
func (e *encoder) encodeAndLearn(src []byte, atEOF bool) outcome {
	r, n := utf8.DecodeRune(src)
	if e.memory == nil || (n == 1 && r == utf8.RuneError) {
		return e.encodeNext(src, atEOF)
	}
	// Where marks go first, encodeNext always waits to see whether a mark follows. If beforeMarks has found that
	// none does, encodeNext is told that the text ends. ESC and the opener of a reference need more text in any case.
	f := e.format
	ends := f.MarksFirst && int64(n) <= e.memory.unmarked-e.offset &&
		r != rune(syntax.ESC) && (f.References == nil || src[0] != f.References.Opener[0])
	from := e.node()
	if c := e.encodeNext(src[:n], ends); c == (outcome{n: n}) {
		e.memory.Teach(from, src[:n], e.out, e.node())
		return c
	}
	return e.encodeNext(src, atEOF)
}

// node returns the transducer's node for the encoder's current state. It returns nil if the state is new and there
// is no room for another node.
func (e *encoder) node() *transducer.Node {
	m := e.memory
	for i := range m.states {
		id := (m.current + i) % len(m.states)
		// The first two comparisons are only a quick way to rule out most states.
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

// beforeMarks returns the part of src before the first character that may have a mark after it. The transducer may
// write only that part, because a mark has to be written before its base.
func (e *encoder) beforeMarks(src []byte) []byte {
	const firstMark = "\u0300" // No mark has a lower code point.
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

// isMark reports whether any placed set has r as a mark.
func (e *encoder) isMark(r rune) bool {
	placed, _ := e.markSet(r)
	return placed != nil
}
