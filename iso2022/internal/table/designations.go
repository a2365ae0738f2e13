package table

import (
	"encoding/binary"
	"sync/atomic"

	"example.com/iso2022/iso2022/internal/syntax"
)

// Designations remembers which table the plain path found for each designation, so that the fast paths need no
// parser of their own. It is a hash table that only grows. Goroutines share it without a lock.
type Designations struct {
	entries [0x100]atomic.Pointer[Designation]
	count   atomic.Int32
}

// Designation is a designation that the plain path has obeyed.
type Designation struct {
	Key    uint32             // the escape sequence, as EscapeKey packs it
	Length int                // the number of bytes in the sequence
	Slot   uint8              // 0 to 3, for G0 to G3
	Table  *Table             // the table that the sequence puts into the slot
	Parts  syntax.Designation // the parts of the sequence, except Final, which would point into the input
}

// Find returns the designation that has this key, or nil if there is none.
func (t *Designations) Find(key uint32) *Designation {
	for i := firstEntry(key); ; i++ {
		if d := t.entries[i].Load(); d == nil || d.Key == key {
			return d
		}
	}
}

// Add remembers that the escape sequence seq, whose parts are given, designates the table to. Add does nothing if
// seq has more than four bytes, or if the hash table is full.
func (t *Designations) Add(seq []byte, parts syntax.Designation, to *Table) {
	const most = 192 // A quarter of the entries stay empty, so that Find soon meets an empty one.
	var padded [4]byte
	if copy(padded[:], seq) < len(seq) || t.count.Load() >= most {
		return
	}
	key := EscapeKey(padded[:])
	if t.Find(key) != nil || t.count.Add(1) > most {
		return
	}
	kept := syntax.Designation{Slot: parts.Slot, Size: parts.Size, Irregular: parts.Irregular}
	d := &Designation{key, len(seq), parts.Slot, to, kept}
	for i := firstEntry(key); !t.entries[i].CompareAndSwap(nil, d); {
		i++
	}
}

// Designates reports whether the escape sequence with the key seq is known to put the table to into a slot.
func (t *Designations) Designates(seq uint32, slot uint8, to *Table) bool {
	d := t.Find(seq)
	return d != nil && d.Slot == slot && d.Table == to
}

// EscapeKey packs the escape sequence at the start of src into a number, with the first byte in the lowest bits.
// src must have at least four bytes. A sequence of more than four bytes gives a key that Add never stores.
func EscapeKey(src []byte) uint32 {
	switch key := binary.LittleEndian.Uint32(src); {
	case src[1] >= syntax.EscapeFinal:
		return key & 0xFFFF
	case src[2] >= syntax.EscapeFinal:
		return key & 0xFFFFFF
	default:
		return key
	}
}

// firstEntry returns the index at which the search for a key starts. The factor is 2^32 divided by the golden
// ratio, which spreads similar keys well.
func firstEntry(key uint32) uint8 { return uint8(key * 0x9E3779B1 >> 24) }
