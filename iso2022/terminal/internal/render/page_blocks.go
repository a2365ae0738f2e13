package render

import (
	"math/bits"
	"strconv"
)

// blocks gathers the lines of a page into elements that a browser lays out only when they come into view.
type blocks struct {
	kind  blockKind // of the open block, or "" if none is open
	lines int       // in the open block
}

// blockKind is a class of the style sheet.
type blockKind string

const (
	textBlock   blockKind = "text"   // Its lines wrap.
	tableBlock  blockKind = "table"  // It scrolls sideways.
	screenBlock blockKind = "screen" // It is the whole of a screen.
)

// mostInBlock makes a block a few windows high. The style sheet takes that for the height of a full block that it has
// not laid out. A longer table is several blocks, and so scrolls sideways in parts.
const mostInBlock = 200

// appendLine appends what must come before a line, so that the line stands in a block of this kind.
func (b *blocks) appendLine(dst []byte, kind blockKind) []byte {
	if kind != b.kind || b.lines == mostInBlock {
		dst = append(append(append(b.appendEnd(dst), `<span class="`...), kind...), `">`...)
		b.kind = kind
	}
	b.lines++
	return dst
}

// appendEnd closes the open block, if there is one. A block that is not full ends with an empty element whose class
// gives its size, to the nearest power of two below. The size is not known when the block starts, and the page is
// written as the log is read.
func (b *blocks) appendEnd(dst []byte) []byte {
	if b.kind == "" {
		return dst
	}
	if b.lines < mostInBlock {
		dst = append(dst, `<span class="s`...)
		dst = strconv.AppendInt(dst, int64(bits.Len(uint(b.lines))), 10)
		dst = append(dst, `"></span>`...)
	}
	*b = blocks{}
	return append(dst, "</span>"...)
}
