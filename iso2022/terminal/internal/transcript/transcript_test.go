package transcript

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022/terminal/internal/logtest"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// csi lets the tables write ESC [ as ^ and a line end as |.
var csi = strings.NewReplacer("^", "\x1b[", "|", "\n")

// session is a transcript of a screen of 5 by 3.
type session struct {
	*Transcript
	t   *testing.T
	out strings.Builder
}

func newSession(t *testing.T, o Options) *session {
	s := &session{t: t}
	s.Transcript = New(screen.New(5, 3, screen.Options{LineFeed: screen.Returns}), render.NewWriter(t.Context(), &s.out, render.Options{Form: render.Plain}), o)
	return s
}

func (s *session) draw(log string) {
	s.t.Helper()
	logtest.Play(s.t, strings.NewReader(csi.Replace(log)), s.screen.Apply)
}

// want checks what has been written since the last call.
func (s *session) want(when, lines string) {
	s.t.Helper()
	if err := s.lines.Flush(); err != nil || s.out.String() != csi.Replace(lines) {
		s.t.Errorf("%q: got %q and %v, want %q", when, strings.ReplaceAll(s.out.String(), "\n", "|"), err, lines)
	}
	s.out.Reset()
}

func TestTranscript(t *testing.T) {
	for in, want := range map[string]string{
		"":                         "",
		"a\n\n":                    "a||",
		"1%\r50%\r99%\r^Kdone":     "done|",
		"1\n2\n3\n4\n5":            "1|2|3|4|5|",
		"abcd       e    \nf":      "abcd       e|f|",
		"abcd日本語":                  "abcd日本語|",
		"abcde\nf":                 "abcde|f|",
		"a\nb^H^2Jc^H^Jd":          "a|b|c|d|",
		"1%\n^A^J2%\n^A^J3%\n":     "3%|",
		"a\n^?1049hvim^?1049lb":    "a|b|",
		"a\n^?1049h^Hvim":          "a|vim|",
		"^3Hbar^1;2r1\n2\n3\n4^3H": "1|2|3|4|bar|",
	} {
		s := newSession(t, Options{})
		s.draw(in)
		s.End()
		s.want(in, want)
	}
}

func TestALineThatWasWrittenEarlyIsWrittenAgainOnlyIfItChanges(t *testing.T) {
	s := newSession(t, Options{})
	s.draw("a|1%|c")
	s.Pause(false)
	s.want("at a pause", "a|1%|")
	s.draw("^A\r9%|")
	s.Pause(false)
	s.want("at a short pause after a move up", "")
	s.Pause(true)
	s.want("at a long pause", "9%|")
	s.End()
	s.want("at the end", "c|")
}

func TestTheScrollbackIsWrittenOnceAndFirst(t *testing.T) {
	s := newSession(t, Options{})
	s.screen.MakeProvisional()
	s.draw("1|2|3|4|5")
	s.want("while the rows may be taken back", "")
	s.Pause(false)
	s.want("at a pause", "1|2|3|4|")
	s.screen.Grow(4)
	s.End()
	s.want("at the end", "5|")
}

func TestTheAlternatePageIsKeptOrCounted(t *testing.T) {
	const log = "a|^?1049h^H1|2|3|4|5^?1049lb"
	for _, c := range []struct {
		keep    bool
		want    string
		leftOut int
	}{{false, "a|b|", 2}, {true, "a|1|2|3|4|5|b|", 0}} {
		s := newSession(t, Options{KeepAlternate: c.keep})
		s.draw(log)
		s.End()
		s.want(log, c.want)
		if s.LeftOut() != c.leftOut {
			t.Errorf("KeepAlternate %v: %d lines are left out", c.keep, s.LeftOut())
		}
	}
}
