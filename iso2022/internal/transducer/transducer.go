// Package transducer replays what an encoder has done before. It is a state machine over the
// bytes of UTF-8 that starts empty, and is taught one character in one state at a time. Running it
// takes no decision, and so no branch that the processor could mispredict.
package transducer

import "encoding/binary"

// MaxOutput bounds the bytes of one character, with its designation and shift.
const MaxOutput = 7

// maxNodes bounds the memory, at under 5 KB a node. All of GB 2312 in one state takes about 350.
const maxNodes = 1536

// Node is a state of the encoder, or a place inside a character.
type Node struct {
	entries [0x100]entry
	// ID is the caller's number for a state.
	ID    int
	state *Node // in which the character started
	read  int   // bytes since then
}

type entry struct {
	next   *Node
	output uint64 // the bytes, first lowest, with their number in the top byte
}

// Transducer makes the nodes. Its zero value knows nothing.
type Transducer struct{ nodes int }

// NewState returns a new node, or nil if there is no room.
func (t *Transducer) NewState(id int) *Node {
	node := t.add(nil, 0)
	if node != nil {
		node.ID, node.state = id, node
	}
	return node
}

func (t *Transducer) add(state *Node, read int) *Node {
	if t.nodes == maxNodes {
		return nil
	}
	t.nodes++
	return &Node{state: state, read: read}
}

// Teach says that in the state from, char is written as output and leads to the state to. Either may be nil.
func (t *Transducer) Teach(from *Node, char, output []byte, to *Node) {
	node, last := from, len(char)-1
	for i := 0; i < last && node != nil; i++ {
		e := &node.entries[char[i]]
		if e.next == nil {
			e.next = t.add(from, i+1)
		}
		node = e.next
	}
	if node != nil && len(output) <= MaxOutput {
		packed := [8]byte{7: byte(len(output))}
		copy(packed[:], output)
		node.entries[char[last]] = entry{to, binary.LittleEndian.Uint64(packed[:])}
	}
}

// Run writes whole characters up to the first that it was not taught, and returns the state then.
// It may write past what it counts.
func (n *Node) Run(dst, src []byte) (nDst, nSrc int, end *Node) {
	for ; nSrc < len(src) && nDst+8 <= len(dst); nSrc++ {
		e := &n.entries[src[nSrc]]
		if e.next == nil {
			break
		}
		binary.LittleEndian.PutUint64(dst[nDst:nDst+8], e.output)
		nDst, n = nDst+int(e.output>>56), e.next
	}
	return nDst, nSrc - n.read, n.state
}
