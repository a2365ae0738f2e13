// Package catalog has the built-in formats and their labels. Each family of formats has its own file, or several
// files with a common prefix, which have the family's [format.Format], and its [format.Dialect] if it has one. A
// large family lists its labels there too, and the other labels are in general.go and foreign.go. This package
// cannot import the state machine.
package catalog

import (
	"strings"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/format"
)

// Lookup returns the format of a label. The caller must not change the format. isShared says that every call with
// this label returns the same pointer, which is so unless the label takes arguments.
func Lookup(name string) (f *format.Format, isShared bool, err error) {
	if len(name) > MaxLabel {
		return nil, false, unknownLabel(name)
	}
	if prefix, arguments, found := strings.Cut(name, ":"); found {
		if lookup := lookupOfPrefix(prefix); lookup != nil {
			if f, err = lookup(arguments); err == nil {
				f.CompleteTraits()
			}
			return f, false, err
		}
	}
	if e := findEntry(name); e != nil {
		return e.load(), true, nil
	}
	return nil, false, unknownLabel(name)
}

// All yields the format of every label that takes no arguments.
func All(yield func(*format.Format) bool) {
	for _, e := range allEntries() {
		if !yield(e.load()) {
			return
		}
	}
}

// lookupOfPrefix returns the function that reads the arguments of a label, given the prefix before the label's
// first colon. It returns nil if labels with that prefix take no arguments.
func lookupOfPrefix(prefix string) func(arguments string) (*format.Format, error) {
	switch label.Key(prefix) {
	case "iso2022", "ecma35":
		return lookupEightBitSets
	case "iso20227":
		return lookupSevenBitSets
	case "dicom":
		return lookupDICOM
	case "hl7":
		return lookupHL7
	case "terminal":
		return lookupTerminal
	case "dvb":
		return lookupDVB
	case "unimarc":
		return lookupUNIMARC
	}
	return nil
}
