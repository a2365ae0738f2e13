package console

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable escapes any controls and invalid UTF-8 in s, so that a file name cannot act on the terminal.
func Printable(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, unicode.IsControl) {
		return s
	}
	quoted := strconv.Quote(s)
	return quoted[1 : len(quoted)-1]
}
