// Package utf8sample tells whether a sample of bytes is UTF-8.
package utf8sample

import "unicode/utf8"

// Count returns the number of characters beyond ASCII in a sample of UTF-8, or 0 if the sample is not UTF-8. The
// end of the sample may cut off a character.
func Count(sample []byte) (count int) {
	for utf8.FullRune(sample) {
		r, n := utf8.DecodeRune(sample)
		if r == utf8.RuneError && n == 1 {
			return 0
		} else if n > 1 {
			count++
		}
		sample = sample[n:]
	}
	return count
}
