package markup

import "example.com/iso2022/iso2022"

// Filter separates the markup that a logger hides in control functions from a program's output.
type Filter struct {
	to      EventReceiver
	stamps  stampReader
	element elementReader
	note    noteState
	piece   iso2022.Event // room for the events that the filter makes, so that those need no allocation
}

// NewFilter returns a filter for the start of a log.
func NewFilter(to EventReceiver) *Filter { return &Filter{to: to} }

// SequenceStart is the byte after CSI in each control sequence that may start markup. A caller that draws some
// sequences without asking [Filter.Wants] must leave these to the filter.
const SequenceStart byte = '8' // This starts the SGR that conceals a note of Jenkins.

// Wants reports whether ev must go to [Filter.Apply]. If not, ev is plain output, and the caller may draw it.
// Few events are markup, so this method is kept small enough for the compiler to inline.
func (f *Filter) Wants(ev *iso2022.Event) bool {
	return f.note.isOpen || f.element.isOpen || ev.Kind == iso2022.KindString ||
		(ev.Kind == iso2022.KindSequence && ev.Text[2] == SequenceStart)
}

// Apply gives the receiver what an event holds.
func (f *Filter) Apply(ev *iso2022.Event) {
	if f.note.isOpen {
		if ev.Kind == iso2022.KindText {
			f.readNote(ev)
			return
		}
		f.closeNote()
	}
	f.to.Draw(ev)
	switch ev.Kind {
	case iso2022.KindSequence:
		f.note.isOpen = string(ev.Text[2:]) == conceal
	case iso2022.KindString:
		f.readStamp(ev)
	}
	link := f.element.read(ev)
	for i := range link {
		f.to.Draw(&link[i])
	}
}

// Finish ends a line or the log, and passes on any text that the filter was holding back.
func (f *Filter) Finish() { f.closeNote() }
