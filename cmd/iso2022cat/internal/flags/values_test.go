package flags

import (
	"strings"
	"testing"
)

func TestFlagValuesOutOfRangeAreRefused(t *testing.T) {
	for flag, reason := range map[string]string{
		"--size=1x1":      "",
		"--size=1000x500": "",
		"--size=0x24":     "is outside",
		"--size=80x0":     "is outside",
		"--size=80x501":   "is outside",
		"--at=1:2:3":      "",
		"--at=1:2:3:4":    "write a time",
		"--speed=NaN":     "above 0",
		"--speed=Inf":     "above 0",
	} {
		_, err := Parse([]string{"--replay", flag})
		if (err == nil) != (reason == "") || err != nil && !strings.Contains(err.Error(), reason) {
			t.Errorf("%s: got %v, want %q", flag, err, reason)
		}
	}
}
