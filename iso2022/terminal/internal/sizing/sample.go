package sizing

import (
	"bytes"
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// mostEvents bounds the memory of a sample. A real log has about one event for every five bytes. The rest of a block
// that does not fit is left for the next survey.
const mostEvents = 1 << 18

// Sample holds the events of a log that move the cursor or change the text. It leaves out colours and strings, and
// joins the text around them, so the sample is the same however the log was cut into events. The zero value is empty.
type Sample struct {
	events             []storedEvent
	bytes              []byte // the text of the events, one after another
	hasBareLF, hasCRLF bool
}

// storedEvent is one event of a sample. An event of text is a whole run.
type storedEvent struct {
	start int32 // where the event's text starts in Sample.bytes
	kind  iso2022.Kind
	code  controls.Code
}

// Reset empties the sample, and keeps its memory.
func (s *Sample) Reset() { *s = Sample{events: s.events[:0], bytes: s.bytes[:0]} }

// IsFull reports whether the sample takes no more events.
func (s *Sample) IsFull() bool { return len(s.events) >= mostEvents }

// Add puts an event in the sample, if the event matters and the sample has room.
func (s *Sample) Add(ev *iso2022.Event) {
	switch ev.Kind {
	case iso2022.KindText, iso2022.KindError:
		if screen.IsEastAsian(ev) {
			s.addEastAsian(screen.Shown(ev))
		} else {
			s.add(iso2022.KindText, 0, screen.Shown(ev))
		}
	case iso2022.KindControl:
		if code := screen.ControlOf(ev); code.Category() == controls.FormatEffector || code >= 0x80 {
			s.add(iso2022.KindControl, code, []byte{' '})
		}
	case iso2022.KindEscape:
		s.add(ev.Kind, ev.Code, ev.Text)
	case iso2022.KindSequence:
		isSGR := ev.Text[len(ev.Text)-1] == controls.SGR
		if !isSGR && !bytes.HasPrefix(ev.Text[2:], []byte("?"+visibleCursorMode)) {
			s.add(ev.Kind, ev.Code, ev.Text)
		}
	}
}

// addEastAsian adds the text of an event that [screen.IsEastAsian]. A sample does not keep the sets, so each widened
// character is replaced by an ideograph, which takes two cells in any set. Nobody reads the text of a trial, which
// only compares characters.
func (s *Sample) addEastAsian(text []byte) {
	const firstIdeograph, ideographs = 0x4E00, 0x5200
	for len(text) > 0 {
		before, widened, after := screen.CutAtWidened(text)
		s.add(iso2022.KindText, 0, before)
		if widened != 0 {
			s.add(iso2022.KindText, 0, []byte(string(firstIdeograph+widened%ideographs)))
		}
		text = after
	}
}

// BreakLine puts the end of a line in the sample.
func (s *Sample) BreakLine() {
	s.add(iso2022.KindControl, controls.NEL, []byte{' '})
}

func (s *Sample) add(kind iso2022.Kind, code controls.Code, text []byte) {
	joins := kind == iso2022.KindText && len(s.events) > 0 && s.events[len(s.events)-1].kind == kind
	if len(text) == 0 || s.IsFull() {
		return
	}
	if code == controls.LF {
		s.beforeLineFeed()
	}
	if !joins {
		s.events = append(s.events, storedEvent{int32(len(s.bytes)), kind, code})
	}
	s.bytes = append(s.bytes, text...)
}

// beforeLineFeed notes whether the LF that comes next has a CR before it.
func (s *Sample) beforeLineFeed() {
	switch n := len(s.events); {
	case n == 0 || s.events[n-1].code != controls.CR:
		s.hasBareLF = true
	case n > 1 && s.events[n-2].kind == iso2022.KindText && s.bytes[s.events[n-1].start-1] == ' ':
		// A CR after SPACE may be the end of a progress line, and so shows nothing.
	default:
		s.hasCRLF = true
	}
}

// hasOnlyBareLFs reports whether all the lines end with an LF that has no CR before it.
func (s *Sample) hasOnlyBareLFs() bool { return s.hasBareLF && !s.hasCRLF }

// offset returns where event i starts in s.bytes. The event after the last starts at their end.
func (s *Sample) offset(i int) int {
	if i >= len(s.events) {
		return len(s.bytes)
	}
	return int(s.events[i].start)
}

// read fills in ev with event i.
func (s *Sample) read(i int, ev *iso2022.Event) {
	e := s.events[i]
	ev.Kind, ev.Code = e.kind, e.code
	ev.Text = s.bytes[e.start:s.offset(i+1)]
}

// eventAt returns the first event that starts at or after an offset in s.bytes.
func (s *Sample) eventAt(offset int) int {
	compare := func(e storedEvent, offset int) int { return int(e.start) - offset }
	i, _ := slices.BinarySearchFunc(s.events, offset, compare)
	return i
}

func (s *Sample) isLineFeed(i int) bool { return i < len(s.events) && s.events[i].code == controls.LF }

// endsLine reports whether event i is an LF, or the CR before one.
func (s *Sample) endsLine(i int) bool {
	return s.isLineFeed(i) || (s.isLineFeed(i+1) && s.events[i].code == controls.CR)
}

// span is a range of events, from the event from to the event before to.
type span struct{ from, to int }

func (s *Sample) whole() span { return span{0, len(s.events)} }

// length returns the number of bytes in a span.
func (s *Sample) length(part span) int { return s.offset(part.to) - s.offset(part.from) }
