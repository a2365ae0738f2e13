package screen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

type widthEvidence uint8

const (
	widthUnknown widthEvidence = iota
	widthGuessed               // for the line being edited, of which only the number of rows is known
	widthShown
)

const (
	// leastCols is below any real terminal, so a shorter line shows no margin.
	leastCols = 20
	// farRight is a column that programs name only to reach the edge, as in CSI 999 C.
	farRight = 500
	// longestEdited bounds the cells of a line that may show a margin, since such a line is then laid out anew.
	longestEdited = 1 << 16
)

// editor is what is known of a shell's line editor.
type editor struct {
	editing    bool // bracketed paste is on, which bash, zsh and fish do around each prompt
	down       int  // rows that the cursor is under the prompt's
	revisits   bool // the editor has gone down into a row that was wrapped by a guess
	overwrites bool // a CR or BS has gone back in this row
	firstWidth int
}

// apparentCols is the width for what goes up to the right edge.
func (s *Screen) apparentCols() int {
	if s.sizing == nil || s.sizing.width != widthUnknown {
		return s.cols
	}
	return min(max(UsualCols, s.sizing.widest, len(s.rows[s.y].Written()), s.rows[s.y].columns), s.cols)
}

// reachColumn returns where a move to column x ends, and widens the screen if the log needs that.
func (s *Screen) reachColumn(x int) int {
	z := s.sizing
	switch {
	case z == nil || z.fixedCols:
	case x >= farRight:
		return min(x, s.apparentCols()-1)
	case x >= s.cols && z.width == widthShown:
		z.unsure = fmt.Sprintf("it wraps at column %d but draws in column %d", s.cols, x+1)
		s.cols, z.width = MaxCols, widthUnknown
		fallthrough
	default:
		z.widest = max(z.widest, x+1)
	}
	return x
}

// lineLength returns the columns from the start of the cursor's line to the cursor.
func (s *Screen) lineLength() int {
	n := s.x
	if s.wrapNext {
		n++
	}
	for _, r := range s.rows[s.LineTop():s.y] {
		n += len(r.cells)
	}
	return n
}

// promptEnd returns the column after what looks like a shell's prompt, or 0.
func (r *Row) promptEnd(signs string) int {
	for x := 0; x+1 < len(r.cells); x++ {
		if r.cells[x+1].Char == ' ' && strings.ContainsRune(signs, r.cells[x].Char) {
			return x + 2
		}
	}
	return 0
}

// noteMoveBack is called before CR and BS. Programs force a deferred wrap with
// SPACE and one of these, so a line's length at that point shows the margin.
func (s *Screen) noteMoveBack(code controls.Code) {
	if s.sizing.fixedCols {
		return
	}
	// A row of text has no cells, and so shows nothing below. It needs them only if it may be a prompt's.
	if line := s.rows[s.y]; line.isText && line.text[len(line.text)-1] == ' ' &&
		(s.sizing.editing || s.LineTop() < s.y || slices.ContainsFunc(line.text, func(b byte) bool { return '#' <= b && b <= '%' })) {
		s.spellOut()
	}
	z, cells := s.sizing, s.rows[s.y].Written()
	overwrote := z.overwrites
	z.overwrites = true
	end := s.x
	if s.wrapNext {
		end++
	}
	if s.previous != printed || end == 0 || end != len(cells) || cells[end-1].Char != ' ' {
		return
	}
	length := s.lineLength()
	switch {
	case length <= leastCols || length > longestEdited || z.width == widthShown && s.x == 0:
	case code == controls.BS:
		if z.keypad && !z.editing && z.width != widthShown {
			s.raise(maybePager, length, 0)
		}
	case !z.editing && s.fillerWidth() > 0:
		s.raise(maybeFiller, length, s.fillerWidth())
	case z.width == widthShown && s.x == 1:
	case z.editing || !overwrote && s.rows[s.LineTop()].promptEnd("$#") > 0:
		s.raise(maybeWrap, length, 0)
	}
}

