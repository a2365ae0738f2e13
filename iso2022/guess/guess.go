// Package guess ranks the encodings that a sample of bytes may be in.
//
// Some samples announce their encoding, by a byte-order mark, escape sequences, valid UTF-8 or the structure of
// library records, and such a sign is believed. For any other sample, the package rules out each encoding under
// which the sample has too many faults. It scores the remaining encodings by how much their text is like a
// language.
//
// The package is separate from package iso2022 so that other programs do not link its language model.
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

// MaxSample is the most bytes that [Rank] weighs.
const MaxSample = 16 << 10

// Context is how many bytes of plain ASCII [Rank] weighs before the byte that [Start] finds. Those bytes read
// alike in most encodings, but they show the language.
const Context = 256

// Candidate is an encoding that the sample may be in.
type Candidate struct {
	// Label names the encoding, in a form that [iso2022.Lookup] accepts.
	Label string
	// Confidence is an estimate, from 0 to 1, of the chance that the label gives the right text.
	Confidence float64
}

// ErrCannotTell reports that even the best label has a confidence of one half or less.
var ErrCannotTell = errors.New("guess: cannot tell the encoding")

// Rank returns the labels that the sample is likely to be in, the best first. If several labels give the same
// text, only the narrowest is listed. When the error is [ErrCannotTell], Rank still returns its candidates, though
// there may be none.
//
// The sample should be the start of the data, or should start in plain ASCII. It may end anywhere, even inside a
// character.
func Rank(sample []byte) ([]Candidate, error) {
	label := byHead(sample)
	if start := Start(sample); start >= 0 {
		sample = sample[max(start-Context, 0):]
	}
	sample = sample[:min(len(sample), MaxSample)]
	label = cmp.Or(label, byContent(sample))
	if label != "" {
		return []Candidate{{label, 1}}, nil
	}
	ranking := byStatistics(sample)
	if len(ranking) == 0 || ranking[0].Confidence <= 0.5 {
		return ranking, ErrCannotTell
	}
	return ranking, nil
}

// Start returns the index of the first byte that is not plain ASCII, or -1 if there is none. Such a byte is a high
// byte, NUL, SO or the ESC of an escape sequence. Control sequences, which colour or place text, and the
// designation of ASCII count as plain.
func Start(data []byte) int {
	for i, b := range data {
		if b >= utf8.RuneSelf || b == 0 || b == byte(controls.SO) ||
			b == byte(controls.ESC) && !bytes.HasPrefix(data[i+1:], []byte("[")) && !bytes.HasPrefix(data[i+1:], []byte("(B")) {
			return i
		}
	}
	return -1
}

// read decodes the sample under a label, and returns the text and the number of faults. The text has no escape or
// control sequences. A character that the end of the sample cuts off is not a fault.
func read(label string, sample []byte, strict bool) (text []byte, faults int) {
	p, _ := iso2022.Lookup(label) // Every label that this package tries is built in.
	m := p.With(iso2022.Options{Strict: strict, OnFault: func(*iso2022.Error) { faults++ }}).NewMachine()
	for {
		ev, n, err := m.Next(sample, false)
		if err != nil {
			if err != iso2022.ErrNeedMore {
				faults++
			}
			return text, faults
		}
		sample = sample[n:]
		if ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError || ev.Kind == iso2022.KindControl {
			text = append(text, ev.Text...)
		}
	}
}
