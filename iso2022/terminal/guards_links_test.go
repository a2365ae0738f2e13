package terminal_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/terminal"
)

const (
	guardLongestLink = 2083
	guardMostLinks   = 1 << 14
	guardLinkBytes   = 2 << 20
)

func guardLink(address, text string) string {
	return "\x1b]8;;" + address + "\a" + text + "\x1b]8;;\a"
}

func guardAddress(length int) string {
	const start = "https://example.com/"
	return start + strings.Repeat("p", length-len(start))
}

// guardSweep returns links that have no text. There are enough of them to make the screen free its unused
// addresses, and then reuse their IDs.
func guardSweep() string { return strings.Repeat(guardLink("http://unused", ""), guardMostLinks+10) }

func (s *guardedScreen) wantLimits(count int, reason string) {
	s.t.Helper()
	if len(s.warnings) != count {
		s.t.Fatalf("got %d warnings, want %d", len(s.warnings), count)
	}
	for _, warning := range s.warnings {
		if limit, ok := errors.AsType[*terminal.LimitError](warning); !ok || !strings.Contains(limit.Reason, reason) {
			s.t.Fatalf("got %v, want a limit with %q", warning, reason)
		}
	}
}

func TestALinkOverTheLongestAddressIsDropped(t *testing.T) {
	s, longest := newGuardedScreen(t, 4, 1), guardAddress(guardLongestLink)
	s.draw("\x1b]8;id=" + strings.Repeat("7", 1000) + ";" + longest + "\aa" + guardLink(longest+"p", "b"))
	if a, b := s.Cell(0, 0).Link, s.Cell(1, 0).Link; a != longest || b != "" {
		t.Errorf("the links have %d and %d bytes", len(a), len(b))
	}
	s.wantLimits(1, "too long")
}

func TestALinkNeedsAWholeSchemeInASCII(t *testing.T) {
	// A browser takes both addresses as relative. Unicode's case folding turns the long s into the s of "https".
	for _, address := range []string{"https", "http\u017f://example.com"} {
		s := newGuardedScreen(t, 4, 1)
		s.draw(guardLink(address, "a"))
		if got := s.Cell(0, 0); got.Text != "a" || got.Link != "" {
			t.Errorf("%q gives %+v", address, got)
		}
	}
}

func TestTheLinksOnAScreenAreBounded(t *testing.T) {
	for _, c := range []struct {
		name, address string
		fit           int
	}{
		{"in number", "http://a", guardMostLinks},
		{"in bytes", guardAddress(2048), guardLinkBytes/2048 + 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			const cols, rest = 200, 256
			s, link := newGuardedScreen(t, cols, 100), guardLink(c.address, "x")
			s.draw(strings.Repeat(link, c.fit+1))
			last, over := s.Cell((c.fit-1)%cols, (c.fit-1)/cols), s.Cell(c.fit%cols, c.fit/cols)
			if last.Link != c.address || over.Link != "" || over.Text != "x" {
				t.Errorf("the last link that fits has %d bytes, and the next has %d", len(last.Link), len(over.Link))
			}
			s.wantLimits(1, "too many links")

			// A sweep reads every cell, so a full screen refuses some links before it sweeps again.
			s.draw("\x1b[2J\x1b[H" + strings.Repeat(link, rest))
			s.wantLimits(rest, "too many links")
			if got := s.Cell((rest-1)%cols, (rest-1)/cols).Link; got != c.address {
				t.Errorf("the link after the next sweep has %d bytes", len(got))
			}
		})
	}
}

func TestASweepSparesTheLinksOfBothScreens(t *testing.T) {
	s := newGuardedScreen(t, 4, 2)
	s.draw(guardLink("http://primary", "a") + "\x1b[?47h" + guardLink("http://alternate", "b") + guardSweep())
	alternate := s.Cell(1, 0).Link
	s.draw("\x1b[?47l")
	if primary := s.Cell(0, 0).Link; primary != "http://primary" || alternate != "http://alternate" {
		t.Errorf("got %q and %q", primary, alternate)
	}
	s.wantLimits(0, "")
}

func TestASweepSparesTheLinksOfRowsThatWaitForTheTranscript(t *testing.T) {
	// With no size, the first row scrolls off the screen but is not written until the end.
	log := guardLink("http://scrolled", "first") + strings.Repeat("\n", 50) + guardSweep()
	page, _ := guardTranscript(t, log, terminal.Options{HTML: true})
	if !strings.Contains(page, `href="http://scrolled">first</a>`) {
		t.Error("the first line has lost its link")
	}
}
