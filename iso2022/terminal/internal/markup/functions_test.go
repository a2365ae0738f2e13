package markup

import "testing"

func TestAnyWholeControlSequenceIsSkipped(t *testing.T) {
	for sequence, isWhole := range map[string]bool{
		"\x1b[m": true, "\x1b[01;31m": true, "\x1b[?25l": true, "\x1b[38:5:208m": true, "\x1b[2 q": true, "\x1b[3@": true,
		"\x1b[": false, "\x1b[31": false, "\x1b7": false,
	} {
		want := sequence + "é"
		if isWhole {
			want = "é"
		}
		if got := string(skipFunctions([]byte("\r" + sequence + "é"))); got != want {
			t.Errorf("skipping %q leaves %q", sequence, got)
		}
		if got := withoutSequences([]byte("a" + sequence + "é")); got != "a"+want {
			t.Errorf("removing %q leaves %q", sequence, got)
		}
	}
}
