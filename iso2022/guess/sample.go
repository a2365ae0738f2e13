package guess

import (
	"bytes"
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/binaryfile"
	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/iso2022/marc"
)

// This file takes the sample of an input that never pauses, such as a file.

// sample reads until it has as many bytes as are scored at once. It leaves out long runs of plain ASCII, so that a few
// words here and there in a large file all count. If there are no other bytes, or if the start tells all, the sample is
// the start of the input. isComplete says that only ASCII is missing from the sample.
func (in *input) sample(o *chooser) (sample []byte, isComplete bool) {
	head, _ := in.lookAhead(MaxSample) // The Source keeps any error.
	head = slices.Clone(head)
	if marc.Detect(head) || binaryfile.HasSignature(head) {
		return head, false
	}
	for len(sample) < MaxSample {
		before := in.skipPlain()
		ahead, _ := in.lookAhead(MaxSample)
		switch {
		case len(ahead) == 0 && len(sample) > 0:
			return sample, true
		case len(ahead) == 0:
			return head, true
		case len(sample) > 0 || isHigh(ahead[0]):
			sample = append(sample, before...)
			sample = append(sample, in.take(denseLength(ahead))...)
			continue
		}
		// A NUL, a shift or an escape sequence may change the meaning of all that follows, so nothing is left out.
		// But it may be only a window title.
		head = append(append(head[:0], before...), ahead...)
		if o.judge(head).Basis != OnlyASCII {
			return head, false
		}
		in.take(sevenBitLength(ahead))
	}
	return sample, false
}

// skipPlain consumes the plain ASCII that comes next, and returns at most its last Context bytes.
func (in *input) skipPlain() []byte {
	start := in.offset
	for n := in.plainLength(); n > 0; n = in.plainLength() {
		in.take(n)
	}
	return in.recent[len(in.recent)-int(min(in.offset-start, Context)):]
}

// sevenBitLength returns the number of bytes before the first high byte of data, but at least 1 if there are any bytes.
func sevenBitLength(data []byte) int { return min(max(bytesearch.ASCIILength(data), 1), len(data)) }

// denseLength returns how much of data belongs in a sample: all of it, unless it has a long run of printable ASCII.
// The start of such a run is kept, since it may show the language. A control that could start an escape
// sequence or be half of a character of UTF-16 keeps all the data.
func denseLength(data []byte) int {
	run := 0
	for i, b := range data {
		switch {
		case b == 0 || b == byte(controls.ESC):
			return len(data)
		case isHigh(b):
			run = 0
		case run == 2*Context:
			return i - Context
		default:
			run++
		}
	}
	return len(data)
}

// appendNewWords reads the rest of the input, and appends to sample the words in which a high byte that is not in
// sample is first used.
func (in *input) appendNewWords(sample []byte) []byte {
	var seen byteSet
	seen.add(sample)
	for {
		ahead, err := in.Fill()
		if err != nil {
			return sample
		}
		if n := seen.knownLength(ahead); n > 0 {
			in.take(n)
			continue
		}
		words := in.wordsHere()
		seen.add(words)
		sample = append(sample, words...)
	}
}

// wordsHere returns a line end, and then a little text from around the next byte. The text starts after a space if it
// can, so as not to start inside a character.
func (in *input) wordsHere() []byte {
	const mostBefore, after = 100, 24
	before := in.recent[max(len(in.recent)-mostBefore, 0):]
	before = before[bytes.LastIndexAny(before, " \t\r\n")+1:]
	ahead, _ := in.lookAhead(after) // The caller will meet any error again.
	return slices.Concat([]byte("\n"), before, ahead)
}

// knownLength returns the number of bytes in data before the first high byte that is not in s.
func (s *byteSet) knownLength(data []byte) int {
	for i, b := range data {
		if !s[b] && isHigh(b) {
			return i
		}
	}
	return len(data)
}
