package catalog

import (
	"slices"
	"strings"
	"sync"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/format"
)

// This file has the lists of the labels that take no arguments. A list is indexed, and a format is built, only when
// it is first needed, so that importing the library costs nothing.

// entry is one format with its labels. The format is built on first use.
type entry struct {
	names []string // the labels, with the preferred label first
	build func() format.Format
	// isLocale is the trait IsLocale, which a search needs without building the format.
	isLocale bool
	// isOwn marks a label of this library's own, such as "auto", which no sender of mail could mean.
	isOwn bool
	// isNamedByNumber marks a set that has no label except its ISO-IR number.
	isNamedByNumber bool

	once   sync.Once
	format *format.Format // see load

	charsetOnce sync.Once
	charset     *format.Format // see loadCharset
}

// newEntry returns the entry of the format that build makes. names has the labels, separated by spaces, with the
// preferred label first.
func newEntry(names string, build func() format.Format) *entry {
	return &entry{names: strings.Fields(names), build: build}
}

// localeEntry is like newEntry, for an encoding that may be a locale.
func localeEntry(names string, build func() format.Format) *entry {
	e := newEntry(names, build)
	e.isLocale = true
	return e
}

// ownEntry is like newEntry, for a label of this library's own.
func ownEntry(names string, build func() format.Format) *entry {
	e := newEntry(names, build)
	e.isOwn = true
	return e
}

// load returns the entry's format, and builds the format on first use.
func (e *entry) load() *format.Format {
	e.once.Do(func() {
		f := e.build()
		f.Name, f.Aliases = e.names[0], e.names[1:]
		e.addTraits(&f)
		e.format = &f
	})
	return e.format
}

// entryList is a list of entries, with an index of their labels.
type entryList struct {
	once    sync.Once
	entries []*entry
	index   label.Index[*entry]
}

// The entries are in three lists, which are searched in this order. The labels of single sets alone have about 500
// names, and most programs never need those indexed.
var formats, singleSets, foreigns entryList

// load fills the list from groups on its first call, and returns the list.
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

// formatList returns the entries of the formats that are built on ISO 2022, and of UTF-8.
func formatList() *entryList {
	return formats.load(generalEntries, mailEntries, windowsMailEntries, eucEntries, jisX0201Entries, aribEntries)
}

// singleSetList returns the entries of the formats that are named after one set.
func singleSetList() *entryList { return singleSets.load(singleSetEntries) }

// foreignList returns the entries of the encodings outside ISO 2022.
func foreignList() *entryList { return foreigns.load(foreignEntries) }

// allEntries returns the entries of all three lists.
func allEntries() []*entry {
	return slices.Concat(formatList().entries, singleSetList().entries, foreignList().entries)
}

// findEntry returns the entry that has a label, or nil.
func findEntry(name string) *entry {
	e := findListedEntry(name)
	if e != nil && e.names[0] == "Big5" && strings.Contains(label.Key(name), "hkscs") {
		return hongKongEntry()
	}
	return e
}

func findListedEntry(name string) *entry {
	for _, load := range [...]func() *entryList{formatList, singleSetList, foreignList} {
		if e, found := load().index.Find(name); found {
			return e
		}
	}
	if c := findForeign(name); c != nil { // findForeign also knows each name with IANA's prefix "cs".
		return findListedEntry(c.names[0])
	}
	return nil
}

// entryNames returns the labels of the wanted entries. The preferred labels come before all aliases, so that a
// preferred label wins when two suggestions are equally near.
func entryNames(wanted func(*entry) bool) []string {
	var names, aliases []string
	for _, e := range allEntries() {
		if wanted(e) {
			names, aliases = append(names, e.names[0]), append(aliases, e.names[1:]...)
		}
	}
	return append(names, aliases...)
}

// findLocale returns the format of a label that may be a locale. prefix is the start of the whole label, such as
// "terminal:", which an error must include.
func findLocale(prefix, name string) (*format.Format, error) {
	e := findEntry(name)
	if e == nil || !e.isLocale {
		names := func() []string { return entryNames(func(e *entry) bool { return e.isLocale }) }
		return nil, localeLabels.unknown(prefix, name, names)
	}
	return e.load(), nil
}
