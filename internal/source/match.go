package source

import "time"

const maxHead = 4 << 20

// verdict says how sure it is, from the first bytes, that the input has one format. A higher value is surer.
type Match uint8

const (
	No         Match = iota
	Maybe            // there are too few bytes to tell
	Likely           // the bytes start the format's signature, and more should follow at once
	Unfinished       // the input has the format, unless the rest of the header says otherwise
	Yes
)

// patience is how long a live input may be silent before each doubtful verdict is taken as final.
var patience = [...]time.Duration{Maybe: 100 * time.Millisecond, Likely: 2 * time.Second, Unfinished: 2 * time.Second}

// is reports whether the input passes a test. It reads more until the test can tell, or until the input pauses or
// ends.
func (s *Source) Matches(test func(head []byte) Match) bool {
	for {
		v := test(s.head)
		if v == No || v == Yes || len(s.head) > maxHead || !s.extend(patience[v]) {
			return v >= Unfinished
		}
		// Each test reads all of the head, so a long head must grow by a fair part, or pause, before the next test.
		const short, moment = 1024, 10 * time.Millisecond
		for enough := len(s.head) + len(s.head)/8; short < len(s.head) && len(s.head) < enough && s.extend(moment); {
		}
	}
}

// hasPrefix returns a test for input that starts with signature.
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
