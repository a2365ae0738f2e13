package iso2022

import (
	"sync"

	"example.com/iso2022/internal/label"
)

// maxLabel bounds the bytes of a label. Package iso2022 exports and explains the limit.
const maxLabel = 512

// unknownLabelError reports a label that names no format, with the known label that is most like it.
type unknownLabelError struct{ label, nearest string }

func (e *unknownLabelError) Error() string { return "unknown label; the nearest is " + e.nearest }

// suggestions are the labels that an unknownLabelError may suggest, made ready on first use.
type suggestions struct {
	once    sync.Once
	speller *label.Speller
}

var anyLabels, localeLabels, charsetLabels, dicomLabels suggestions

// unknown returns the error for prefix + name. It calls names only the first time.
func (s *suggestions) unknown(prefix, name string, names func() []string) error {
	s.once.Do(func() { s.speller = label.NewSpeller(names()) })
	return &unknownLabelError{prefix + name, prefix + s.speller.Nearest(name)}
}

func unknownLabel(name string) error {
	return anyLabels.unknown("", name, func() []string { return append(entryNames(func(*entry) bool { return true }), "dicom:") })
}
