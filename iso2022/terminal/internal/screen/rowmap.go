package screen

// RowMap lets a package that watches a screen keep a value of its own for some of the rows. A value follows its row
// when the screen scrolls, and is gone once the row is cleared for new text, as by a scroll or by clearing the page.
// An erasure within the row keeps the value.
//
// A RowMap serves only one screen. Its zero value is empty.
type RowMap[T any] struct {
	entries []rowEntry[T] // indexed by Row.index, since a lookup in a Go map would slow down each scroll
}

type rowEntry[T any] struct {
	value      T
	generation uint32
	isSet      bool
}

// Find returns the row's value, or nil if the row has none. The pointer is valid until the next call of Add.
func (m *RowMap[T]) Find(r *Row) *T {
	if int(r.index) < len(m.entries) {
		if e := &m.entries[r.index]; e.isSet && e.generation == r.generation {
			return &e.value
		}
	}
	return nil
}

// Add gives the row a value, and returns that value for the caller to fill in. The value starts as the last one that
// the row had, so that the caller can use its memory again.
func (m *RowMap[T]) Add(r *Row) *T {
	for len(m.entries) <= int(r.index) {
		m.entries = append(m.entries, rowEntry[T]{})
	}
	e := &m.entries[r.index]
	e.generation, e.isSet = r.generation, true
	return &e.value
}

// Delete takes away the row's value, if it has one.
func (m *RowMap[T]) Delete(r *Row) {
	if int(r.index) < len(m.entries) {
		m.entries[r.index].isSet = false
	}
}
