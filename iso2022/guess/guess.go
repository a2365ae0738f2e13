// Package guess ranks the encodings that a sample of bytes may be in.
//
// It first believes what announces itself: byte-order marks, escapes, UTF-8 and library
// records. It then rules out each encoding under which the sample has faults, and scores
// the rest by how much their text is like a language. It is a package of its own so
// that other programs do not link its model.
package guess

import (
	"bytes"
	"cmp"
	"errors"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

//go:generate go run ./internal/gen

// MaxSample bounds the bytes that [Rank] weighs.
const MaxSample = 16 << 10

// Context is how much plain ASCII before [Start] it weighs too, since that shows the language.
const Context = 256

// Candidate is an encoding that the sample may be in.
type Candidate struct {
	// Label is for [iso2022.Lookup].
	Label string
	// Confidence is an estimate, from 0 to 1, of the chance that the label gives the right text.
	Confidence float64
}

// ErrCannotTell says that no label is more likely right than wrong.
var ErrCannotTell = errors.New("guess: cannot tell the encoding")

// Rank returns the likely labels, the best first. With [ErrCannotTell] it still returns what
// it has, which may be nothing. Of labels that give the same text, only the narrowest is listed.
// The sample should be the start of the data, or start in plain ASCII. Its end may be cut anywhere.
func Rank(sample []byte) ([]Candidate, error) {
	label := byHead(sample)
	if start := Start(sample); start >= 0 {
		sample = sample[max(start-Context, 0):]
	}
	sample = sample[:min(len(sample), MaxSample)]
	if label = cmp.Or(label, byContent(sample)); label != "" {
		return []Candidate{{label, 1}}, nil
	}
	ranking := byStatistics(sample)
	if len(ranking) == 0 || ranking[0].Confidence <= 0.5 {
		return ranking, ErrCannotTell
	}
	return ranking, nil
}

// Start returns the index of the first byte that is not plain ASCII, or -1. Sequences that
// only colour or place text count as plain.
func Start(data []byte) int {
	for i, b := range data {
		if b >= utf8.RuneSelf || b == 0 || b == byte(controls.SO) ||
			b == byte(controls.ESC) && !bytes.HasPrefix(data[i+1:], []byte("[")) && !bytes.HasPrefix(data[i+1:], []byte("(B")) {
			return i
		}
	}
	return -1
}

// read decodes with no sequences in the text. What is cut off at the end is no fault.
func read(label string, sample []byte, strict bool) (text []byte, faults int) {
	p, _ := iso2022.Lookup(label) // all are built in
	m := p.With(iso2022.Options{Strict: strict, OnFault: func(*iso2022.Error) { faults++ }}).NewMachine()
	for {
		ev, n, err := m.Next(sample, false)
		if err != nil {
			if err != iso2022.ErrNeedMore {
				faults++
			}
			return text, faults
		}
		if sample = sample[n:]; ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError || ev.Kind == iso2022.KindControl {
			text = append(text, ev.Text...)
		}
	}
}
