// Package binaryfile tells files that hold no text, such as programs and pictures, from their first bytes.
package binaryfile

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"
)

// signatures start the common binary formats. Each has a byte that text has not, or is too long to be a word.
var signatures = [...]string{
	"\x7fELF", "\xca\xfe\xba\xbe", "\xcf\xfa\xed\xfe", "\xce\xfa\xed\xfe", "MZ\x90\x00", "\x00asm", // programs
	"\x89PNG\r\n", "\xff\xd8\xff", "II*\x00", "MM\x00*", "OggS\x00", "fLaC\x00", // media
	"wOFF\x00", "wOF2\x00", // fonts
	"%PDF-1.", "%PDF-2.", "\xd0\xcf\x11\xe0\xa1\xb1", "SQLite format 3\x00", "\xde\x12\x04\x95", // documents and data
	"PK\x03\x04", "7z\xbc\xaf\x27\x1c", "Rar!\x1a\x07", "!<arch>\n", "\xed\xab\xee\xdb", // archives
}

// HasSignature reports whether head starts as a common binary format does.
func HasSignature(head []byte) bool {
	startsWith := func(signature string) bool { return bytes.HasPrefix(head, []byte(signature)) }
	// These signatures are letters, but a size comes after them, whose high byte is small.
	const sizeEnd = 8
	hasSmallSize := len(head) >= sizeEnd && head[sizeEnd-1] < '\t'
	if hasSmallSize && (startsWith("GIF87a") || startsWith("GIF89a") || startsWith("RIFF")) {
		return true
	}
	return slices.ContainsFunc(signatures[:], startsWith)
}

// IsLikely reports whether a sample has a signature, or has more of the rare controls or of filler than text has.
// Text in UTF-16 or UTF-32 may have those too, so the caller must rule that out first.
func IsLikely(sample []byte) bool {
	// Random bytes have 5 rare controls in 100. A terminal's log has a few in 10,000.
	const fewest = 3
	const bytesForControl, bytesForFiller = 100, 10
	// Some text uses a few kinds of rare control as separators or for styles, and a crash can leave
	// one long hole in text.
	const mostKindsInText, mostFillerInRun = 3, 32
	sample = bytes.TrimRight(sample, "\x00") // Text may be padded to the end of a block.
	var controls, filler, run int
	var kinds uint32
	var all, last byte = 0, ' '
	for _, b := range sample {
		all |= b
		switch {
		case b < ' ' && isRare(b):
			controls, kinds = controls+1, kinds|1<<b
		case b != last:
			run = 0
		case (b == 0 || b == 0xFF) && run < mostFillerInRun:
			filler, run = filler+1, run+1
		}
		last = b
	}
	hasControls := controls >= fewest && controls*bytesForControl >= len(sample) &&
		(bits.OnesCount32(kinds) > mostKindsInText || bytes.IndexByte(sample, 0) >= 0)
	// A slow terminal's log has zeros as padding, but is all ASCII.
	hasFiller := filler >= fewest && filler*bytesForFiller >= len(sample) && (all >= 0x80 || controls > 0)
	return hasControls || hasFiller || HasSignature(sample)
}

// isRare reports whether a C0 control has no use in ordinary text, in terminals' logs or in library records.
func isRare(control byte) bool {
	return strings.IndexByte("\x01\x02\x03\x04\x05\x06\x10\x12\x14\x15\x16\x17\x18\x19", control) >= 0
}
