package report

import (
	"cmp"
	"fmt"
	"io"

	"example.com/iso2022/graphicsets"
)

// legend lists the sets and encodings of a page, in the order in which they first come.
type legend struct {
	entries []*legendEntry
	colored int // how many entries have a colour
}

type legendEntry struct {
	set       *graphicsets.Set // nil for an encoding outside ISO 2022
	shortName string
	class     string // of the style sheet
	bytes     int    // how many bytes of text it has read
}

// entryFor returns the entry of a set, or of an encoding if set is nil. It adds the entry if it is new.
func (l *legend) entryFor(set *graphicsets.Set, coding string) *legendEntry {
	const colors = 8 // The style sheet has this many. They repeat, but each box also names its set.
	name := cmp.Or(coding, "text")
	if set != nil {
		name = cmp.Or(set.Title(), set.Name())
	}
	for _, entry := range l.entries {
		if entry.set == set && entry.shortName == name {
			return entry
		}
	}
	entry := &legendEntry{set: set, shortName: name, class: "set ascii"}
	if set == nil || set.Number() != "6" {
		entry.class, l.colored = fmt.Sprint("set s", l.colored%colors), l.colored+1
	}
	l.entries = append(l.entries, entry)
	return entry
}

func (l *legend) write(w io.Writer) {
	fmt.Fprint(w, "<h2>Sets</h2>\n<ul id=\"sets\">\n")
	for _, entry := range l.entries {
		details := fmt.Sprintf("bytes: %d", entry.bytes)
		if entry.set != nil {
			details = entry.set.Name() + ", " + details
		}
		name := escaped(entry.shortName)
		fmt.Fprintf(w, "<li class=\"%s\">%s <small>%s</small></li>\n", entry.class, name, escaped(details))
	}
	fmt.Fprint(w, "<li>– <small>no set, or an unknown one</small></li>\n</ul>\n")
}
