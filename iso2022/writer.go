package iso2022

import (
	"cmp"
	"errors"
	"io"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// Writer encodes UTF-8 for a live link, by the rules of [Profile.NewEncoder]. Only one goroutine may use it at a time.
// Make a Writer with [Profile.NewWriter].
//
// An encoder sometimes needs the text that follows a character, to choose a set or to put an accent first. So Write may
// hold a little text back, and [Writer.Flush] sends that. Call Flush whenever the peer should see all the text, such as
// after a prompt or a key.
//
// A character that cannot be written gives an [*Error]. The Writer leaves that character out, and can be used further.
// An error of the underlying writer is final.
type Writer struct {
	to      io.Writer
	encoder *publicEncoder
	held    []byte // text that has been accepted, and not yet encoded
	err     error  // the error that every call returns from now on
}

var (
	errNoWriter     = errors.New("iso2022: the Writer is nil or zero, or has no io.Writer; get one from Profile.NewWriter")
	errWriterClosed = errors.New("iso2022: the Writer is closed")
)

// Write encodes p, and writes all that does not depend on later text. A character may be cut across two calls.
//
// At a character that cannot be written, Write sends the text before it, and returns an [*Error]. n then counts that
// character too, so the caller can go on with p[n:]. The character may also be one that an earlier call held back.
func (w *Writer) Write(p []byte) (n int, err error) {
	if err := w.unusable(); err != nil {
		return 0, err
	}
	for n < len(p) {
		text, wasHeld := p[n:], len(w.held)
		if wasHeld > 0 {
			text = append(w.held, text[:min(len(text), MaxPiece)]...)
		}
		used, err := w.send(text, func(dst, src []byte) (int, int, error) { return w.encoder.Transform(dst, src, false) })
		if err != nil {
			w.hold(text[min(used, wasHeld):wasHeld])
			return n + max(used-wasHeld, 0), err
		}
		n += len(text) - wasHeld
		w.hold(text[used:])
	}
	return n, nil
}

// Flush writes the text that is held back, so that the peer can decode all the text so far. It keeps the state: it
// writes no shift or designation that the text does not need. Only the first bytes of a character that is cut are
// still held. Flush does not flush the underlying writer.
//
// What Flush has written cannot be changed. So a later mark that had to be coded with its base is a fault, and
// under "dvb" the first Flush that has any text fixes the table. Without Options.PassControls, a control sequence that
// Flush cuts is a fault.
//
// Flush goes on after a character that cannot be written, and returns the first such [*Error].
func (w *Writer) Flush() error {
	if err := w.unusable(); err != nil {
		return err
	}
	return w.sendHeld(wholeLength(w.held), w.encoder.Flush)
}

// Close is like Flush, but it ends the text, and returns to the primary set. It does not close the underlying writer.
// A second Close does nothing.
func (w *Writer) Close() error {
	if err := w.unusable(); err == errWriterClosed {
		return nil
	} else if err != nil {
		return err
	}
	err := w.sendHeld(len(w.held), func(dst, src []byte) (int, int, error) { return w.encoder.Transform(dst, src, true) })
	w.err = cmp.Or(w.err, errWriterClosed)
	return err
}

func (w *Writer) unusable() error {
	if w == nil || w.to == nil {
		return errNoWriter
	}
	return w.err
}

// encodeFunc is one way to call the encoder.
type encodeFunc func(dst, src []byte) (nDst, nSrc int, err error)

// sendHeld sends the first n held bytes, and goes on after each fault.
func (w *Writer) sendHeld(n int, encode encodeFunc) (firstFault error) {
	for text := w.held[:n]; ; {
		used, err := w.send(text, encode)
		switch {
		case w.err != nil:
			return w.err
		case err == nil:
			w.hold(w.held[n:])
			return firstFault
		}
		text, firstFault = text[used:], cmp.Or(firstFault, err)
	}
}

// codedBuffers has the memory for coded bytes, so that an idle Writer holds none.
var codedBuffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

// send encodes as much of text as it can, and writes the result. At a fault, used counts the refused character.
func (w *Writer) send(text []byte, encode encodeFunc) (used int, err error) {
	coded := codedBuffers.Get().(*[32 << 10]byte)
	defer codedBuffers.Put(coded)
	for err = transform.ErrShortDst; err == transform.ErrShortDst; {
		var made, n int
		made, n, err = encode(coded[:], text[used:])
		used += n
		if w.err = writeAll(w.to, coded[:made]); w.err != nil {
			return used, w.err
		}
	}
	if err == nil || err == transform.ErrShortSrc {
		return used, nil
	}
	return used + w.encoder.SkipRefused(), err
}

func writeAll(to io.Writer, data []byte) error {
	if len(data) == 0 {
		return nil
	}
	n, err := to.Write(data)
	if err == nil && n < len(data) {
		return io.ErrShortWrite
	}
	return err
}

// hold makes a copy of text, which may overlap w.held, the text that is held back.
func (w *Writer) hold(text []byte) {
	const mostWhileIdle = 64
	if w.held = append(w.held[:0], text...); len(text) == 0 && cap(w.held) > mostWhileIdle {
		w.held = nil
	}
}

// wholeLength returns the length of text without the first bytes of a character that its end cuts off.
func wholeLength(text []byte) int {
	for at := len(text) - 1; at >= 0 && at > len(text)-utf8.UTFMax; at-- {
		if utf8.RuneStart(text[at]) && !utf8.FullRune(text[at:]) {
			return at
		}
	}
	return len(text)
}
