package sizing

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/logtest"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// spelt lets the tests write ESC [ as ^.
func spelt(s string) string { return strings.ReplaceAll(s, "^", "\x1b[") }

// survey draws a log. With sendAll, the Sizer also gets the events that it does not ask for.
func survey(t *testing.T, log io.Reader, given Size, sendAll bool) *Sizer {
	t.Helper()
	s := screen.New(1, 1, screen.Options{Styled: true})
	z := NewSurvey(s, given)
	logtest.Play(t, log, func(ev *iso2022.Event) {
		if sendAll || z.Wants(ev) {
			z.Apply(ev)
		} else {
			s.Apply(ev)
		}
	})
	z.Finish()
	return z
}

func TestFindings(t *testing.T) {
	x := func(n int) string { return strings.Repeat("x", n) }
	const prompt, fullScreen = "^?2004h$ ", "^?1049h^H"
	vimRows := x(61) + "^2H" + x(61) + "^3H" + x(61) + "^4H"
	for _, c := range []struct {
		name, log   string
		given, want Size
		unsure      bool
	}{
		{name: "no evidence", log: x(300) + "\r\n", want: Size{0, 24}},
		{name: "readline's forced wrap", log: prompt + x(38) + " \r^my", want: Size{40, 24}},
		{name: "a redrawn command line", log: prompt + x(38) + " \r^K$ xxy", want: Size{0, 24}},
		{name: "readline's search", log: prompt + x(38) + " \r(reverse-i-search)", want: Size{0, 24}},
		{name: "zsh's filler", log: "%" + strings.Repeat(" ", 49) + "\r \r", want: Size{50, 24}},
		{name: "a pager's forced wrap", log: "\x1b=" + x(60) + " \by", want: Size{60, 24}},
		{name: "a move up to the prompt's end", log: prompt + x(75) + "^A^5Dy", want: Size{70, 24}},
		{name: "an edit at a guessed width", log: prompt + x(100) + "^A^P", want: Size{0, 24}, unsure: true},
		{name: "two margins", log: prompt + x(38) + " \ry\r\n" + prompt + x(28) + " \ry", want: Size{40, 24}, unsure: true},
		{name: "a given width", log: prompt + x(38) + " \ry", given: Size{Cols: 90}, want: Size{0, 24}},
		{name: "tmux's status bar", log: fullScreen + "^1;30r^30H^42m" + x(70) + "^H", want: Size{70, 30}},
		{name: "Vim's rows", log: fullScreen + "^>4;2m" + vimRows, want: Size{60, 24}},
		{name: "another program's rows", log: fullScreen + vimRows, want: Size{0, 24}},
		{name: "an address that is drawn at", log: "^40H^1mx", want: Size{0, 40}},
		{name: "an address that only looks for the edge", log: "^40H^6n", want: Size{0, 24}},
	} {
		log := spelt(c.log)
		for way, z := range map[string]*Sizer{
			"whole":        survey(t, strings.NewReader(log), c.given, false),
			"byte by byte": survey(t, iotest.OneByteReader(strings.NewReader(log)), c.given, false),
			"every event":  survey(t, strings.NewReader(log), c.given, true),
		} {
			if z.Findings() != c.want || (z.Unsure() != "") != c.unsure {
				t.Errorf("%s, %s: got %v and %q", c.name, way, z.Findings(), z.Unsure())
			}
		}
	}
}

func TestEvidenceOutranksAnImpliedWidth(t *testing.T) {
	for log, want := range map[string]int{"": 160, "%" + strings.Repeat(" ", 49) + "\r \r": 50} {
		z := survey(t, strings.NewReader(log), Size{}, false)
		z.ImplyWidth(160)
		if got := z.Findings().Cols; got != want {
			t.Errorf("%q: got %d columns, want %d", log, got, want)
		}
	}
}

func TestFinishDrawsWhatIsHeld(t *testing.T) {
	// The last character could start one of readline's prompts, so it is held back.
	z := survey(t, strings.NewReader(spelt("^?2004h$ "+strings.Repeat("x", 38)+" \r(")), Size{}, false)
	if cells := z.screen.Rows()[1].Cells(); len(cells) != 1 || cells[0].Char != '(' {
		t.Errorf("the second row is %v", cells)
	}
}
