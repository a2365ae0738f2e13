package xz

// pageSize is the unit in which a window grows.
const pageSize = 1 << 16

// window is the ring of recent output from which matches are copied. It allocates a page
// only when output reaches that page, and keeps its pages for the next block. So its
// memory depends on the real data, whatever size a header claims.
type window struct {
	pages  []*[pageSize]byte
	size   int // the length of the ring, which is a multiple of pageSize
	end    int // where the next byte goes
	filled int // how many bytes before end a match may use
}

// reset empties the window, and makes the ring hold at least size bytes.
func (w *window) reset(size int) {
	w.size = (size + pageSize - 1) / pageSize * pageSize
	w.end, w.filled = 0, 0
}

// room returns the rest of the page in which the next byte goes.
func (w *window) room() []byte {
	if w.end == w.size {
		w.end = 0
	}
	if w.end/pageSize == len(w.pages) {
		w.pages = append(w.pages, new([pageSize]byte))
	}
	return w.pages[w.end/pageSize][w.end%pageSize:]
}

// advance counts n bytes that the caller has put in the slice from room.
func (w *window) advance(n int) {
	w.end, w.filled = w.end+n, min(w.filled+n, w.size)
}

// from returns the bytes that start distance bytes back, up to the end of their page.
func (w *window) from(distance int) []byte {
	at := w.end - distance
	if at < 0 {
		at += w.size
	}
	return w.pages[uint(at)/pageSize][uint(at)%pageSize:]
}

// repeat copies up to len(room) bytes from distance bytes back, and returns the number copied.
func (w *window) repeat(room []byte, distance int) int {
	source := w.from(distance)
	n := min(len(room), len(source))
	if distance >= n {
		return copy(room, source)
	}
	// The copy overlaps its source, so a byte may be read just after it is written.
	for i := range n {
		room[i] = source[i]
	}
	return n
}
