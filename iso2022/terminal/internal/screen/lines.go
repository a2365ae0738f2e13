package screen

import (
	"fmt"
	"io"
	"slices"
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
	style  packedStyle // in force in the output
	link   string
	lines  int
	open   bool // the last row was wrapped
	blanks int  // at the end of wrapped rows, held back in case nothing follows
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

func (w *Writer) writeRow(s *Screen, r *row) {
	if !w.open {
		w.startLine(s, r)
	}
	end := len(r.cells)
	for end > 0 && r.cells[end-1].blank() && (w.form != HTML || !r.cells[end-1].style.shows()) {
		end--
	}
	if end > 0 {
		w.writeBlanks()
		w.appendCells(s, r.cells[:end])
	}
	if w.open = r.wrapped; w.open {
		for _, c := range r.cells[end:] {
			if c.char >= 0 {
				w.blanks++
			}
		}
	} else {
		w.endLine()
	}
	w.flushIfFull()
}

func (w *Writer) startLine(s *Screen, r *row) {
	if w.lines++; w.form == HTML {
		w.buffer = appendLineStart(w.buffer, w.lines)
	}
	switch {
	case !w.timed || !s.clock.running:
	case w.form == HTML:
		w.buffer = append(appendTime(append(w.buffer, "<time>"...), r.time), " </time>"...)
	case r.blank() && !r.wrapped:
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
		w.writeRow(s, &row{})
	}
}

func (w *Writer) writeBlanks() {
	if w.blanks > 0 {
		w.setStyle(0, "")
	}
	for ; w.blanks > 0; w.blanks-- {
		w.buffer = append(w.buffer, ' ')
		w.flushIfFull()
	}
}

func (w *Writer) appendCells(s *Screen, cells []cell) {
	if w.form == Plain {
		w.buffer = appendText(w.buffer, &s.marks, cells)
		return
	}
	for len(cells) > 0 {
		first, n := cells[0], 1
		for n < len(cells) && (cells[n].char < 0 || cells[n].style == first.style && cells[n].link == first.link) {
			n++
		}
		if w.form == HTML {
			w.setStyle(first.style, s.links.target(first.link))
			w.buffer = appendEscaped(w.buffer, &s.marks, cells[:n])
		} else {
			w.setStyle(first.style, "")
			w.buffer = appendText(w.buffer, &s.marks, cells[:n])
		}
		cells = cells[n:]
		w.flushIfFull()
	}
}

func appendText(dst []byte, marks *markTable, cells []cell) []byte {
	for len(cells) > 0 {
		// Three bytes a cell will do, up to one that has more.
		n, i := len(dst), 0
		out := slices.Grow(dst, 3*len(cells))[:n+3*len(cells)]
		for ; i < len(cells) && cells[i].marks == 0; i++ {
			switch r := cells[i].char; {
			case uint32(r) < utf8.RuneSelf:
				out[n] = byte(max(r, ' '))
				n++
				continue
			case r < 0:
				continue
			case 0x800 <= r && r <= 0xFFFF:
				out[n], out[n+1], out[n+2] = 0xE0|byte(r>>12), 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F
				n += 3
				continue
			}
			break
		}
		if dst, cells = out[:n], cells[i:]; len(cells) > 0 {
			if c := &cells[0]; c.char >= 0 {
				dst = marks.appendRun(utf8.AppendRune(dst, max(c.char, ' ')), c.marks)
			}
			cells = cells[1:]
		}
	}
	return dst
}

func (w *Writer) setStyle(to packedStyle, link string) {
	switch to &^= (style{attrs: protected}).pack(); {
	case to == w.style && link == w.link:
	case w.form == HTML:
		w.buffer = appendOpening(appendClosing(w.buffer, w.style, w.link), to, link)
	default:
		w.buffer = appendChange(w.buffer, w.style.unpack(), to.unpack())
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
