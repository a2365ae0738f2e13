package catalog

import (
	"slices"
	"strings"
	"sync"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/format"
)

// entry is a label whose format is built on first use.
type entry struct {
	names []string // the preferred one first
	build func() format.Format
	// isLocale marks an encoding that a terminal can run in.
	isLocale bool

	once   sync.Once
	format *format.Format

	charsetOnce sync.Once
	charset     *format.Format // see loadCharset
}

func newEntry(names string, build func() format.Format) *entry {
	return &entry{names: strings.Fields(names), build: build}
}

func localeEntry(names string, build func() format.Format) *entry {
	e := newEntry(names, build)
	e.isLocale = true
	return e
}

func (e *entry) load() *format.Format {
	e.once.Do(func() {
		f := e.build()
		f.Name, f.Aliases = e.names[0], e.names[1:]
		e.format = &f
	})
	return e.format
}

// entryList is a list of labels, indexed on first use.
type entryList struct {
	once    sync.Once
	entries []*entry
	index   label.Index[*entry]
}

// The one-set labels have some 500 names, which most programs never need indexed.
var formats, singleSets, foreigns entryList

func (c *entryList) load(groups ...func() []*entry) *entryList {
	c.once.Do(func() {
		for _, group := range groups {
			c.entries = append(c.entries, group()...)
		}
		for _, e := range c.entries {
			for _, name := range e.names {
				c.index.Add(name, e)
			}
		}
	})
	return c
}

func formatList() *entryList {
	return formats.load(generalEntries, mailEntries, windowsMailEntries, eightBitEntries, aribEntries)
}

func singleSetList() *entryList { return singleSets.load(singleSetEntries) }

func foreignList() *entryList { return foreigns.load(foreignEntries) }

func allEntries() []*entry {
	return slices.Concat(formatList().entries, singleSetList().entries, foreignList().entries)
}

func findEntry(name string) *entry {
	for _, load := range [...]func() *entryList{formatList, singleSetList, foreignList} {
		if e, found := load().index.Find(name); found {
			return e
		}
	}
	if c := findForeign(name); c != nil { // with IANA's "cs" before it
		return findEntry(c.names[0])
	}
	return nil
}

// entryNames lists preferred names before aliases, so that they win a tie.
func entryNames(wanted func(*entry) bool) []string {
	var names, aliases []string
	for _, e := range allEntries() {
		if wanted(e) {
			names, aliases = append(names, e.names[0]), append(aliases, e.names[1:]...)
		}
	}
	return append(names, aliases...)
}

// findLocale returns the format of a label that extends ASCII and has no escapes.
func findLocale(prefix, name string) (*format.Format, error) {
	e := findEntry(name)
	if e == nil || !e.isLocale {
		return nil, localeLabels.unknown(prefix, name, func() []string { return entryNames(func(e *entry) bool { return e.isLocale }) })
	}
	return e.load(), nil
}
