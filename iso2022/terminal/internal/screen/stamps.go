package screen

import (
	"bytes"
	"strconv"
	"time"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// This file has what build servers add to a program's output.

// clock gives rows their times.
type clock struct {
	now     time.Duration
	running bool
	framed  bool  // the recording has times, so stamps in its output are not used
	zero    int64 // the first stamp, in milliseconds
}

// SetTime gives the time of the events that follow.
func (s *Screen) SetTime(now time.Duration) { s.clock = clock{now: now, running: true, framed: true} }

// HasTimes reports whether SetTime or a stamp in the output has given any time.
func (s *Screen) HasTimes() bool { return s.clock.running }

// buildkiteCols is the width of the terminal that Buildkite's agent gives a job.
const buildkiteCols = 160

// controlString collects the start of a string, and acts on links and Buildkite's time stamps.
func (s *Screen) controlString(ev *iso2022.Event) {
	const longest = 2 * maxLinkLength // leaves room for a link's parameters
	text := ev.Text
	if ev.First {
		s.text, text = s.text[:0], text[2:] // each opener has two bytes of UTF-8
	}
	if s.text = append(s.text, text[:min(len(text), longest-len(s.text))]...); !ev.Last {
		return
	}
	body := s.text
	for _, end := range [...]string{"\a", "\x1b\\", "\u009c"} {
		body = bytes.TrimSuffix(body, []byte(end))
	}
	if rest, ok := bytes.CutPrefix(body, []byte("8;")); ok && ev.Code == controls.OSC && s.options.Styled {
		_, target, _ := bytes.Cut(rest, []byte(";"))
		if len(s.text) == longest { // The address may have lost its end, and would then name another host.
			s.overLimit("the address of a link is too long")
			target = nil
		}
		s.setLink(target)
	} else if rest, ok := bytes.CutPrefix(body, []byte("bk;t=")); ok && ev.Code == controls.APC {
		if s.clock.stamp(rest); s.sizing != nil {
			s.sizing.impliedWidth = buildkiteCols
		}
	}
}

func (c *clock) stamp(fields []byte) {
	digits, _, _ := bytes.Cut(fields, []byte(";"))
	ms, err := strconv.ParseUint(string(digits), 10, 43) // what a Duration can hold
	if err != nil || c.framed {
		return
	}
	if !c.running {
		c.running, c.zero = true, int64(ms)
	}
	c.now = max(c.now, time.Duration(int64(ms)-c.zero)*time.Millisecond)
}

// githubStamp starts each line of a GitHub Actions log. The program knew nothing of it.
const githubStamp = "9999-99-99T99:99:99.9999999Z "

// firstColumn returns the column that the program takes for the first.
func (s *Screen) FirstColumn() int {
	if line := s.rows[s.y]; line.isText && len(line.text) >= len(githubStamp) && line.text[len(githubStamp)-2] == 'Z' {
		line.spellOut()
	}
	cells := s.rows[s.y].cells
	if len(cells) >= len(githubStamp) && cells[len(githubStamp)-2].Char == 'Z' && s.options.LineFeed == Returns &&
		s.cols > len(githubStamp) && s.rows[s.y].has(0, githubStamp) {
		return len(githubStamp)
	}
	return 0
}

// jenkinsNote starts the concealed text in which Jenkins keeps its own data.
const jenkinsNote = "ha:"

// settleNote holds back concealed text until it is known not to be a note.
func (s *Screen) settleNote(ev *iso2022.Event) (taken bool) {
	d := &s.doubt
	if ev != nil && ev.Kind == iso2022.KindText && d.holdWhileItMatches(ev.Text, jenkinsNote) != differs {
		return true
	}
	if d.kind = noDoubt; len(d.held) < len(jenkinsNote) {
		s.print(d.held, nil)
	}
	return false
}
