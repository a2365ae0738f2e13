package main

import (
	"testing"

	"example.com/iso2022/iso2022/terminal"
)

func TestARepeatedWarningIsKeptOnce(t *testing.T) {
	var log fileLog
	log.keepWarning(terminal.ErrCannotSeek)
	log.keepWarning(terminal.ErrCannotSeek)
	if len(log.warnings) != 1 {
		t.Errorf("got %v", log.warnings)
	}
}
