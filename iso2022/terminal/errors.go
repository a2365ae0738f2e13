package terminal

import (
	"errors"
	"fmt"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal/internal/render"
)

// These are the errors and warnings that callers may want to tell apart, with errors.Is.
var (
	// ErrCutShort reports a truncated recording. All complete frames are returned first.
	ErrCutShort = stream.ErrCutShort
	// ErrNoTimes reports that a call or an option needs times, and that the recording has none.
	ErrNoTimes = errors.New("the recording has no times")
	// ErrAlternateLeftOut warns that lines on the alternate screen are missing from a transcript.
	// Options.KeepAlternate would include them.
	ErrAlternateLeftOut = errors.New("the alternate screen is left out")
	// ErrSizeUnsure warns that the size which was worked out may be wrong, as when the log contradicts it.
	ErrSizeUnsure = errors.New("the terminal's size is uncertain")
	// ErrCRLineEnds warns that the log seems to end its lines with CR alone, so that they were drawn over each
	// other. Options.CREndsLine would keep them.
	ErrCRLineEnds = errors.New("the lines seem to end with CR alone, and were drawn over each other")
	// ErrCannotSeek warns that a [Player] cannot go back, because its input cannot seek. It is also the error of a
	// second pass over a [Recording] with such an input.
	ErrCannotSeek = errors.New("a pipe cannot seek back")
	// ErrTerminalTooSmall warns that a [Player]'s terminal has fewer columns or rows than the recording.
	ErrTerminalTooSmall = errors.New("the terminal is smaller than the recording")
	// ErrOutputLimit reports that the output has reached Options.MaxOutput, and that the rest is left out.
	ErrOutputLimit = render.ErrOutputLimit
)

// LimitError reports input that goes past a limit of the screen. It is a warning, unless the profile is strict.
type LimitError struct {
	// Offset is the position in the recorded output, in bytes. It does not count the recording's own framing.
	Offset int64
	// Reason says which limit was passed.
	Reason string
}

// Error returns the offset and the reason.
func (e *LimitError) Error() string { return fmt.Sprintf("offset %d: %s", e.Offset, e.Reason) }

func (o *Options) warn(err error) {
	if o.OnWarning != nil {
		o.OnWarning(err)
	}
}

// overLimit reports input past a limit. Under a strict profile it returns the error at which to stop. Otherwise it
// gives a warning, and returns nil.
func (o *Options) overLimit(offset int64, reason string) error {
	fault := &LimitError{offset, reason}
	if o.Profile.Options().Strict {
		return fault
	}
	o.warn(fault)
	return nil
}
