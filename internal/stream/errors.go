package stream

import (
	"cmp"
	"errors"
)

// ErrCutShort reports a truncated recording. All complete frames are returned first.
// Package terminal exports this error under the same name.
var ErrCutShort = errors.New("the recording is cut short")

// MoreSerious chooses which error to report when two steps, such as reading and then flushing, can each fail.
// It returns first, or second if first is nil. ErrCutShort is only a warning, so a first error that wraps
// ErrCutShort also gives way to a second error.
func MoreSerious(first, second error) error {
	if errors.Is(first, ErrCutShort) {
		return cmp.Or(second, first)
	}
	return cmp.Or(first, second)
}
