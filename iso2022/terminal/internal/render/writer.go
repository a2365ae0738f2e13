// Package render writes the rows of a screen as lines of plain text, of text with SGR sequences, or of a web page.
// It does not choose which rows to write. Whatever the rows hold, the output has no control and no markup
// except what this package adds itself.
package render

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Form is a kind of output.
type Form uint8

// These are the forms.
const (
	Plain Form = iota // text alone
	ANSI              // text with SGR sequences
	HTML              // one web page, with styles and links
)

// Options say how a [Writer] writes.
type Options struct {
	Form Form
	// Timestamps starts each line with the time of its first row, if the screen has times.
	Timestamps bool
	// Title is the title of an HTML page.
	Title string
	// MaxOutput, if positive, is the most bytes that are written. Past it the Writer fails with [ErrOutputLimit].
	MaxOutput int64
	// OnFailure, if set, is called once, with the Writer's first error.
	OnFailure func(error)
}

// Writer writes rows as lines of text. It joins wrapped rows as they come, so a line of any length takes only the
// memory of one row. After a write fails, the Writer writes nothing more.
type Writer struct {
	out   *output
	form  Form
	timed bool

	buffer  []byte
	style   screen.PackedStyle // the style that is in force in ANSI output
	open    bool               // the last row was wrapped, so its line has not ended
	blanks  int64              // how many blanks are held back, since they are trimmed if no text follows on their line
	page    *page              // nil unless the form is HTML
	scratch []byte             // the text of some cells
	err     error
}

// NewWriter returns a Writer to out, which writes nothing more once ctx is done.
func NewWriter(ctx context.Context, out io.Writer, o Options) *Writer {
	w := &Writer{out: newOutput(ctx, out, o), form: o.Form, timed: o.Timestamps}
	if o.Form == HTML {
		w.page, w.buffer = new(page), appendPageStart(w.buffer, o.Title)
	}
	return w
}

// Form returns the form in which w writes.
func (w *Writer) Form() Form { return w.form }

// WriteScreen writes one line for each row that s shows. Wrapped rows are not joined.
func (w *Writer) WriteScreen(s *screen.Screen) {
	if w.page != nil {
		w.page.isScreen = true
	}
	for _, row := range s.Rows() {
		if w.err != nil {
			return
		}
		w.startLine(s, row)
		w.writeCells(s, s.VisibleCells(row))
		if w.page != nil {
			w.page.isCut = row.Wrapped()
		}
		w.endLine()
	}
}

// WriteRow writes a row of s. If the row is wrapped, its line stays open for the next row.
func (w *Writer) WriteRow(s *screen.Screen, row *screen.Row) {
	if w.err != nil {
		return
	}
	if row.StartsLine() {
		w.EndOpenLine()
	}
	if !w.open {
		w.startLine(s, row)
	}
	if text, isText := row.Text(); isText {
		w.writeText(text, row.Runs(), !w.open && !row.Wrapped())
	} else {
		w.writeCells(s, row.Cells())
	}
	if row.Wrapped() {
		w.open = true
		w.flushIfFull()
	} else {
		w.endLine()
	}
}

// EndOpenLine ends the current line, if the last row that was written left it open.
func (w *Writer) EndOpenLine() {
	if w.open && w.err == nil {
		w.endLine()
	}
}

// Shown returns cells without the blanks at their end, which the form trims. A page keeps the blanks that have a
// colour.
func (f Form) Shown(cells []screen.Cell) []screen.Cell {
	end := len(cells)
	for end > 0 && cells[end-1].Blank() && (f != HTML || !showsWhenBlank(cells[end-1].Style)) {
		end--
	}
	return cells[:end]
}

// writeCells writes a row's cells, and holds back the blanks at their end.
func (w *Writer) writeCells(s *screen.Screen, cells []screen.Cell) {
	shown := w.form.Shown(cells)
	if len(shown) > 0 {
		w.writeBlanks()
		end := len(shown)
		if end < len(cells) && cells[end].Char == screen.RightHalf {
			end++ // The right half shows that the last character is wide.
		}
		w.appendCells(s, cells[:end])
	}
	for _, c := range cells[len(shown):] {
		if c.Char >= 0 {
			w.blanks++
		}
	}
}

// writeText is writeCells for a row that is kept as text.
func (w *Writer) writeText(text []byte, runs []screen.Run, isWholeLine bool) {
	end := len(bytes.TrimRight(text, " "))
	for i := len(runs) - 1; i >= 0 && runs[i].To > end; i-- {
		if w.form == HTML && showsWhenBlank(runs[i].Style) {
			end = runs[i].To
		}
	}
	if w.page != nil && isWholeLine && w.blanks == 0 { // The page need not gather such a line.
		w.buffer = w.page.appendPart(w.buffer, line{text: text[:end], runs: runs})
		return
	}
	if end > 0 {
		w.writeBlanks()
	}
	at := 0
	for _, run := range runs {
		if run.From < end {
			w.put(text[at:run.From], 0, "")
			at = min(run.To, end)
			w.put(text[run.From:at], run.Style, "")
		}
	}
	w.put(text[at:end], 0, "")
	w.blanks += int64(len(text) - end)
}

