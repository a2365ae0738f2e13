package marc

import (
	"strings"
	"testing"
)

// withCodes returns the record with other bytes in its leader, from position 5 on.
func withCodes(record, codes string) string { return record[:5] + codes + record[5+len(codes):] }

func TestALeaderMayHaveDigitsForItsCodes(t *testing.T) {
	unordered := "000540000022000490004500" + "001000200002" + "003000200000" + "\x1eb\x1ea\x1e\x1d"
	for _, record := range []string{
		withCodes(old, "00000"), withCodes(old, "10010"), withCodes(old, "0000000"), unordered,
		"000000000022000000004500" + "245000000000" + "\x1e00\x1faA\x1e\x1d",
	} {
		if !Detect([]byte(record)) {
			t.Errorf("%q is not detected", record)
		}
	}
	got, problems := run(t, "damage"+withCodes(old, "00000"), Options{})
	if got != withCodes(modern, "0000a") || len(problems) != 1 {
		t.Errorf("after damage: got %q, %v", got, problems)
	}
}

func TestOtherDigitsAreNoLeader(t *testing.T) {
	// The end of the tag 245 looks like the end of a leader.
	fields := []string{"001x", "100  $aA", "245  $aB", "500  $aC", "600  $aD"}
	for length := range 300 {
		fields[0] += "x"
		record := build(' ', fields...)
		for at := leaderLength; at < leaderLength+12*len(fields); at++ {
			if Detect([]byte(record[at:])) {
				t.Fatalf("with a first field of %d bytes, %q is taken for a record", length, record[at:])
			}
		}
	}
	for _, unit := range []string{"0", "2", "0123456789", "00000045", "220004500"} {
		if Detect([]byte(strings.Repeat(unit, HeadLength))) {
			t.Errorf("a run of %s is taken for a record", unit)
		}
	}
}

func TestDetectNeedsALeaderAndAWholeEntry(t *testing.T) {
	record := []byte(rawRecord("001000400000\x1e", "abc\x1e"))
	for length := range len(record) {
		if got := Detect(record[:length]); got != (length >= 24+12) {
			t.Errorf("%d bytes give %v", length, got)
		}
	}
}
