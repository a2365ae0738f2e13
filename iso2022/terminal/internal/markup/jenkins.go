package markup

import "example.com/iso2022/iso2022"

// Jenkins keeps its own data in the log as a note. A note is the sequence that conceals text, then
// jenkinsNote, and then Base64. The Base64 is not checked: all text up to the next function belongs to the note.
const (
	conceal     = "8m" // the bytes after CSI
	jenkinsNote = "ha:"
)

// noteState follows concealed text, which may be a note.
type noteState struct {
	isOpen bool // the events since the concealing sequence are a note, or could be the start of one
	// matched is how many bytes of jenkinsNote have come. They are held back until the answer is known.
	matched int
	offset  int64 // where those bytes start in the log
}

// takeNote reports whether ev is part of the open note. If ev is not, takeNote closes the note.
func (f *Filter) takeNote(ev *iso2022.Event) bool {
	awaited := jenkinsNote[f.note.matched:]
	n := min(len(awaited), len(ev.Text))
	if ev.Kind != iso2022.KindText || string(ev.Text[:n]) != awaited[:n] {
		f.closeNote()
		return false
	}
	if f.note.matched == 0 {
		f.note.offset = ev.Offset
	}
	f.note.matched += n
	return true
}

// closeNote passes on the held text if that text was only the start of jenkinsNote, and so was no note.
func (f *Filter) closeNote() {
	note := f.note
	f.note = noteState{}
	if 0 < note.matched && note.matched < len(jenkinsNote) {
		held := append(f.held[:0], jenkinsNote[:note.matched]...)
		f.piece = iso2022.Event{Kind: iso2022.KindText, Offset: note.offset, Text: held}
		f.to.Draw(&f.piece)
	}
}
