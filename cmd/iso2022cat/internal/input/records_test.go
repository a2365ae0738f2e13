package input

import (
	"strings"
	"testing"
	"testing/iotest"

	"example.com/iso2022/internal/source"
)

func TestRecordsAreFoundInAPipeThatGivesOneByteAtATime(t *testing.T) {
	const rest = "   4500245000600000\x1e00\x1faA\x1e\x1d"
	for _, leader := range []string{"00044nam  2200037", "00044000002200037"} {
		in := source.New(iotest.OneByteReader(strings.NewReader(leader+rest)), source.Options{})
		if hasLeader, hasDirectory := StartsWithRecord(in); !hasLeader || !hasDirectory {
			t.Errorf("%q is not found", leader)
		}
	}
}
