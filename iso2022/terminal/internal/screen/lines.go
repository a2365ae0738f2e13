package screen

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/maphash"
	"io"
	"math/bits"
	"slices"
	"sync"
	"time"
	"unicode/utf8"
)

// Form is what a Writer makes of colours and attributes.
type Form uint8

// The forms.
const (
	Plain Form = iota
	ANSI
	HTML
)

// Writer writes rows as lines of text. It joins wrapped rows as they come, so a
// line of any length takes the memory of one row.
type Writer struct {
	out   io.Writer
	form  Form
	timed bool

	buffer []byte
	style  PackedStyle // in force in the output
	link   string
	lines  int
	open   bool  // the last row was wrapped
	blanks int64 // at the end of wrapped rows, held back in case nothing follows
	err    error
}

// NewWriter returns a writer to out. With timed, each line starts with its time.
// The title is for HTML.
func NewWriter(out io.Writer, form Form, timed bool, title string) *Writer {
	w := &Writer{out: out, form: form, timed: timed}
	if form == HTML {
		w.buffer = appendPageStart(w.buffer, title)
	}
	return w
}

func (w *Writer) writeRow(s *Screen, r *Row) {
	if w.err != nil {
		return
	}
	if !w.open {
		w.startLine(s, r)
	}
	if r.isText {
		w.writeTextRow(r)
		return
	}
	end := shownLength(r, w.form)
	if end > 0 {
		w.writeBlanks()
		w.appendCells(s, r.cells[:end])
	}
	if w.open = r.wrapped; w.open {
		for _, c := range r.cells[end:] {
			if c.Char >= 0 {
				w.blanks++
			}
		}
	} else {
		w.endLine()
	}
	w.flushIfFull()
}

// shownLength returns the number of cells in r before the blanks that a form trims.
func shownLength(r *Row, form Form) int {
	end := len(r.cells)
	for end > 0 && r.cells[end-1].Blank() && (form != HTML || !r.cells[end-1].Style.shows()) {
		end--
	}
	return end
}

// sum returns a hash of what w would write for r, to tell whether r has changed. It is never 0.
func (w *Writer) sum(s *Screen, r *Row) uint64 {
	const fnvStart, fnvPrime = 14695981039346656037, 1099511628211
	sum, link := uint64(fnvStart), LinkID(0)
	mix := func(value uint64) { sum = bits.RotateLeft64((sum^value)*fnvPrime, 29) }
	form := Plain
	if s.options.Live {
		form = w.form
	}
	for _, c := range r.cells[:shownLength(r, form)] {
		mix(uint64(max(c.Char, ' '))<<16 | uint64(c.Marks))
		if form != Plain {
			mix(uint64(c.Style &^ Style{Attributes: protected}.Pack()))
		}
		if form == HTML && c.Link != link {
			link = c.Link
			mix(maphash.String(linkSeed(), s.links.target(link)))
		}
	}
	return max(sum, 1)
}

var linkSeed = sync.OnceValue(maphash.MakeSeed)

func (w *Writer) writeTextRow(r *Row) {
	text := bytes.TrimRight(r.text, " ")
	if len(text) > 0 {
		w.writeBlanks()
		w.buffer = append(w.buffer, text...)
	}
	if w.open, w.blanks = r.wrapped, w.blanks+int64(len(r.text)-len(text)); !w.open {
		w.endLine()
	}
	w.flushIfFull()
}

func (w *Writer) startLine(s *Screen, r *Row) {
	if w.lines++; w.form == HTML {
		w.buffer = appendLineStart(w.buffer, w.lines)
	}
	switch {
	case !w.timed || !s.hasTimes:
	case w.form == HTML:
		w.buffer = append(appendTime(append(w.buffer, "<time>"...), r.time), " </time>"...)
	case r.Blank() && !r.wrapped:
		w.buffer = appendTime(w.buffer, r.time)
	default:
		w.buffer = append(appendTime(w.buffer, r.time), ' ')
	}
}

