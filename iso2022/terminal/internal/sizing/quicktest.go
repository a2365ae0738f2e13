package sizing

import (
	"bytes"
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/bytesearch"
)

// Most logs only run on from line to line, and make the same sense at any size. The tests in this file recognise
// such output without decoding it, and so save its survey.

// MayShowWidth reports whether the cursor may move back anywhere in some output, except at the end of a line.
func MayShowWidth(output []byte) bool {
	return bytes.IndexByte(output, '\b') >= 0 || hasBareCR(output) ||
		hasSequence(output, controls.CUU, controls.CPL, controls.CHA)
}

// MayShowSize is MayShowWidth for the height too, and for any function that a logger's markup may hide in.
func MayShowSize(output []byte) bool {
	// SGR and EL are the only sequences of most logs, and show nothing of the size.
	isOtherFunction := func(esc int) bool {
		body, isSequence := bytes.CutPrefix(output[esc+1:], []byte("["))
		for isSequence && len(body) > 0 && '0' <= body[0] && body[0] <= ';' {
			body = body[1:]
		}
		if len(body) == 0 {
			return false
		}
		return !isSequence || (body[0] != controls.SGR && body[0] != controls.EL)
	}
	return hasEightBitCSI(output) || MayShowWidth(output) || has(output, '\x1b', isOtherFunction)
}

// hasEightBitCSI reports whether output has CSI as the byte 9B, or as U+009B. That byte is also common inside
// other characters of UTF-8.
func hasEightBitCSI(output []byte) bool {
	isCSI := func(at int) bool { return at == 0 || output[at-1] < 0x80 || output[at-1] == 0xC2 }
	return has(output, byte(controls.CSI), isCSI)
}

func hasBareCR(output []byte) bool {
	isBare := func(cr int) bool { return cr+1 < len(output) && output[cr+1] != '\n' && output[cr+1] != '\r' }
	return has(output, '\r', isBare)
}

// hasSequence reports whether output has a control sequence that ends with one of the finals.
func hasSequence(output []byte, finals ...byte) bool {
	isFinal := func(at int) bool {
		for at > 0 && (('0' <= output[at-1] && output[at-1] <= '9') || output[at-1] == ';') {
			at--
		}
		return at > 1 && output[at-1] == '[' && output[at-2] == '\x1b'
	}
	return slices.ContainsFunc(finals, func(final byte) bool { return has(output, final, isFinal) })
}

// has reports whether output has the byte b at an index for which test is true.
func has(output []byte, b byte, test func(at int) bool) bool {
	return bytesearch.First(output, b, test) < len(output)
}
