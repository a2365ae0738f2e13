package markup

import (
	"bytes"

	"example.com/iso2022/iso2022/internal/syntax"
)

// This file finds the control functions in bytes that are not decoded yet. It measures each sequence with
// [syntax.Scan], as the decoder does, so that the two agree on where a sequence ends.

const csi = "\x1b["

// functionLength returns the length of the control, the sequence or the OSC string at the start of text. It returns 0
// if text starts with a character.
func functionLength(text []byte) int {
	switch {
	case text[0] >= ' ':
		return 0
	case text[0] != '\x1b':
		return 1
	case bytes.HasPrefix(text, []byte("\x1b]")):
		if end := bytes.IndexAny(text[1:], "\a\x1b"); end >= 0 { // The terminator counts as a function of its own.
			return 1 + end
		}
		return len(text)
	}
	n, _ := syntax.Scan(text)
	return n
}

// finalOf returns the final byte of a control sequence, or 0 for any other function.
func finalOf(function []byte) byte {
	if !bytes.HasPrefix(function, []byte(csi)) {
		return 0
	}
	return function[len(function)-1]
}

// sequenceLength returns the length of the control sequence at the start of text, or 0 if no whole one is there.
func sequenceLength(text []byte) int {
	if bytes.HasPrefix(text, []byte(csi)) {
		if n, ending := syntax.Scan(text); ending == syntax.Whole {
			return n
		}
	}
	return 0
}

// skipFunctions returns text without the CRs and control sequences at its start.
func skipFunctions(text []byte) []byte {
	for {
		text = bytes.TrimLeft(text, "\r")
		n := sequenceLength(text)
		if n == 0 {
			return text
		}
		text = text[n:]
	}
}

// withoutSequences returns text without any of its control sequences.
func withoutSequences(text []byte) string {
	kept := make([]byte, 0, len(text))
	for len(text) > 0 {
		n := sequenceLength(text)
		if n == 0 {
			kept, n = append(kept, text[0]), 1
		}
		text = text[n:]
	}
	return string(kept)
}
