package mailview

import (
	"bytes"
	"io"
)

// flowedWriter joins the lines of format=flowed text (RFC 3676), in which a line that ends in a space goes on in the
// next line. It takes UTF-8. The page below it keeps any error.
type flowedWriter struct {
	to io.Writer
	// deletesSpace is the parameter delsp. It says that the sender added the last space of each flowed line.
	deletesSpace bool

	line        []byte // the part of the current line that has not been written
	hasStarted  bool   // whether the start of the current line has been written
	depth       int    // the number of quotation marks on the latest line
	inParagraph bool   // whether the line before was flowed, so that its line end has not been written
}

func (f *flowedWriter) Write(text []byte) (int, error) {
	const undecided = len(" \r\r") // The end of a long line waits, since an LF may follow it.
	for _, b := range text {
		if b == '\n' {
			f.endLine()
			continue
		}
		f.line = append(f.line, b)
		if len(f.line) == maxLine {
			f.start()
			decided := len(f.line) - min(undecided, len(f.line))
			f.put(f.line[:decided])
			f.line = append(f.line[:0], f.line[decided:]...)
		}
	}
	return len(text), nil
}

// finish writes a last line that has no line end.
func (f *flowedWriter) finish() {
	if len(f.line) > 0 {
		f.endLine()
	}
}

// start takes the quotation marks and the stuffed space from the current line. It writes them only at the start of a
// quoted paragraph. It reports whether the line starts a signature, which is never joined to another line.
func (f *flowedWriter) start() (isSignature bool) {
	if f.hasStarted {
		return false
	}
	text := bytes.TrimLeft(f.line, ">")
	depth := len(f.line) - len(text)
	text = bytes.TrimPrefix(text, []byte(" "))
	isSignature = string(text) == "-- "
	if f.inParagraph && (depth != f.depth || isSignature) {
		f.put([]byte("\n"))
		f.inParagraph = false
	}
	if !f.inParagraph && depth > 0 {
		f.put(f.line[:len(f.line)-len(text)])
	}
	f.line = append(f.line[:0], text...)
	f.depth, f.hasStarted = depth, true
	return isSignature
}

func (f *flowedWriter) endLine() {
	f.line = bytes.TrimRight(f.line, "\r")
	isSignature := f.start()
	f.inParagraph = !isSignature && bytes.HasSuffix(f.line, []byte(" "))
	switch {
	case !f.inParagraph:
		f.line = append(f.line, '\n')
	case f.deletesSpace:
		f.line = f.line[:len(f.line)-1]
	}
	f.put(f.line)
	f.line, f.hasStarted = f.line[:0], false
}

func (f *flowedWriter) put(text []byte) { _, _ = f.to.Write(text) }
