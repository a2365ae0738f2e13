package report

import (
	"strings"
	"testing"
)

func TestAnExplanationShowsOnlyTheBytesThatFitItsColumns(t *testing.T) {
	got := string(AppendExplanation(nil, sequenceEvent("\x1b[1;38;5;208m"), false))
	if !strings.Contains(got, " 1B 5B 31 3B 33 ..  ESC ") {
		t.Errorf("got %q", got)
	}
}