// fillerWidth measures zsh's sign and spaces at the end of the row, or returns 0.
func (s *Screen) fillerWidth() int {
	cells := s.rows[s.y].Written()
	x := len(cells) - 1
	for x > 0 && cells[x].Char == ' ' {
		x--
	}
	if sign := cells[x].Char; sign != '%' && sign != '#' || len(cells)-x < leastCols {
		return 0
	}
	return len(cells) - x
}

// settleFiller waits for the SPACE and CR with which zsh rubs out its sign.
func (s *Screen) settleFiller(ev *iso2022.Event) (taken bool) {
	d, next := &s.doubt, functionOf(ev).code
	if next == characters && len(d.held) == 0 && string(ev.Text) == " " {
		d.held = append(d.held, ' ')
		return true
	}
	if d.kind = noDoubt; next == controls.CR && len(d.held) == 1 && s.sizing != nil {
		s.showWidth(d.y, d.x-1)
		s.x = 0
	}
	s.print(d.held, nil)
	return false
}

func (s *Screen) settlePager(ev *iso2022.Event) {
	d := &s.doubt
	if d.kind = noDoubt; functionOf(ev).code == characters && s.sizing != nil {
		s.showWidth(d.x-1, d.x-1)
	}
}

// settleWrap tells a wrap from a return to draw the line again, which starts
// with the same text or with one of readline's own prompts.
func (s *Screen) settleWrap(ev *iso2022.Event) (taken bool) {
	d, next := &s.doubt, functionOf(ev).code
	wraps := len(d.held) > 0 || next == cursorUp
	switch {
	case next == unseen || next == controls.CR && !wraps:
		return false
	case next == eraseLine && !wraps:
		d.erased = true
		return true
	case next == characters:
		const compared = 4
		first := s.rows[s.LineTop()].Written()
		start := string(appendText(nil, &s.marks, first[:min(compared, len(first))]))
		wraps = true
		for _, prefix := range [...]string{start, "(rev", "(fai", "(i-s", "(arg"} {
			held := len(d.held)
			if m := d.holdWhileItMatches(ev.Text, prefix); m == matchesSoFar {
				return true
			} else if m == matches {
				wraps, d.held = false, d.held[:held]
				break
			}
		}
	}
	if d.kind = noDoubt; wraps && s.sizing != nil {
		s.showWidth(d.x-1, d.x-1)
	}
	if d.erased {
		s.eraseInLine(toEnd, false)
	}
	s.print(d.held, nil)
	return false
}

// showWidth takes the width that the log has shown, and leaves the cursor at a position in its line.
func (s *Screen) showWidth(cols, position int) {
	z := s.sizing
	if cols > MaxCols {
		return
	}
	if z.width == widthShown && cols != s.cols {
		z.unsure = fmt.Sprintf("it wraps at column %d and later at %d", s.cols, cols)
	}
	z.width, z.firstWidth = widthShown, cmp.Or(z.firstWidth, cols)
	s.rewrap(cols, position)
}

// rewrap lays out the cursor's line as it would have stood at a new width.
func (s *Screen) rewrap(cols, position int) {
	top := s.LineTop()
	cells := s.sizing.line[:0]
	for _, r := range s.rows[top : s.y+1] {
		if !r.wrapped {
			r.cells = r.Written()
		}
		cells = append(cells, r.cells...)
		r.cells, r.wrapped = r.cells[:0], false
		if r != s.rows[top] {
			r.prefix = 0
		}
	}
	s.sizing.down -= s.y - top
	s.sizing.line = cells
	s.effort += int64(len(cells))
	s.cols, s.x, s.y, s.wrapNext = cols, 0, top, false
	below := 0
	for ; ; below++ {
		line, n := s.rows[s.y], min(cols, len(cells))
		line.cells, cells = append(line.cells[:0], cells[:n]...), cells[n:]
		if below > 0 || n < line.prefix {
			line.prefix = 0
		}
		if line.time, line.wrapped = s.now, len(cells) > 0; !line.wrapped && below >= position/cols {
			break
		}
		s.index()
	}
	s.MoveTo(position%cols, s.y-below+position/cols)
}

