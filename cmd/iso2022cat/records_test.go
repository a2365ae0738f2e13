package main

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestRecordsAreFoundInAPipeThatGivesOneByteAtATime(t *testing.T) {
	const rest = "   4500245000600000\x1e00\x1faA\x1e\x1d"
	for _, leader := range []string{"00044nam  2200037", "00044000002200037"} {
		j := silentJob(t)
		j.input = rawInput(t, iotest.OneByteReader(strings.NewReader(leader+rest)))
		if !j.holdsRecords() {
			t.Errorf("%q is not found", leader)
		}
	}
}
