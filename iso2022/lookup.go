package iso2022

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.com/iso2022/internal/label"
)

// LabelError is the error of a label that names no profile.
type LabelError struct {
	Label string
	// Nearest is the known label most like it.
	Nearest string
}

// Error names the label and suggests the nearest.
func (e *LabelError) Error() string {
	if len(e.Label) > MaxLabel {
		const shown = 40
		return "iso2022: the label that starts " + strconv.Quote(e.Label[:shown]) + " is longer than the limit of " + strconv.Itoa(MaxLabel) + " bytes"
	}
	return "iso2022: unknown label " + strconv.Quote(e.Label) + "; the nearest is " + e.Nearest
}

// suggestions are the labels that a LabelError may suggest, made ready on first use.
type suggestions struct {
	once    sync.Once
	speller *label.Speller
}

var anyLabels, localeLabels, charsetLabels, dicomLabels suggestions

// unknown returns the error for prefix + name. It calls names only the first time.
func (s *suggestions) unknown(prefix, name string, names func() []string) error {
	s.once.Do(func() { s.speller = label.NewSpeller(names()) })
	return &LabelError{prefix + name, prefix + s.speller.Nearest(name)}
}

func unknownLabel(name string) error {
	return anyLabels.unknown("", name, func() []string { return append(entryNames(func(*entry) bool { return true }), "dicom:") })
}

// Lookup returns the profile of a label such as "ISO-2022-JP", "Latin3" or
// "auto". Case, spaces, '-' and '_' do not matter. [Profiles] lists the plain
// labels; there are also "terminal:LOCALE", "dvb:LABEL", "unimarc:CODES" and
// "dicom:VALUES[:VR]", for which see [DICOM].
// An unknown label, or one longer than [MaxLabel], gives a [*LabelError].
func Lookup(name string) (*Profile, error) {
	if len(name) > MaxLabel {
		return nil, unknownLabel(name)
	}
	if prefix, rest, found := strings.Cut(name, ":"); found {
		switch label.Key(prefix) {
		case "dicom":
			return lookupDICOM(rest)
		case "terminal":
			return lookupTerminal(rest)
		case "dvb":
			return lookupDVB(rest)
		case "unimarc":
			return lookupUNIMARC(rest)
		}
	}
	if e := findEntry(name); e != nil {
		return e.load(), nil
	}
	return nil, unknownLabel(name)
}

// Profiles yields the profile of every plain label.
func Profiles() iter.Seq[*Profile] {
	return func(yield func(*Profile) bool) {
		for _, e := range allEntries() {
			if !yield(e.load()) {
				return
			}
		}
	}
}

// entry is a label whose profile is built on first use.
type entry struct {
	names []string // the preferred one first
	build func() description
	// isLocale marks an encoding that a terminal can run in.
	isLocale bool

	once    sync.Once
	profile *Profile

	charsetOnce sync.Once
	charset     *Profile // see loadCharset
}

func (e *entry) load() *Profile {
	e.once.Do(func() {
		f := e.build()
		f.name, f.aliases = e.names[0], e.names[1:]
		e.profile = newProfile(&f, Options{})
	})
	return e.profile
}

// catalogue is a list of labels, indexed on first use.
type catalogue struct {
	once    sync.Once
	entries []*entry
	index   label.Index[*entry]
}

// The one-set labels have some 500 names, which most programs never need indexed.
var formats, singleSets, foreigns catalogue

func (c *catalogue) load(groups ...func() []*entry) *catalogue {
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

func formatCatalogue() *catalogue {
	return formats.load(generalEntries, mailEntries, windowsMailEntries, eightBitEntries, aribEntries)
}

func setCatalogue() *catalogue { return singleSets.load(singleSetEntries) }

func foreignCatalogue() *catalogue { return foreigns.load(foreignEntries) }

func allEntries() []*entry {
	return slices.Concat(formatCatalogue().entries, setCatalogue().entries, foreignCatalogue().entries)
}

func findEntry(name string) *entry {
	for _, load := range [...]func() *catalogue{formatCatalogue, setCatalogue, foreignCatalogue} {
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

func newEntry(names string, build func() description) *entry {
	return &entry{names: strings.Fields(names), build: build}
}

// findLocale returns the format of a label that extends ASCII and has no escapes.
func findLocale(prefix, name string) (*description, error) {
	e := findEntry(name)
	if e == nil || !e.isLocale {
		return nil, localeLabels.unknown(prefix, name, func() []string { return entryNames(func(e *entry) bool { return e.isLocale }) })
	}
	return &e.load().description, nil
}

func localeEntry(names string, build func() description) *entry {
	e := newEntry(names, build)
	e.isLocale = true
	return e
}
