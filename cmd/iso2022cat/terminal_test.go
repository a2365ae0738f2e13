package main

import (
	"testing"

	"example.com/iso2022/iso2022/terminal"
)

func TestARepeatedWarningIsKeptOnce(t *testing.T) {
	j := silentJob(t)
	j.noteWarning(terminal.ErrCannotSeek)
	j.noteWarning(terminal.ErrCannotSeek)
	if len(j.warnings) != 1 {
		t.Errorf("got %v", j.warnings)
	}
}
