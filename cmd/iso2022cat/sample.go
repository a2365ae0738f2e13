package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/internal/binaryfile"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
	"example.com/iso2022/iso2022/terminal"
)

// sampleOf reads r until it has as many bytes as package guess weighs, and returns them. It leaves out long runs of
// plain ASCII, so that a few words here and there in a large file all count. If there are no other bytes, or if the
// start tells all, the sample is the start of the input. hasAllClues says that only ASCII is missing from the sample.
func (j *job) sampleOf(r io.Reader) (sample []byte, hasAllClues bool, err error) {
	const longestSignature = 16
	buffered := bufio.NewReaderSize(r, longestSignature)
	// Opening a zip archive would fail. A time in a ttyrec can start as another format does, so only this one is tested here.
	if start, _ := buffered.Peek(longestSignature); bytes.HasPrefix(start, []byte("PK")) && binaryfile.HasSignature(start) {
		return start, false, nil
	}
	recording, err := terminal.Open(buffered, terminal.Options{Format: j.Format})
	if err != nil {
		return nil, false, withoutPath(err)
	}
	defer recording.Close()
	in := input{recording: recording}
	head := slices.Clone(in.nextSample()) // The next frame may overwrite the original.
	if marc.Detect(head) || binaryfile.HasSignature(head) {
		return head, false, nil
	}
	for len(sample) < guess.MaxSample {
		before, _ := in.passPlain(io.Discard) // A write to io.Discard cannot fail.
		ahead := in.nextSample()
		switch {
		case len(ahead) == 0 && len(sample) > 0:
			return sample, true, nil
		case len(ahead) == 0 && in.err != io.EOF && !errors.Is(in.err, terminal.ErrCutShort):
			return head, false, in.err
		case len(ahead) == 0:
			return head, true, nil
		case len(sample) > 0 || isHigh(ahead[0]):
			n := denseLength(ahead)
			sample, in.data = append(append(sample, before...), ahead[:n]...), in.data[n:]
			continue
		}
		// A NUL, a shift or an escape sequence may change the meaning of all that follows, so nothing is left out.
		// But it may be only a window title.
		head = append(before, ahead...)
		if !j.judge(head).isASCII() {
			return head, false, nil
		}
		in.data = in.data[sevenBitLength(ahead):]
	}
	return sample, false, nil
}

// nextSample returns the next bytes of the stream, as many as package guess weighs, without consuming them.
func (in *input) nextSample() []byte {
	if len(in.data) < guess.MaxSample {
		in.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample })
	}
	n := min(len(in.data), guess.MaxSample)
	return in.data[:n:n]
}

func isHigh(b byte) bool { return b >= utf8.RuneSelf }

// sevenBitLength returns the number of bytes before the first high byte of data, but at least 1.
func sevenBitLength(data []byte) int {
	if n := slices.IndexFunc(data, isHigh); n >= 0 {
		return max(n, 1)
	}
	return len(data)
}

// denseLength returns how much of data belongs in a sample: all of it, unless it has a long run of printable ASCII.
// The start of such a run is kept, since it may show the language. A control that could start an escape
// sequence or be half of a character of UTF-16 keeps all the data.
func denseLength(data []byte) int {
	run := 0
	for i, b := range data {
		switch {
		case b == 0 || b == '\x1b':
			return len(data)
		case isHigh(b):
			run = 0
		case run == 2*guess.Context:
			return i - guess.Context
		default:
			run++
		}
	}
	return len(data)
}
