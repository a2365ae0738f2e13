package multibyte

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// standardPages has each page as the Encoding Standard describes it. A pointer is the number of a two-byte code.
var standardPages = []struct {
	name     string
	page     *Page
	pointers int
	code     func(pointer int) (lead, trail int)
	// digest starts the SHA-256 of the standard's index, with a line "%d %04X\n" for each pointer and its code point.
	digest string
	// The pointers from onlyRead[0] to before onlyRead[1] are not written.
	onlyRead [2]int
}{
	{"Shift_JIS", &ShiftJIS, 60 * 188, func(p int) (int, int) { return past(p/188, 0x1F, 0x81, 0xC1), past(p%188, 0x3F, 0x40, 0x41) },
		"c1d7eca59d487273ff7f4eb4464279ce", [2]int{8272, 8836}},
	{"CP949", &CP949, 126 * 190, func(p int) (int, int) { return p/190 + 0x81, p%190 + 0x41 },
		"3b738fbcfbe15487d46ddda9eccdebfa", [2]int{}},
	{"Big5", &Big5, 126 * 157, func(p int) (int, int) { return p/157 + 0x81, past(p%157, 0x3F, 0x40, 0x62) },
		"3732ce3d76fae9c24078a996963da907", [2]int{0, (0xA1 - 0x81) * 157}},
	{"GB18030", &GB18030, 126 * 190, func(p int) (int, int) { return p/190 + 0x81, past(p%190, 0x3F, 0x40, 0x41) },
		"18c4c44ca15111ea743252d1f818b8c7", [2]int{}},
}

// past adds one offset to a number below limit, and another offset to any other number.
func past(n, limit, below, from int) int {
	if n < limit {
		return n + below
	}
	return n + from
}

func TestPagesFollowTheStandardsIndexesAndRules(t *testing.T) {
	for _, c := range standardPages {
		index, written := sha256.New(), map[rune][]byte{}
		for pointer := range c.pointers {
			lead, trail := c.code(pointer)
			code := []byte{byte(lead), byte(trail)}
			text, _, ok := c.page.Read(nil, code, true)
			r, size := utf8.DecodeRune(text)
			if !ok || size < len(text) {
				continue
			}
			if isUserDefined := c.page == &ShiftJIS && r == 0xE000-8836+rune(pointer); !isUserDefined {
				fmt.Fprintf(index, "%d %04X\n", pointer, r)
			}
			isWritten := pointer < c.onlyRead[0] || pointer >= c.onlyRead[1]
			if isWritten && (written[r] == nil || c.page == &Big5 && slices.Contains([]rune{0x2550, 0x255E, 0x2561, 0x256A, 0x5341, 0x5345}, r)) {
				written[r] = code
			}
		}
		if digest := fmt.Sprintf("%x", index.Sum(nil)); !strings.HasPrefix(digest, c.digest) {
			t.Errorf("%s: the index has the digest %s", c.name, digest)
		}
		for r := rune(0x81); r < 0x30000; r++ {
			got, _ := c.page.Append(nil, r)
			isFormer := slices.ContainsFunc(c.page.onlyWritten, func(w writtenCode) bool { return w.char == r })
			if (len(got) == 2 || written[r] != nil) && !slices.Equal(got, written[r]) && !isFormer {
				t.Fatalf("%s writes %U as % X, want % X", c.name, r, got, written[r])
			}
		}
	}
}

func TestGB18030HasEveryCharacter(t *testing.T) {
	for r := rune(0x80); r <= utf8.MaxRune; r += 1 + r>>16*96 {
		code, ok := GB18030.Append(nil, r)
		if want := utf8.ValidRune(r) && r != 0xE5E5; ok != want {
			t.Fatalf("%U gives % X, %v", r, code, ok)
		} else if !ok || slices.ContainsFunc(formerPrivateUse, func(w writtenCode) bool { return w.char == r }) {
			continue
		}
		if text, n, _ := GB18030.Read(nil, code, true); string(text) != string(r) || n != len(code) {
			t.Fatalf("%U reads back as %q", r, text)
		}
	}
}

func TestSpecialCodes(t *testing.T) {
	for _, c := range []struct {
		page *Page
		char rune
		code string
	}{
		{&ShiftJIS, '髙', "\xfb\xfc"}, {&ShiftJIS, 0xE000, "\xf0\x40"}, {&ShiftJIS, 'ｱ', "\xb1"}, {&ShiftJIS, 0x80, "\x80"},
		{&Big5, '港', "\xb4\xe4"}, {&Big5, '䏰', ""}, {&HKSCS, '䏰', "\x87\x40"}, {&GBK, '€', "\x80"}, {&GBK, '😀', ""},
		{&GB18030, '€', "\xa2\xe3"}, {&GB18030, 0xE7C7, "\x81\x35\xf4\x37"}, {&GB18030, 0x1E40, "\x81\x35\xf4\x38"},
		{&GB18030, 0xE78D, "\xa6\xd9"}, {&GB18030, 0xFE10, "\xa6\xd9"}, {&GB18030, utf8.MaxRune, "\xe3\x32\x9a\x35"},
	} {
		if got, _ := c.page.Append(nil, c.char); string(got) != c.code {
			t.Errorf("%U is written as % X, want % X", c.char, got, c.code)
		}
	}
}

func TestTheLengthOfAFault(t *testing.T) {
	for _, c := range []struct {
		page *Page
		src  string
		want int
	}{
		{&ShiftJIS, "\x81\x7f", 1}, {&ShiftJIS, "\x81\xff", 2}, {&ShiftJIS, "\xa0\x81", 1}, {&ShiftJIS, "\xfd\x81", 1},
		{&Big5, "\x81\x40", 1}, {&Big5, "\xa4\x80", 2}, {&CP949, "\xc9\xa1", 2}, {&CP949, "\x80\xb0", 1}, {&CP949, "\xb0", 1},
		{&GB18030, "\x81\x30a", 1}, {&GB18030, "\x81\x30\x81a", 1}, {&GB18030, "\x81\xff", 2}, {&GB18030, "\x81\x30", 2},
		{&GB18030, "\x81\x30\x81", 3}, {&GB18030, "\x84\x31\xa5\x30", 4}, {&GB18030, "\xe3\x32\x9a\x36", 4},
	} {
		if text, n, ok := c.page.Read(nil, []byte(c.src), true); ok || n != c.want {
			t.Errorf("% X gives %q and %d, want a fault of %d bytes", c.src, text, n, c.want)
		}
	}
}

func TestExpandAgreesWithRead(t *testing.T) {
	for _, c := range standardPages {
		for code := 0x8000; code <= 0xFFFF; code++ {
			src, fast := []byte{byte(code >> 8), byte(code)}, make([]byte, 8)
			text, n, _ := c.page.Read(nil, src, true)
			if written, used := c.page.Expand(fast, src, false); used > 0 && (used != n || string(fast[:written]) != string(text)) {
				t.Fatalf("%s % X: Expand gives %q", c.name, src, fast[:written])
			}
		}
	}
}
