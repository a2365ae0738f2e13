// Package markup finds what a logger, such as a build server, has added to a program's output. The program did
// not know of these additions, and no terminal ever saw them, so they must not reach the screen as text. The
// package takes them out, and passes them on as data.
//
// Loggers add things in two ways, so there are two stages:
//
//   - A [Splitter] stands before the decoder. It reads what is added to lines: prefixes, continuations and
//     sections. It works on bytes, because a logger may cut a line in the middle of a character or a sequence.
//     loggers.go has the table of the forms that it knows.
//   - A [Filter] stands after the decoder. It reads what is hidden in control functions: Buildkite's time stamps,
//     links and images, and Jenkins's notes.
//
// The result never depends on where the input was cut.
package markup

import (
	"time"

	"example.com/iso2022/iso2022"
)

// LineReceiver takes what a [Splitter] finds.
type LineReceiver interface {
	// Output takes bytes that the program wrote, and their offset in the log. The bytes are borrowed.
	Output(text []byte, offset int64)
	// DecodePrefix returns the characters of a name in a prefix. The name starts at offset in the log.
	// The bytes are borrowed. No byte of the log is given twice, so that a fault is reported only once.
	DecodePrefix(coded []byte, offset int64) string
	// Prefix gives the prefix of the line that starts now, or "" if the line has none. The prefix is printable UTF-8.
	// Its first source bytes name the container that wrote the line, and are worth keeping even if the time is not.
	Prefix(text string, source int)
	// Time gives the time of the output that follows, counted from the log's first prefix. It may be negative.
	Time(now time.Duration)
	// BreakLine ends the line that is being drawn. If that line is blank, it must leave no trace.
	BreakLine()
	// OpenSection starts a section inside those that are open. The next line to end is the section's title.
	OpenSection()
	// CloseSection ends the innermost section, before the next line to end.
	CloseSection()
}

// EventReceiver takes what a [Filter] finds.
type EventReceiver interface {
	// Draw takes an event that belongs on the screen. The event is borrowed until Draw returns.
	Draw(ev *iso2022.Event)
	// Time gives the time of the events that follow, counted from the log's first time stamp.
	Time(now time.Duration)
	// Size gives the size of the terminal that this logger gives to a program.
	Size(cols, rows int)
}
