package sizing

import "example.com/iso2022/iso2022/terminal/internal/screen"

// textHash is the [screen.Observer] that hashes the lines of a trial, so that a survey can tell whether two sizes
// give the same transcript. Blanks and blank lines do not count.
type textHash struct {
	screen *screen.Screen
	sum    uint64
	inLine bool // the current line has had text
}

func newTextHash(s *screen.Screen) *textHash {
	h := &textHash{screen: s}
	s.Observe(h)
	return h
}

func (h *textHash) add(r rune) {
	const fnvPrime = 1099511628211
	h.sum, h.inLine = (h.sum^uint64(r))*fnvPrime, r != '\n'
}

func (h *textHash) RowLeaves(row *screen.Row) {
	if text, isText := row.Text(); isText {
		for _, r := range string(text) {
			if r > ' ' {
				h.add(r)
			}
		}
	} else {
		for _, c := range row.Cells() {
			if c.Char > ' ' {
				h.add(c.Char)
			}
		}
	}
	if h.inLine && !row.Wrapped() {
		h.add('\n')
	}
}

func (h *textHash) addRows(rows []*screen.Row) {
	for _, row := range rows {
		h.RowLeaves(row)
	}
}

func (h *textHash) BeforeClear() {
	if !h.screen.OnAlternate() {
		h.addRows(h.screen.Rows())
	}
}

func (h *textHash) BeforeScroll([]*screen.Row) {}
func (h *textHash) BeforeSwitch()              {}

// end adds the lines that are still on the screen, and returns the hash.
func (h *textHash) end() uint64 {
	h.screen.EmptyScrollback()
	h.addRows(h.screen.PrimaryRows())
	if h.screen.OnAlternate() {
		h.addRows(h.screen.Rows())
	}
	return h.sum
}
