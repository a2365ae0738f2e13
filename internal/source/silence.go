package source

import (
	"errors"
	"time"
)

// shortPause is how long a live input must be silent to count as paused. A program that is still writing seldom stops
// for so long, and a person who waits for the output hardly notices the delay.
const shortPause = 200 * time.Millisecond

// longestLookAhead is how long LookAhead waits in all, so that a steady trickle cannot hold the output back.
const longestLookAhead = time.Second

// ErrSilent reports that a live input has used up the time that AllowSilence gave it. A later read may succeed.
var ErrSilent = errors.New("the input is silent")

// LookAhead is like Peek, but once it has a byte it gives up on a live input after 0.2 s of silence, or after 1 s in
// all. It then returns fewer than n bytes and a nil error, because more may come.
func (s *Source) LookAhead(n int) ([]byte, error) {
	if ahead, err := s.Peek(min(n, 1)); err != nil {
		return ahead, err
	}
	deadline := time.Now().Add(longestLookAhead)
	for len(s.ahead) < n {
		left := time.Until(deadline)
		if s.isLive && left <= 0 {
			break
		}
		switch err := s.extend(min(shortPause, left)); err {
		case nil:
		case ErrSilent:
			return s.ahead, nil
		default:
			return s.ahead, err
		}
	}
	return s.ahead, s.err
}

// IsSilent reports whether nothing is read ahead and nothing comes within 0.2 s. An input that has ended is not
// silent, and neither is one that is not live.
func (s *Source) IsSilent() bool {
	return s.isLive && len(s.ahead) == 0 && s.extend(shortPause) == ErrSilent
}

// allowance is how much longer Read and Fill may wait in all.
type allowance struct {
	isSet bool
	left  time.Duration
}

// AllowSilence makes Read and Fill fail with ErrSilent once they have waited this long in all for a live input.
func (s *Source) AllowSilence(total time.Duration) {
	s.allowance = allowance{isSet: s.isLive, left: total}
}

// EndAllowance lets reads wait without limit again, and returns the time that they have not used.
func (s *Source) EndAllowance() time.Duration {
	s.allowance.isSet = false
	return s.allowance.left
}

// extendWithinAllowance is like extend, with what is left of the allowance as the timeout.
func (s *Source) extendWithinAllowance() error {
	if !s.allowance.isSet {
		return s.extend(forever)
	}
	start := time.Now()
	err := s.extend(s.allowance.left)
	s.allowance.left -= time.Since(start)
	return err
}