// noteEditing follows the start and the end of a shell's prompt.
func (s *Screen) noteEditing(on bool) {
	z := s.sizing
	if z.editing, z.down, z.revisits = on && s.page == &s.primary, 0, false; on {
		z.sinceHome = -1
	}
	if z.width == widthGuessed {
		s.cols, z.width = MaxCols, widthUnknown
	}
}

// editorMovesUp reports whether a move of n rows up would leave the line being edited.
func (s *Screen) editorMovesUp(n int) bool {
	z := s.sizing
	if z.down -= n; !z.editing || z.down >= 0 || z.width == widthShown || s.lineLength() <= leastCols || s.lineLength() > longestEdited {
		return false
	}
	z.down += n
	s.raise(editorIsUp, 0, n)
	return true
}

// settleMoveUp adds up the editor's moves. If they lead to the end of the prompt,
// they give the width. If not, only the number of rows is known.
func (s *Screen) settleMoveUp(ev *iso2022.Event) (taken bool) {
	d, next := &s.doubt, functionOf(ev)
	switch next.code {
	case cursorUp:
		d.y += next.n
		return true
	case cursorForward:
		d.x += next.n
		return true
	case cursorBack, controls.BS:
		d.x -= next.n
		return true
	}
	if d.kind = noDoubt; s.sizing == nil {
		return false
	}
	z, length := s.sizing, s.lineLength()
	rows := d.y - z.down + s.y - s.LineTop()
	fits := func(cols int) bool { return cols >= leastCols && (length/cols == rows || (length-1)/cols == rows) }
	span := length + d.x - s.rows[s.LineTop()].promptEnd("$#%>")
	if rows > 0 && d.x != 0 && span%rows == 0 && fits(span/rows) {
		s.showWidth(span/rows, length)
	} else if cols := likelyWidth(fits, length/max(rows, 1)); cols > 0 {
		z.width = widthGuessed
		s.rewrap(cols, length)
	}
	z.down -= d.y
	s.MoveTo(s.x+d.x, s.y-d.y)
	return false
}

func likelyWidth(fits func(int) bool, widest int) int {
	for _, cols := range [...]int{UsualCols, 120, 100, 132, 160, 200, min(widest-1, MaxCols)} {
		if fits(cols) {
			return cols
		}
	}
	return 0
}

// noteEdit is called for an edit whose place depends on the width.
func (z *sizing) noteEdit() {
	if z.width == widthGuessed {
		z.unsure = "a command line is edited across rows, but nothing shows where it wraps"
	}
}

// weighFullScreen is called before each address in a survey. tmux fills the last row
// with a coloured bar. Vim writes one character past the margin, and then addresses the next row.
func (s *Screen) weighFullScreen(x, y int) {
	z, cells := s.sizing, s.rows[s.y].cells
	if s.page != &s.alternate || z.firstWidth != 0 || s.x != len(cells) || s.x < 2*leastCols {
		return
	}
	hasBar := cells[0].Style.Unpack().Background != 0 && cells[s.x-1].Style.Unpack().Background != 0
	switch {
	case hasBar && s.y+1 == z.regionBottom:
		z.firstWidth = s.x
	case s.previous == printed && x == 0 && y == s.y+1 && z.vim.column > 0:
		if z.vim.column != s.x {
			z.vim.column, z.vim.votes = s.x, 0
		}
		if z.vim.votes++; z.vim.votes == 3 {
			z.firstWidth = s.x - 1
		}
	}
}

// noteKeyboardRequest marks the program as Vim, which alone among those that
// address every row asks for xterm's modifyOtherKeys.
func (z *sizing) noteKeyboardRequest() { z.vim.column = max(z.vim.column, 1) }
