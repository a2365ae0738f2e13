package iso2022

import (
	"encoding/binary"
	"sync/atomic"

	"example.com/iso2022/iso2022/internal/syntax"
)

// metDesignations remembers what the plain path made of each designation, so
// that the fast paths need no parser of their own. It is a hash table that only
// grows, and that goroutines share.
type metDesignations struct {
	entries [0x100]atomic.Pointer[metDesignation]
	count   atomic.Int32
}

type metDesignation struct {
	key    uint32
	length int
	slot   Slot
	table  *table
	parts  syntax.Designation // without its final bytes
}

// escapeKey packs the escape sequence that starts src, which has four bytes or
// more. A longer sequence gives a key that add never makes.
func escapeKey(src []byte) uint32 {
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

// find returns the designation with this key, or nil.
func (t *metDesignations) find(key uint32) *metDesignation {
	for i := firstEntry(key); ; i++ {
		if d := t.entries[i].Load(); d == nil || d.key == key {
			return d
		}
	}
}

func (t *metDesignations) add(seq []byte, parts syntax.Designation, to *table) {
	const most = 192 // so that find soon meets an empty entry
	var padded [4]byte
	if copy(padded[:], seq) < len(seq) || t.count.Load() >= most {
		return
	}
	key := escapeKey(padded[:])
	if t.find(key) != nil || t.count.Add(1) > most {
		return
	}
	d := &metDesignation{key, len(seq), Slot(parts.Slot), to, syntax.Designation{Slot: parts.Slot, Size: parts.Size, Irregular: parts.Irregular}}
	for i := firstEntry(key); !t.entries[i].CompareAndSwap(nil, d); {
		i++
	}
}

// designates reports whether seq is known to put t into a slot.
func (t *metDesignations) designates(seq uint32, slot Slot, to *table) bool {
	d := t.find(seq)
	return d != nil && d.slot == slot && d.table == to
}
