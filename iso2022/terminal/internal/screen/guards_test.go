package screen

import "testing"

// Package terminal puts a usable dimension in place of zero, so only a test in this package can reach the lower limit.
func TestAScreenHasAtLeastOneCell(t *testing.T) {
	s := New(0, 0, Options{})
	if cols, rows := s.Cols(), len(s.Rows()); cols != 1 || rows != 1 {
		t.Errorf("got %dx%d", cols, rows)
	}
}

func TestAFullTableOfMarksRefusesANewRun(t *testing.T) {
	var table markTable
	for mark := range rune(maxMarkRuns) {
		table.extend(0, mark)
	}
	if id, limit := table.extend(7, 'x'); id != 7 || limit == "" {
		t.Errorf("a full table gave %d, %q", id, limit)
	}
}
