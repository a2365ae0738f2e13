package screen

// ringSize is the least power of two that holds MaxRows rows. A power of two saves a division for each row.
const ringSize = 512

// scrollback is a ring of the rows that have scrolled off a provisional screen. The scrollback and the
// screen together hold at most MaxRows rows, since no taller screen could need more back.
type scrollback struct {
	rows          [ringSize]*Row
	oldest, count int
}

// place returns where row i is stored, counting from the oldest row.
func (b *scrollback) place(i int) **Row { return &b.rows[uint(b.oldest+i)%ringSize] }

func (b *scrollback) add(r *Row) {
	*b.place(b.count) = r
	b.count++
}

func (b *scrollback) takeNewest() *Row {
	b.count--
	place := b.place(b.count)
	r := *place
	*place = nil
	return r
}

func (b *scrollback) takeOldest() *Row {
	place := b.place(0)
	r := *place
	*place = nil
	b.oldest, b.count = (b.oldest+1)&(ringSize-1), b.count-1
	return r
}

// ScrollbackLen returns the number of rows in the scrollback. Only a provisional screen has any.
func (s *Screen) ScrollbackLen() int { return s.scrollback.count }

// ScrollbackRow returns row i of the scrollback, counting from the oldest.
func (s *Screen) ScrollbackRow(i int) *Row { return *s.scrollback.place(i) }

// EmptyScrollback lets all the rows in the scrollback leave, oldest first.
func (s *Screen) EmptyScrollback() { s.TrimScrollback(0) }

// TrimScrollback lets the oldest rows leave, until at most n are left.
func (s *Screen) TrimScrollback(n int) {
	for s.scrollback.count > n {
		r := s.scrollback.takeOldest()
		s.observer.RowLeaves(r)
		s.spareRows = append(s.spareRows, r)
	}
}

// retire takes a row that goes off the top of the primary page, and returns a row that is free for use.
func (s *Screen) retire(r *Row) *Row {
	if !s.provisional {
		s.observer.RowLeaves(r)
		return r
	}
	s.scrollback.add(r)
	if s.scrollback.count+len(s.rows) > MaxRows {
		s.TrimScrollback(s.scrollback.count - 1)
	}
	return s.newRow()
}
