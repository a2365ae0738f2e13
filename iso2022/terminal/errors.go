package terminal

import (
	"errors"
	"fmt"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal/internal/render"
)

// The errors and warnings that callers may want to tell apart.
var (
	// ErrCutShort ends a recording that stops part-way, after all that it has.
	ErrCutShort = stream.ErrCutShort
	// ErrNoTimes says that a time was asked of a recording that has none.
	ErrNoTimes = errors.New("the recording has no times")
	// ErrAlternateLeftOut warns that Options.KeepAlternate would give more.
	ErrAlternateLeftOut = errors.New("the alternate screen is left out")
	// ErrSizeUnsure warns that the log contradicts the size that was worked out.
	ErrSizeUnsure = errors.New("the terminal's size is uncertain")
	// ErrCannotSeek warns that a [Player] cannot go back. It is also the error of a second
	// pass over a [Recording] whose input cannot seek.
	ErrCannotSeek = errors.New("a pipe cannot seek back")
	// ErrOutputLimit reports that the output has reached Options.MaxOutput, and that the rest is left out.
	ErrOutputLimit = render.ErrOutputLimit
)

// LimitError is input past a limit of the screen. It is a warning, unless the profile is strict.
type LimitError struct {
	// Offset counts the recorded output.
	Offset int64
	Reason string
}

// Error returns the offset and the reason.
func (e *LimitError) Error() string { return fmt.Sprintf("offset %d: %s", e.Offset, e.Reason) }

func (o *Options) warn(err error) {
	if o.OnWarning != nil {
		o.OnWarning(err)
	}
}

// overLimit returns the error at which a strict profile stops. Otherwise it warns, and returns nil.
func (o *Options) overLimit(offset int64, reason string) error {
	fault := &LimitError{offset, reason}
	if o.Profile.Options().Strict {
		return fault
	}
	o.warn(fault)
	return nil
}
