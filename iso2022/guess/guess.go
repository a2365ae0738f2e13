// Package guess reads text whose encoding is not known. [NewReader] gives the text in UTF-8, and says which label it
// chose. [CharsetReader] mends a label that is missing or false, and [Rank] only ranks the labels.
//
// Some samples announce their encoding, by a byte-order mark, escape sequences, valid UTF-8 or the zeros of
// UTF-16, and such a sign is believed. For any other sample, the package reads the words that have high
// bytes under each encoding, and scores how much they are like a language. The rest of the sample does not count, so
// two names in a table are weighed as they would be alone.
//
// The package is separate from package iso2022 so that other programs do not link its language model.
package guess

import (
	"bytes"
	"errors"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/binaryfile"
	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/iso2022/marc"
)

//go:generate go run ./internal/gen

// MaxSample is the most bytes from which the first guess is made. Later bytes count only if they tell apart labels that
// read those alike, or if the first guess is in doubt.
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
// character. Rank examines all of it, as a [Reader] examines a file.
func Rank(sample []byte) ([]Candidate, error) {
	c := new(chooser).examineBytes(sample).choice
	if c.Confidence <= leastSure {
		return c.Ranking, ErrCannotTell
	}
	return c.Ranking, nil
}

// leastSure is the confidence that a label must pass to be more likely right than wrong.
const leastSure = 0.5

// sure is the confidence at which a guess is not in doubt.
const sure = 0.99

// rankSample ranks the labels for the part of data that is weighed.
func rankSample(data []byte) []Candidate {
	head := data[:min(len(data), MaxSample)]
	if label := byHead(head); label != "" {
		return []Candidate{{label, 1}}
	}
	if marc.Detect(head) {
		return rankRecords(head)
	}
	if binaryfile.HasSignature(head) {
		return nil
	}
	sample := weighed(data)
	if binaryfile.IsLikely(sample) {
		return nil
	}
	switch label := byContent(sample); {
	case label != "":
		return []Candidate{{label, 1}}
	case bytesearch.IsASCII(sample):
		return rankSevenBit(sample)
	}
	return byStatistics(sample, false)
}

// weighed returns the part of data that is weighed.
func weighed(data []byte) []byte {
	if start := Start(data); start >= 0 {
		data = data[max(start-Context, 0):]
	}
	return data[:min(len(data), MaxSample)]
}

// IsBinary reports whether the sample seems to hold no text at all, as a program or a picture does.
// For such a sample, [Rank] returns [ErrCannotTell] and no candidates.
func IsBinary(sample []byte) bool {
	head := sample[:min(len(sample), MaxSample)]
	if byHead(head) != "" || marc.Detect(head) {
		return false
	}
	return binaryfile.HasSignature(head) || binaryfile.IsLikely(weighed(sample))
}

// Start returns the index of the first byte that is not plain ASCII, or -1 if there is none. Such a byte is a high
// byte, NUL, SO or the ESC of an escape sequence. Control sequences, which colour or place text, and the
// designation of ASCII count as plain.
func Start(data []byte) int {
	for i, b := range data {
		switch {
		case b >= utf8.RuneSelf, b == 0, b == byte(controls.SO):
			return i
		case b != byte(controls.ESC):
		case !bytes.HasPrefix(data[i+1:], []byte("[")) && !bytes.HasPrefix(data[i:], []byte(toASCII)):
			return i
		}
	}
	return -1
}

// toASCII is the designation of ASCII.
const toASCII = "\x1b(B"
