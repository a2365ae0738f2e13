// Package transducer speeds up an encoder by repeating what the encoder has done before.
//
// A transducer is a state machine that reads the bytes of UTF-8 and writes coded bytes. It starts empty, and the
// encoder teaches it how one character is written in one state at a time. Running it takes one table lookup for
// each byte, with no branch that the processor is likely to mispredict.
package transducer

import "encoding/binary"

// MaxOutput is the most bytes that can be taught for one character, including any designation and shift.
const MaxOutput = 7

// maxNodes limits the memory of a Transducer, since a node takes nearly 5 KB. All of GB 2312 in one state takes
// about 350 nodes.
const maxNodes = 1536

// Node is a state of the transducer. It stands either for a state of the encoder between characters, or for a
// place between the bytes of one character.
type Node struct {
	entries [0x100]entry // what to do for each value of the next byte
	// ID is the caller's number for the encoder's state. It is set only in a node from NewState.
	ID    int
	state *Node // the node at which the current character started
	read  int   // how many bytes of the current character have been read
}

// entry says what one byte does at one node.
type entry struct {
	next   *Node  // the node that the byte leads to, or nil if the byte has not been taught
	output uint64 // the bytes to write, the first in the lowest bits, with their number in the top byte
}

// Transducer creates nodes and limits their number. The zero value is ready to use, and has been taught nothing.
type Transducer struct{ nodes int }

// NewState returns a new node for the encoder's state with the number id. It returns nil if t already has as many
// nodes as it may have.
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

// Teach records that in the state from, the character char is written as output and leads to the state to. The
// character stays unknown if from or to is nil, if output is longer than MaxOutput, or if t has no room for more
// nodes.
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

// Run encodes src into dst, starting in the state n. It stops before the first character that has not been taught
// or that src cuts off, or when dst is nearly full. It returns the numbers of bytes written and read, and the
// state after the last whole character. Run may overwrite bytes of dst beyond nDst.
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
