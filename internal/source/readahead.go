package source

// The first read is small, because a caller may make a Source for each of many short inputs. Reads grow to the size
// of a pipe's buffer on Linux, beyond which larger reads save little time.
const firstReadSize, largestReadSize = 4 << 10, 64 << 10

// readAhead holds the bytes that are read and not yet consumed.
type readAhead struct {
	ahead    []byte // the bytes, which are a part of buffer
	buffer   []byte
	readSize int
}

// room returns the memory for the next read, which directly follows the bytes read ahead. It may move those bytes.
func (b *readAhead) room() []byte {
	b.readSize = max(b.readSize, firstReadSize)
	held := len(b.ahead)
	if held == 0 || cap(b.ahead)-held < b.readSize/2 {
		// The spare room grows with the bytes held, so that a byte is moved only a few times on average.
		if size := held + held/2 + b.readSize; len(b.buffer) < size {
			b.buffer = make([]byte, size)
		}
		b.ahead = append(b.buffer[:0], b.ahead...)
	}
	return b.ahead[held:min(held+b.readSize, cap(b.ahead))]
}

// add appends the first n bytes of the room to the bytes read ahead.
func (b *readAhead) add(n int) {
	b.ahead = b.ahead[:len(b.ahead)+n]
	if n > b.readSize/2 {
		b.readSize = min(4*b.readSize, largestReadSize)
	}
}