func appendTime(dst []byte, t time.Duration) []byte {
	ms := t.Milliseconds()
	return fmt.Appendf(dst, "%02d:%02d:%02d.%03d", ms/3600000, ms/60000%60, ms/1000%60, ms%1000)
}

func (w *Writer) endLine() {
	if w.form != Plain {
		w.setStyle(0, "")
	}
	if w.form == HTML {
		w.buffer = append(w.buffer, lineEnd...)
	}
	w.buffer, w.blanks = append(w.buffer, '\n'), 0
}

func (w *Writer) endOpenLine(s *Screen) {
	if w.open {
		w.writeRow(s, &Row{})
	}
}

func (w *Writer) writeBlanks() {
	if w.blanks > 0 {
		w.setStyle(0, "")
	}
	for ; w.blanks > 0 && w.err == nil; w.blanks-- {
		w.buffer = append(w.buffer, ' ')
		w.flushIfFull()
	}
}

func (w *Writer) appendCells(s *Screen, cells []Cell) {
	if w.form == Plain {
		w.buffer = appendText(w.buffer, &s.marks, cells)
		return
	}
	for len(cells) > 0 {
		first, n := cells[0], 1
		for n < len(cells) && (cells[n].Char < 0 || cells[n].Style == first.Style && cells[n].Link == first.Link) {
			n++
		}
		if w.form == HTML {
			w.setStyle(first.Style, s.links.target(first.Link))
			w.buffer = appendEscaped(w.buffer, &s.marks, cells[:n])
		} else {
			w.setStyle(first.Style, "")
			w.buffer = appendText(w.buffer, &s.marks, cells[:n])
		}
		cells = cells[n:]
		w.flushIfFull()
	}
}

func appendText(dst []byte, marks *markTable, cells []Cell) []byte {
	for {
		var n int
		if dst, n = appendSimple(dst, cells); n == len(cells) {
			return dst
		}
		if c := &cells[n]; c.Char >= 0 {
			dst = marks.appendRun(utf8.AppendRune(dst, max(c.Char, ' ')), c.Marks)
		}
		cells = cells[n+1:]
	}
}

// appendSimple appends the cells up to the first that has marks, and returns their number.
func appendSimple(dst []byte, cells []Cell) ([]byte, int) {
	n := len(dst)
	out := slices.Grow(dst, utf8.UTFMax*len(cells))[:n+utf8.UTFMax*len(cells)]
	for i := range cells {
		switch c := &cells[i]; {
		case uint32(c.Char)|uint32(c.Marks)<<7 < utf8.RuneSelf:
			out[n] = byte(max(c.Char, ' '))
			n++
		case c.Marks != 0:
			return out[:n], i
		case c.Char < 0:
		case 0x800 <= c.Char && c.Char <= 0xFFFF:
			r := uint32(c.Char)
			binary.LittleEndian.PutUint32(out[n:], 0x8080E0|r>>12|r<<2&0x3F00|r<<16&0x3F0000)
			n += 3
		default:
			n += utf8.EncodeRune(out[n:], c.Char)
		}
	}
	return out[:n], len(cells)
}

func (w *Writer) setStyle(to PackedStyle, link string) {
	switch to &^= (Style{Attributes: protected}).Pack(); {
	case to == w.style && link == w.link:
	case w.form == HTML:
		w.buffer = appendOpening(appendClosing(w.buffer, w.style, w.link), to, link)
	default:
		w.buffer = appendChange(w.buffer, w.style.Unpack(), to.Unpack())
	}
	w.style, w.link = to, link
}

func (w *Writer) flushIfFull() {
	if len(w.buffer) >= 64<<10 {
		_ = w.Flush() // the error stays for the next caller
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

// Close ends the page, if it is one, and flushes.
func (w *Writer) Close() error {
	if w.form == HTML {
		w.buffer = append(w.buffer, pageEnd...)
	}
	return w.Flush()
}
