package source

import "time"

// Match says how sure it is, from the first bytes, that the input has one format. A higher value is surer.
type Match uint8

// These are the results of a test of the first bytes.
const (
	No         Match = iota
	Maybe            // there are too few bytes to tell
	Likely           // the bytes start the format's signature, and more should follow at once
	Unfinished       // the input has the format, unless the rest of the header says otherwise
	Yes
)

// patience is how long a live input may be silent before each doubtful Match is taken as final. A shell's prompt is
// often a Maybe, and must show at once. Text is seldom more than that, so a slow writer of a header gets longer.
var patience = [...]time.Duration{Maybe: 100 * time.Millisecond, Likely: 2 * time.Second, Unfinished: 2 * time.Second}

// longestHead bounds the bytes that Matches holds for a test that cannot tell. A test can look past 4 MiB of data,
// at the header that follows it.
const longestHead = 5 << 20

// Matches reports whether the next bytes pass a test, and consumes none of them. It reads more until the test can
// tell, or until the input pauses or ends. It waits without limit for the first byte.
func (s *Source) Matches(test func(head []byte) Match) bool {
	for {
		match := test(s.ahead)
		if match == No || match == Yes {
			return match == Yes
		}
		if len(s.ahead) > longestHead || !s.extendHead(patience[match]) {
			return match == Unfinished
		}
	}
}

// extendHead reads more bytes for a test, and reports whether a read ended within the timeout.
func (s *Source) extendHead(timeout time.Duration) bool {
	if len(s.ahead) == 0 {
		timeout = forever
	}
	if s.extend(timeout) != nil {
		return false
	}
	// Each test reads all of the head, so a long head must grow by a fair part, or pause, before the next test.
	const short, moment = 1024, 10 * time.Millisecond
	enough := len(s.ahead) + len(s.ahead)/8
	for short < len(s.ahead) && len(s.ahead) < enough {
		if s.extend(moment) != nil {
			break
		}
	}
	return true
}

// HasPrefix returns a test for input that starts with signature.
func HasPrefix(signature string) func([]byte) Match {
	return func(head []byte) Match {
		n := min(len(head), len(signature))
		switch {
		case string(head[:n]) != signature[:n]:
			return No
		case n == len(signature):
			return Yes
		case 2*n > len(signature):
			return Likely
		}
		return Maybe
	}
}
