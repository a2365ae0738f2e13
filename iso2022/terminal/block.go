package terminal

import (
	"bytes"
	"slices"
	"time"
)

// block holds frames that wait for a survey.
type block struct {
	data   []byte // the output of all the frames, one after another
	frames []heldFrame
}

// heldFrame is a frame whose output is in a block's data.
type heldFrame struct {
	time   time.Duration
	resize Size
	length int
}

// mostHeldFrames is a limit because each frame costs memory, however little output it has.
const mostHeldFrames = 1 << 16

// add puts as much of a frame in the block as keeps the block within limit bytes, and returns the rest.
func (b *block) add(frame Frame, limit int) (rest Frame, isFull bool) {
	n := min(len(frame.Data), max(limit-len(b.data), 0))
	if len(b.data)+n > max(cap(b.data), limit/16) {
		// A long log would otherwise be copied at each step of growth.
		b.data = slices.Grow(b.data, max(limit-len(b.data), 0))
	}
	b.data, b.frames = append(b.data, frame.Data[:n]...), append(b.frames, heldFrame{frame.Time, frame.Resize, n})
	return Frame{Time: frame.Time, Data: frame.Data[n:]}, len(b.data) >= limit || len(b.frames) >= mostHeldFrames
}

// wholeLines returns the number of bytes up to the block's last LF. The rest should wait for the next block,
// since the end of a line may show how its start was meant.
func (b *block) wholeLines() int { return bytes.LastIndexByte(b.data, '\n') + 1 }

// drain takes the first n bytes out of the block, and gives them to draw as frames.
func (b *block) drain(n int, draw func(Frame)) {
	at, rest := 0, b.frames
	for len(rest) > 0 {
		frame := &rest[0]
		length := min(frame.length, n-at)
		draw(Frame{frame.time, b.data[at : at+length], frame.resize})
		at += length
		frame.length -= length
		frame.resize = Size{}
		if frame.length > 0 {
			break
		}
		rest = rest[1:]
	}
	b.frames, b.data = append(b.frames[:0], rest...), append(b.data[:0], b.data[at:]...)
}
