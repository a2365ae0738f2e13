// Package transducer replays what an encoder has done before. It is a state machine over the
// bytes of UTF-8 that starts empty, and is taught one character in one state at a time. Running it
// takes no decision, and so no branch that the processor could mispredict.
package transducer

import "encoding/binary"

// MaxOutput bounds the bytes of one character, with its designation and shift.
const MaxOutput = 7

// maxNodes bounds the memory, at 3 KB a node. All of GB 2312 in one state takes about 350.
const maxNodes = 2048

// Node is a state of the encoder, or a place inside a character. The zero Node is none.
type Node uint32

// Transducer has 256 entries for each node. Its zero value knows nothing.
type Transducer struct {
	next   []Node
	output []uint64 // the bytes, first lowest, with their number in the top byte
	// inside has, for each node, the state that its character started in and the bytes read since.
	inside []place
}

type place struct {
	state Node
	read  int
}

// NewState returns a new node, or 0 if there is no room.
func (t *Transducer) NewState() Node {
	node := t.add(place{})
	if node != 0 {
		t.inside[node>>8].state = node
	}
	return node
}

func (t *Transducer) add(p place) Node {
	if len(t.inside) == maxNodes {
		return 0
	}
	for first := len(t.inside) == 0; ; first = false { // the zero Node has entries too
		t.next, t.output, t.inside = append(t.next, make([]Node, 0x100)...), append(t.output, make([]uint64, 0x100)...), append(t.inside, p)
		if !first {
			return Node(len(t.next) - 0x100)
		}
	}
}

// Teach says that in the state from, char is written as output and leads to the state to.
func (t *Transducer) Teach(from Node, char, output []byte, to Node) {
	if from == 0 || to == 0 || len(output) > MaxOutput {
		return
	}
	node, last := from, len(char)-1
	for i, b := range char[:last] {
		if t.next[node+Node(b)] == 0 {
			inner := t.add(place{from, i + 1})
			t.next[node+Node(b)] = inner
		}
		if node = t.next[node+Node(b)]; node == 0 {
			return
		}
	}
	packed := [8]byte{7: byte(len(output))}
	copy(packed[:], output)
	t.next[node+Node(char[last])], t.output[node+Node(char[last])] = to, binary.LittleEndian.Uint64(packed[:])
}

// Run writes whole characters up to the first that it was not taught, and returns the state then.
// It may write past what it counts.
func (t *Transducer) Run(dst, src []byte, state Node) (nDst, nSrc int, end Node) {
	if state == 0 {
		return 0, 0, 0
	}
	next, output := t.next, t.output[:len(t.next)]
	for ; nSrc < len(src) && nDst+8 <= len(dst); nSrc++ {
		entry := uint(state) + uint(src[nSrc])
		to := next[entry]
		if to == 0 {
			break
		}
		binary.LittleEndian.PutUint64(dst[nDst:nDst+8], output[entry])
		nDst, state = nDst+int(output[entry]>>56), to
	}
	at := t.inside[state>>8]
	return nDst, nSrc - at.read, at.state
}
