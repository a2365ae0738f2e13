package markup

import (
	"bytes"

	"example.com/iso2022/iso2022"
)

// githubPrefix is the pattern of the time stamp that starts each line of a GitHub Actions log.
// A 9 stands for any digit. The pattern is ASCII, so its length is also its width in columns.
const githubPrefix = "9999-99-99T99:99:99.9999999Z "

// byteOrderMark starts each of GitHub's files, and so stands before a prefix in the middle of files that were joined.
const byteOrderMark = "\ufeff"

// startsPrefix has the bytes with which a line that has a prefix can start. 0xEF starts a byte-order mark.
var startsPrefix = [256]bool{'0': true, '1': true, '2': true, '3': true, '4': true, '5': true, '6': true, '7': true, '8': true, '9': true, 0xEF: true}

// prefixMatcher compares the start of a line with githubPrefix. The zero value is at the start of a line.
//
// The matcher starts again after every control, which is cheaper than to ask which controls end a line.
// That does no harm, because the screen ignores a prefix that does not stand at the start of a row.
type prefixMatcher struct {
	matched int  // how many bytes of the pattern the line has matched so far
	isPast  bool // the line has had its prefix, or is known to have none
}

// mayMatch reports whether the next text of the line has to go to match. Most lines are ruled out by their first byte.
func (m *prefixMatcher) mayMatch(text []byte) bool {
	if !m.isPast && m.matched == 0 && len(text) > 0 {
		m.isPast = !startsPrefix[text[0]]
	}
	return !m.isPast
}

// match takes the next text of the line. If a prefix ends in that text, match returns how many of
// the text's bytes belong to the prefix. Otherwise it returns 0.
func (m *prefixMatcher) match(text []byte) int {
	if m.isPast {
		return 0
	}
	rest := text
	for m.matched == 0 && bytes.HasPrefix(rest, []byte(byteOrderMark)) {
		rest = rest[len(byteOrderMark):]
	}
	for i, b := range rest {
		want := githubPrefix[m.matched]
		if b != want && (want != '9' || b < '0' || b > '9') {
			m.isPast = true
			return 0
		}
		m.matched++
		if m.matched == len(githubPrefix) {
			m.isPast = true
			return len(text) - len(rest) + i + 1
		}
	}
	return 0
}

// drawText passes on a text event. A prefix stays in the text, so nothing is held back. The event is cut
// where a prefix ends, so that the receiver hears of the prefix while the cursor stands just after it.
func (f *Filter) drawText(ev *iso2022.Event) {
	end := f.prefix.match(ev.Text)
	if end == 0 {
		f.to.Draw(ev)
		return
	}
	prefix, rest := ev.Text[:end], ev.Text[end:]
	f.piece = *ev
	f.piece.Text = prefix
	f.to.Draw(&f.piece)
	f.to.Prefix(len(githubPrefix))
	if len(rest) > 0 {
		f.piece.Text = rest
		f.to.Draw(&f.piece)
	}
}
