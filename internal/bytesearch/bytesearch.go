// Package bytesearch finds a rare pattern quickly, by looking only at the places where one of its bytes stands.
package bytesearch

import "bytes"

// First returns the index of the first b in text for which test is true. If there is none, it returns len(text).
func First(text []byte, b byte, test func(at int) bool) int {
	for at := 0; ; at++ {
		i := bytes.IndexByte(text[at:], b)
		if i < 0 {
			return len(text)
		}
		at += i
		if test(at) {
			return at
		}
	}
}
