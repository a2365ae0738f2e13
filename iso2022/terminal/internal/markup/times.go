package markup

import (
	"strings"
	"time"
)

// This file has the pieces that read a time. A time with no zone is taken as UTC, which is
// harmless because only the differences between times are used.

var (
	// rfc3339 is a piece for 2026-01-02T03:04:05, perhaps a fraction, and Z or an offset.
	rfc3339 = timeIn(time.RFC3339, all(date, text("T"), clock, zone))
	// dateAndTime is a piece for the looser forms, which may have SPACE for T, and may lack the zone.
	dateAndTime = either(rfc3339, either(
		timeIn("2006-01-02T15:04:05Z0700", all(date, text("T"), clock, anyOf("+", "-"), shape("9999"))), either(
			timeIn("2006-01-02T15:04:05", all(date, text("T"), clock)),
			timeIn(time.DateTime, all(date, text(" "), clock)))))
	// asctime is a piece for Fri Jan 02 03:04:05.000 2026, as older versions of Tera Term write a time.
	asctime = timeIn(time.ANSIC, all(
		run(letters, 3, 3), text(" "),
		run(letters, 3, 3), run(" ", 1, 2), run(digits, 1, 2), text(" "),
		clock, shape(" 9999"),
	))

	date  = shape("9999-99-99")
	clock = all(shape("99:99:99"), optional(all(anyOf(".", ","), run(digits, 1, 9))))
	zone  = either(text("Z"), all(anyOf("+", "-"), shape("99:99")))
)

// utcWith is a piece for a time of RFC 3339 that has so many digits after the point, and then Z.
func utcWith(fraction int) piece {
	return timeIn(time.RFC3339, shape("9999-99-99T99:99:99."+strings.Repeat("9", fraction)+"Z"))
}

// shape is a piece for fixed text in which a 9 stands for any digit.
func shape(pattern string) piece {
	return func(m *match) bool {
		if len(m.rest) < len(pattern) {
			return false
		}
		for i, b := range m.rest[:len(pattern)] {
			if b != pattern[i] && (pattern[i] != '9' || !isDigit(b)) {
				return false
			}
		}
		m.rest = m.rest[len(pattern):]
		return true
	}
}

// timeIn returns a piece that fits as p does, and notes that the text is a time in the layout.
func timeIn(layout string, p piece) piece {
	return then(p, func(m *match, taken []byte) bool { m.timeText, m.layout = taken, layout; return true })
}

// parseTime sets m.time, and reports whether the text was a real time. That is slow, and so waits until the whole
// form has fitted.
func (m *match) parseTime() bool {
	parsed, err := time.Parse(m.layout, string(m.timeText))
	m.time = parsed
	return err == nil
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
