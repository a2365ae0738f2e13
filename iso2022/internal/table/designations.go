package table

import (
	"encoding/binary"
	"sync/atomic"

	"example.com/iso2022/iso2022/internal/syntax"
)

// Designations remembers what the plain path made of each designation, so
// that the fast paths need no parser of their own. It is a hash table that only
// grows, and that goroutines share.
type Designations struct {
	entries [0x100]atomic.Pointer[Designation]
	count   atomic.Int32
}

type Designation struct {
	Key    uint32
	Length int
	Slot   uint8 // 0 to 3, for G0 to G3
	Table  *Table
	Parts  syntax.Designation // without its final bytes
}

// Find returns the designation with this key, or nil.
func (t *Designations) Find(key uint32) *Designation {
	for i := firstEntry(key); ; i++ {
		if d := t.entries[i].Load(); d == nil || d.Key == key {
			return d
		}
	}
}

func (t *Designations) Add(seq []byte, parts syntax.Designation, to *Table) {
	const most = 192 // so that find soon meets an empty entry
	var padded [4]byte
	if copy(padded[:], seq) < len(seq) || t.count.Load() >= most {
		return
	}
	key := EscapeKey(padded[:])
	if t.Find(key) != nil || t.count.Add(1) > most {
		return
	}
	d := &Designation{key, len(seq), parts.Slot, to, syntax.Designation{Slot: parts.Slot, Size: parts.Size, Irregular: parts.Irregular}}
	for i := firstEntry(key); !t.entries[i].CompareAndSwap(nil, d); {
		i++
	}
}

// Designates reports whether seq is known to put t into a slot.
func (t *Designations) Designates(seq uint32, slot uint8, to *Table) bool {
	d := t.Find(seq)
	return d != nil && d.Slot == slot && d.Table == to
}

// EscapeKey packs the escape sequence that starts src, which has four bytes or
// more. A longer sequence gives a key that add never makes.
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

func firstEntry(key uint32) uint8 { return uint8(key * 0x9E3779B1 >> 24) }
