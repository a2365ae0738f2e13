package screen

import "testing"

func TestAFullTableOfMarksRefusesANewRun(t *testing.T) {
	var table markTable
	for mark := range rune(maxMarkRuns) {
		table.extend(0, mark)
	}
	if id, limit := table.extend(7, 'x'); id != 7 || limit == "" {
		t.Errorf("a full table gave %d, %q", id, limit)
	}
}
