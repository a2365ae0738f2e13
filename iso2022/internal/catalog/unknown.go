package catalog

import (
	"sync"

	"example.com/iso2022/internal/label"
)

// MaxLabel bounds the bytes of a label. Package iso2022 exports and explains the limit.
const MaxLabel = 512

// LabelError reports a label that names no format, together with the known label that is most like it.
type LabelError struct{ Label, Nearest string }

// Error returns a short message. Users see the longer message of iso2022.LabelError.
func (e *LabelError) Error() string { return "unknown label; the nearest is " + e.Nearest }

// suggestions has the labels that a LabelError may suggest. They are prepared on first use.
type suggestions struct {
	once    sync.Once
	speller *label.Speller
}

// Each way of looking up a label suggests only the labels that it accepts.
var anyLabels, localeLabels, charsetLabels, dicomLabels, hl7Labels, dvbSelectorLabels, setNames suggestions

// unknown returns the error for the label prefix + name. names lists the labels that may follow prefix, and is
// called only the first time.
func (s *suggestions) unknown(prefix, name string, names func() []string) error {
	return &LabelError{prefix + name, prefix + s.nearest(name, names)}
}

// nearest returns the one of names that is most like name. names is called only the first time.
func (s *suggestions) nearest(name string, names func() []string) string {
	s.once.Do(func() { s.speller = label.NewSpeller(names()) })
	return s.speller.Nearest(name)
}

// unknownLabel returns the error of Lookup for a label that names no format.
func unknownLabel(name string) error {
	names := func() []string { return append(entryNames(func(*entry) bool { return true }), "dicom:", "hl7:") }
	return anyLabels.unknown("", name, names)
}
