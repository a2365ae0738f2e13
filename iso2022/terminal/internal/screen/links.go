package screen

import (
	"bytes"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

const (
	// maxLinkLength is the longest address that browsers and terminals agree to take.
	maxLinkLength = 2083
	// The links on the screen at one time are bounded in number and in bytes.
	maxLinks, maxLinkBytes = 1 << 14, 2 << 20
)

// linkID names the address of an OSC 8 link. Zero is none.
type LinkID uint16

// linkTable keeps addresses out of the cells.
type linkTable struct {
	current LinkID
	targets []string // by linkID-1; empty if free
	free    []LinkID
	bytes   int
	resting int // links to refuse before the next sweep, since the last one freed little
}

func (t *linkTable) target(id LinkID) string {
	if id == 0 {
		return ""
	}
	return t.targets[id-1]
}

// controlString collects the start of an OSC string, and acts on the string if it is a link (OSC 8).
// No other control string changes what the screen shows.
func (s *Screen) controlString(ev *iso2022.Event) {
	if ev.Code != controls.OSC || !s.options.Styled {
		return
	}
	const longest = 2 * maxLinkLength // This leaves room for a link's parameters.
	text := ev.Text
	if ev.First {
		s.text, text = s.text[:0], text[2:] // The opener takes two bytes of UTF-8, in its 7-bit and its 8-bit form.
	}
	s.text = append(s.text, text[:min(len(text), longest-len(s.text))]...)
	body, isLink := bytes.CutPrefix(s.text, []byte("8;"))
	if !ev.Last || !isLink {
		return
	}
	for _, terminator := range [...]string{"\a", "\x1b\\", "\u009c"} {
		body = bytes.TrimSuffix(body, []byte(terminator))
	}
	_, target, _ := bytes.Cut(body, []byte(";"))
	if len(s.text) == longest { // The address may have lost its end, and would then name another host.
		s.overLimit("the address of a link is too long")
		target = nil
	}
	s.setLink(target)
}

func (t *linkTable) full() bool {
	return len(t.targets)-len(t.free) == maxLinks || t.bytes > maxLinkBytes
}

// setLink starts a link, or ends one. Only web and mail addresses are kept, as a
// page must not run what a log tells it to.
func (s *Screen) setLink(target []byte) {
	t := &s.links
	t.current = 0
	scheme, _, _ := bytes.Cut(target, []byte(":"))
	is := func(name string) bool { return len(scheme) == len(name) && strings.EqualFold(string(scheme), name) }
	if len(scheme) == len(target) || !is("http") && !is("https") && !is("mailto") {
		return
	}
	if len(target) > maxLinkLength {
		s.overLimit("the address of a link is too long")
		return
	}
	if t.resting = max(t.resting-1, 0); t.full() && t.resting == 0 {
		s.sweepLinks()
	}
	if t.full() {
		s.overLimit("too many links on the screen")
		return
	}
	if n := len(t.free); n > 0 {
		t.current, t.free = t.free[n-1], t.free[:n-1]
	} else {
		t.targets = append(t.targets, "")
		t.current = LinkID(len(t.targets))
	}
	t.targets[t.current-1], t.bytes = string(target), t.bytes+len(target)
}

// sweepLinks frees the addresses that no cell has any more.
func (s *Screen) sweepLinks() {
	t := &s.links
	var used [maxLinks + 1]bool
	for _, rows := range [][]*Row{s.primary.rows, s.alternate.rows, s.scrollback.rows[:]} {
		for _, r := range rows {
			for i := 0; r != nil && i < len(r.cells); i++ {
				used[r.cells[i].Link] = true
			}
		}
	}
	for i, target := range t.targets {
		if target != "" && !used[i+1] {
			t.targets[i], t.free, t.bytes = "", append(t.free, LinkID(i+1)), t.bytes-len(target)
		}
	}
	t.resting = 256
}
