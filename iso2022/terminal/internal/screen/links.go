package screen

import (
	"bytes"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

const (
	// maxLinkLength is the longest address that browsers and terminals agree to take. Escaped for a web page, such
	// an address can take 12.5 KB.
	maxLinkLength = 2083
	// maxLinks and maxLinkBytes bound the number and the total length of the links on the screen at one time,
	// so that a log cannot make the table of addresses grow without end. The number also fits a LinkID.
	maxLinks, maxLinkBytes = 1 << 14, 2 << 20
	// linksBetweenSweeps keeps a log from making a full table be swept for each new link.
	linksBetweenSweeps = 256
)

// LinkID names the address of an OSC 8 link. Zero means no link.
type LinkID uint16

// linkTable holds the addresses of the links, so that a cell needs only a LinkID.
type linkTable struct {
	current    LinkID
	addresses  []string // indexed by LinkID-1; an unused entry is empty
	free       []LinkID
	bytes      int
	untilSweep int // how many links must come before the next sweep, because a sweep reads every cell
}

func (t *linkTable) address(id LinkID) string {
	if id == 0 {
		return ""
	}
	return t.addresses[id-1]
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
		s.oscString = s.oscString[:0]
		text = text[2:] // The opener takes two bytes of UTF-8, in its 7-bit and its 8-bit form.
	}
	s.oscString = append(s.oscString, text[:min(len(text), longest-len(s.oscString))]...)
	body, isLink := bytes.CutPrefix(s.oscString, []byte("8;"))
	if !ev.Last || !isLink {
		return
	}
	for _, terminator := range [...]string{"\a", "\x1b\\", "\u009c"} {
		body = bytes.TrimSuffix(body, []byte(terminator))
	}
	_, address, _ := bytes.Cut(body, []byte(";"))
	if len(s.oscString) == longest { // The address may have lost its end, and would then name another host.
		s.overLimit("the address of a link is too long")
		address = nil
	}
	s.setLink(address)
}

func (t *linkTable) full() bool {
	return len(t.addresses)-len(t.free) == maxLinks || t.bytes > maxLinkBytes
}

// setLink starts a link, or ends the current link if the address is not usable. Only web and mail addresses are
// kept, because a web page made from the screen must not run a script that a log supplies.
func (s *Screen) setLink(address []byte) {
	t := &s.links
	t.current = 0
	scheme, _, _ := bytes.Cut(address, []byte(":"))
	is := func(name string) bool { return len(scheme) == len(name) && strings.EqualFold(string(scheme), name) }
	isAllowed := is("http") || is("https") || is("mailto")
	if len(scheme) == len(address) || !isAllowed {
		return
	}
	if len(address) > maxLinkLength {
		s.overLimit("the address of a link is too long")
		return
	}
	t.untilSweep = max(t.untilSweep-1, 0)
	if t.full() && t.untilSweep == 0 {
		s.sweepLinks()
	}
	if t.full() {
		s.overLimit("too many links on the screen")
		return
	}
	if n := len(t.free); n > 0 {
		t.current, t.free = t.free[n-1], t.free[:n-1]
	} else {
		t.addresses = append(t.addresses, "")
		t.current = LinkID(len(t.addresses))
	}
	t.addresses[t.current-1], t.bytes = string(address), t.bytes+len(address)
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
	for i, address := range t.addresses {
		if address != "" && !used[i+1] {
			t.addresses[i] = ""
			t.free = append(t.free, LinkID(i+1))
			t.bytes -= len(address)
		}
	}
	t.untilSweep = linksBetweenSweeps
}
