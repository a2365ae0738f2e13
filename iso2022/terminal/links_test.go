package terminal

import (
	"errors"
	"strings"
	"testing"
)

const (
	longestLink   = 2083
	mostLinks     = 1 << 14
	mostLinkBytes = 2 << 20
)

func osc8Link(address, text string) string {
	return "\x1b]8;;" + address + "\a" + text + "\x1b]8;;\a"
}

func addressOfLength(length int) string {
	const start = "https://example.com/"
	return start + strings.Repeat("p", length-len(start))
}

// unusedLinks returns links that have no text. There are enough of them to make the screen free its unused
// addresses, and then reuse their IDs.
func unusedLinks() string { return strings.Repeat(osc8Link("http://unused", ""), mostLinks+10) }

func (s *testScreen) wantLimits(count int, reason string) {
	s.t.Helper()
	if len(s.warnings) != count {
		s.t.Fatalf("got %d warnings, want %d", len(s.warnings), count)
	}
	for _, warning := range s.warnings {
		if limit, ok := errors.AsType[*LimitError](warning); !ok || !strings.Contains(limit.Reason, reason) {
			s.t.Fatalf("got %v, want a limit with %q", warning, reason)
		}
	}
}

func TestALinkOverTheLongestAddressIsDropped(t *testing.T) {
	s, longest := newTestScreen(t, 4, 1), addressOfLength(longestLink)
	s.draw("\x1b]8;id=" + strings.Repeat("7", 1000) + ";" + longest + "\aa" + osc8Link(longest+"p", "b"))
	if a, b := s.Cell(0, 0).Link, s.Cell(1, 0).Link; a != longest || b != "" {
		t.Errorf("the links have %d and %d bytes", len(a), len(b))
	}
	s.wantLimits(1, "too long")
}

func TestALinkNeedsAWholeSchemeInASCII(t *testing.T) {
	// A browser takes both addresses as relative. Unicode's case folding turns the long s into the s of "https".
	for _, address := range []string{"https", "http\u017f://example.com"} {
		s := newTestScreen(t, 4, 1)
		s.draw(osc8Link(address, "a"))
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
		{"in number", "http://a", mostLinks},
		{"in bytes", addressOfLength(2048), mostLinkBytes/2048 + 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			const cols, rest = 200, 256
			s, link := newTestScreen(t, cols, 100), osc8Link(c.address, "x")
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
	s := newTestScreen(t, 4, 2)
	s.draw(osc8Link("http://primary", "a") + "\x1b[?47h" + osc8Link("http://alternate", "b") + unusedLinks())
	alternate := s.Cell(1, 0).Link
	s.draw("\x1b[?47l")
	if primary := s.Cell(0, 0).Link; primary != "http://primary" || alternate != "http://alternate" {
		t.Errorf("got %q and %q", primary, alternate)
	}
	s.wantLimits(0, "")
}

func TestASweepSparesTheLinksOfRowsThatWaitForTheTranscript(t *testing.T) {
	// With no size, the first row scrolls off the screen but is not written until the end.
	log := osc8Link("http://scrolled", "first") + strings.Repeat("\n", 50) + unusedLinks()
	page, _ := transcriptAndWarnings(t, log, Options{HTML: true})
	if !strings.Contains(page, `href="http://scrolled">first</a>`) {
		t.Error("the first line has lost its link")
	}
}
