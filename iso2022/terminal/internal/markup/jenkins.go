package markup

import (
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// Jenkins keeps its own data in the log as a note. A note is the sequence that conceals text, then jenkinsNote,
// and then Base64 up to the next function.
const (
	conceal     = string(SequenceStart) + string(controls.SGR) // the bytes after CSI
	jenkinsNote = "ha:"
	base64Bytes = letters + digits + "+/="
	// surelyANote is how many bytes are held back in case they prove to be other text. Real notes are longer.
	surelyANote = 64
)

// noteState follows concealed text, which may be a note.
type noteState struct {
	isOpen bool   // the text since the concealing sequence is a note, or could be the start of one
	held   []byte // the start of that text
	offset int64  // where that text starts in the log
}

// readNote takes text while a note is open. If the text cannot be part of a note, it is drawn.
func (f *Filter) readNote(ev *iso2022.Event) {
	note := &f.note
	if len(note.held) == 0 {
		note.offset = ev.Offset
	}
	for i, b := range ev.Text {
		at := len(note.held)
		if !fitsNote(b, at) {
			f.endNote(at == surelyANote)
			f.piece = *ev
			f.piece.Text = ev.Text[i:]
			f.to.Draw(&f.piece)
			return
		}
		if at < surelyANote {
			note.held = append(note.held, b)
		}
	}
}

// fitsNote reports whether a note may have the byte b at this index.
func fitsNote(b byte, at int) bool {
	if at < len(jenkinsNote) {
		return b == jenkinsNote[at]
	}
	return strings.IndexByte(base64Bytes, b) >= 0
}

// closeNote is called where the concealed text ends.
func (f *Filter) closeNote() { f.endNote(len(f.note.held) > len(jenkinsNote)) }

// endNote stops following the concealed text. If that text was no note, endNote draws what was held back.
func (f *Filter) endNote(wasNote bool) {
	note := f.note
	f.note = noteState{held: note.held[:0]}
	if !wasNote && len(note.held) > 0 {
		f.piece = iso2022.Event{Kind: iso2022.KindText, Offset: note.offset, Text: note.held}
		f.to.Draw(&f.piece)
	}
}
