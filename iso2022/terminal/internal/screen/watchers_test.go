package screen_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// These tests cover what a screen offers to the packages around it.

func textOf(s *screen.Screen, rows ...*screen.Row) string {
	var lines []string
	for _, row := range rows {
		var text []byte
		for _, c := range row.Cells() {
			text = s.AppendCell(text, c)
		}
		lines = append(lines, strings.TrimRight(string(text), " "))
	}
	return strings.Join(lines, "|")
}

func TestAMarginOutlivesErasures(t *testing.T) {
	for in, want := range map[string]string{"ab\rc": "p", "ab^2K": "p", "ab^99D^P": "p", "ab^1J": "p", "ab^2J": "", "ab^2J\n": "p"} {
		s := screen.New(9, 2, screen.Options{})
		s.SetPrefix("p", 0)
		play(t, s, []byte(csi.Replace(in)))
		if got := s.Rows()[0].Margin().Prefix; got != want {
			t.Errorf("%q: got %q, want %q", in, got, want)
		}
	}
}

func TestGrowTakesRowsBackFromTheScrollback(t *testing.T) {
	s := screen.New(5, 2, screen.Options{LineFeed: screen.Returns})
	s.MakeProvisional()
	play(t, s, []byte("1\n2\n3\n4"))
	s.Grow(5)
	if _, y := s.Cursor(); textOf(s, s.Rows()...) != "1|2|3|4|" || y != 3 || s.ScrollbackLen() != 0 {
		t.Errorf("got %q, with the cursor on row %d", textOf(s, s.Rows()...), y)
	}
}

func TestRewrapClosesAnOpenEdge(t *testing.T) {
	s := screen.New(5, 3, screen.Options{})
	s.OpenRightEdge(6)
	play(t, s, []byte("abcdefgh"))
	open := s.ApparentCols()
	play(t, s, []byte("\b\b\b\b"))
	s.Rewrap(3)
	if x, y := s.Cursor(); textOf(s, s.Rows()...) != "abc|def|gh" || x != 1 || y != 1 || open != 8 || s.ApparentCols() != 3 {
		t.Errorf("got %q, with the cursor at %d, %d; the edge was at %d", textOf(s, s.Rows()...), x, y, open)
	}
}

func TestARowMapKeepsAValueUntilItsRowIsCleared(t *testing.T) {
	for in, wantRow := range map[string]int{
		"": 1, "^2K": 1, "\n": 0, "^?1049h^2J^?1049l": 1,
		"\n\n": -1, "^2J": -1, "^44m^2J": -1, "^M": -1,
	} {
		s := screen.New(5, 2, screen.Options{Styled: true})
		play(t, s, []byte("a\nb"))
		var values screen.RowMap[string]
		*values.Add(s.CursorRow()) = "kept"
		play(t, s, []byte(csi.Replace(in)))
		for y, row := range s.Rows() {
			if got := values.Find(row); (got != nil) != (y == wantRow) || (got != nil && *got != "kept") {
				t.Errorf("%q: row %d has %v", in, y, got)
			}
			if values.Delete(row); values.Find(row) != nil {
				t.Errorf("%q: row %d still has a value", in, y)
			}
		}
	}
}

// A RowMap has an entry for each row that the screen has made, so the screen must use its rows again.
func TestAScreenMakesFewRows(t *testing.T) {
	s, seen := screen.New(1, 1, screen.Options{}), map[*screen.Row]bool{}
	for range 5 {
		s.Resize(5, screen.MaxRows)
		s.Resize(5, 2)
		s.MakeProvisional()
		for range 2 * screen.MaxRows {
			s.Apply(&iso2022.Event{Kind: iso2022.KindControl, Code: controls.LF})
			seen[s.CursorRow()] = true
		}
		s.Grow(screen.MaxRows)
		s.Reset()
	}
	if len(seen) > 3*screen.MaxRows {
		t.Errorf("the screen made %d rows", len(seen))
	}
}

// diary is an Observer that notes each call, with the text that the call could see.
type diary struct {
	strings.Builder
	s *screen.Screen
}

func (d *diary) note(call string, rows ...*screen.Row) {
	fmt.Fprintf(d, "%s(%s) ", call, textOf(d.s, rows...))
}

func (d *diary) BeforeScroll(rows []*screen.Row) { d.note("scroll", rows...) }
func (d *diary) RowLeaves(row *screen.Row)       { d.note("leave", row) }
func (d *diary) BeforeClear()                    { d.note("clear", d.s.Rows()...) }
func (d *diary) BeforeSwitch()                   { d.note("switch", d.s.Rows()...) }

func TestAnObserverSeesTextBeforeItGoes(t *testing.T) {
	d := &diary{s: screen.New(5, 2, screen.Options{LineFeed: screen.Returns})}
	d.s.Observe(d)
	play(t, d.s, []byte(csi.Replace("1\n2\n3^?47h^Ha\nb\n^?47l^2J^A")))
	if want := "scroll(1|2) leave(1) switch(2|3) scroll(a|b) switch(b|) clear(2|3) "; d.String() != want {
		t.Errorf("got %q", d.String())
	}
	if got, want := d.s.Activity(), (screen.Activity{Indexes: 4, Scrolls: 2, MovesUp: 2, IndexesAtMoveUp: 4}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
