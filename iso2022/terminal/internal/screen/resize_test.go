package screen

import "testing"

// Package terminal puts a usable dimension in place of zero, so only a test in this package can reach the lower limit.
func TestAScreenHasAtLeastOneCell(t *testing.T) {
	s := New(0, 0, Options{})
	if cols, rows := s.Cols(), len(s.Rows()); cols != 1 || rows != 1 {
		t.Errorf("got %dx%d", cols, rows)
	}
}
