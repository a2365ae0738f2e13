// Package utf8sample tells whether a sample of bytes is UTF-8.
package utf8sample

import (
	"unicode"
	"unicode/utf8"
)

// IsLikely reports whether a sample is UTF-8 with more than ASCII in it. The end of the sample may cut off a
// character. A few bytes of another encoding can be valid UTF-8 by chance, so a few characters must also be common ones.
func IsLikely(sample []byte) bool {
	const enough = 4
	count, allCommon := 0, true
	for at := 0; utf8.FullRune(sample[at:]); {
		r, n := utf8.DecodeRune(sample[at:])
		if r == utf8.RuneError && n == 1 {
			return false
		} else if n > 1 {
			isInWord := at > 0 && isLetter(sample[at-1]) || at+n < len(sample) && isLetter(sample[at+n])
			count, allCommon = count+1, allCommon && isCommon(r, isInWord)
		}
		at += n
	}
	return count >= enough || count > 0 && allCommon
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

// isCommon reports whether r is in Latin-1, is a Latin letter in a word, or is a sign or a common East Asian character.
func isCommon(r rune, isInWord bool) bool {
	const lastLatinLetter, firstSign, lastSign, firstEmoji, lastEmoji = 0x17F, 0x2000, 0x27BF, 0x1F300, 0x1FAFF
	return 0xA0 <= r && r <= 0xFF || r <= lastLatinLetter && isInWord || firstSign <= r && r <= lastSign ||
		firstEmoji <= r && r <= lastEmoji || r == '\uFEFF' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
}