// put writes some text of the current line, which has one style and one link.
func (w *Writer) put(text []byte, style screen.PackedStyle, link string) {
	switch {
	case len(text) == 0:
	case w.page != nil:
		w.buffer = w.page.add(w.buffer, text, style.Visible(), link)
	case w.form == ANSI:
		w.setStyle(style.Visible())
		fallthrough
	default:
		w.buffer = append(w.buffer, text...)
	}
}

// startLine writes what comes before the text of a line that starts with row: its time, or else its prefix.
func (w *Writer) startLine(s *screen.Screen, row *screen.Row) {
	margin, lead := row.Margin(), w.scratch[:0]
	if w.timed && s.HasTimes() {
		lead = append(append(appendTime(lead, row.Time()), ' '), margin.Prefix[:margin.Source]...)
	} else {
		lead = append(lead, margin.Prefix...)
	}
	shown := bytes.TrimRight(lead, " ")
	if w.page != nil {
		w.page.startLine(margin, shown)
	} else {
		w.buffer = append(w.buffer, shown...)
	}
	w.scratch, w.blanks = lead, int64(len(lead)-len(shown))
}

// appendTime appends t as HH:MM:SS.mmm, after a minus sign if t is negative.
func appendTime(dst []byte, t time.Duration) []byte {
	ms := t.Milliseconds()
	if ms < 0 {
		dst, ms = append(dst, '-'), -ms
	}
	return fmt.Appendf(dst, "%02d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
}

func (w *Writer) endLine() {
	if w.page != nil {
		w.buffer = w.page.endLine(w.buffer)
	} else {
		w.setStyle(0)
		w.buffer = append(w.buffer, '\n')
	}
	w.open, w.blanks = false, 0
	w.flushIfFull()
}

var spaces = []byte("                                ")

// writeBlanks writes the blanks that were held back, now that text follows them.
func (w *Writer) writeBlanks() {
	for w.blanks > 0 && w.err == nil {
		n := min(w.blanks, int64(len(spaces)))
		w.put(spaces[:n], 0, "")
		w.blanks -= n
		w.flushIfFull()
	}
}

// appendCells writes cells in runs that have one style and one link.
func (w *Writer) appendCells(s *screen.Screen, cells []screen.Cell) {
	if w.form == Plain {
		w.buffer = appendText(w.buffer, s, cells)
		return
	}
	for len(cells) > 0 {
		first, n := cells[0], 1
		for n < len(cells) && (cells[n].Char < 0 || (cells[n].Style == first.Style && cells[n].Link == first.Link)) {
			n++
		}
		if w.page != nil {
			w.putOnPage(s, cells[:n])
		} else {
			w.scratch = appendText(w.scratch[:0], s, cells[:n])
			w.put(w.scratch, first.Style, "")
		}
		cells = cells[n:]
		w.flushIfFull()
	}
}

// putOnPage writes cells that have one style and one link. It tells the page which characters are widened, because
// their text does not show that.
func (w *Writer) putOnPage(s *screen.Screen, cells []screen.Cell) {
	style, link := cells[0].Style, s.LinkAddress(cells[0].Link)
	for len(cells) > 0 {
		isWidened, n := screen.IsWidenedAt(cells, 0), 1
		for n < len(cells) && (cells[n].Char < 0 || screen.IsWidenedAt(cells, n) == isWidened) {
			n++
		}
		w.scratch = appendText(w.scratch[:0], s, cells[:n])
		if isWidened {
			w.put(w.scratch, style|widened, link)
		} else {
			w.put(w.scratch, style, link)
		}
		cells = cells[n:]
	}
}

// setStyle writes the sequences that change to a style, if the output has another.
func (w *Writer) setStyle(to screen.PackedStyle) {
	if to != w.style {
		w.buffer, w.style = appendChange(w.buffer, w.style.Unpack(), to.Unpack()), to
	}
}

func (w *Writer) flushIfFull() {
	if len(w.buffer) >= 64<<10 {
		_ = w.Flush() // The error stays in w.err for the next call of Flush.
	}
}

// Flush writes what is buffered, and returns the first error of any write.
func (w *Writer) Flush() error {
	if w.err == nil && len(w.buffer) > 0 {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
	return w.err
}

// Close writes the end of an HTML page, flushes, and returns the first error of any write.
func (w *Writer) Close() error {
	if w.page != nil {
		w.buffer = w.page.appendEnd(w.buffer)
	}
	_ = w.Flush() // The error stays in w.out.
	return w.out.Close()
}

// Err returns the first error of any write so far.
func (w *Writer) Err() error { return w.out.err }

// Written returns the number of bytes that have reached the caller's writer.
func (w *Writer) Written() int64 { return w.out.written }
