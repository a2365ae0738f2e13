package catalog

import (
	"sync"

	"example.com/iso2022/internal/label"
)

// MaxLabel bounds the bytes of a label. Package iso2022 exports and explains the limit.
const MaxLabel = 512

// LabelError reports a label that names no format, with the known label that is most like it.
type LabelError struct{ Label, Nearest string }

func (e *LabelError) Error() string { return "unknown label; the nearest is " + e.Nearest }

// suggestions are the labels that an LabelError may suggest, made ready on first use.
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
