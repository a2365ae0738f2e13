//go:build !amd64 || purego

package kernel

// CopyPlain copies the plain ASCII at the start of src to dst, and returns the number of bytes copied.
func CopyPlain(dst, src []byte) int { return copyPlainPortable(dst, src) }

// Expand writes the text that t gives for each byte of src, and returns the numbers of bytes written and read.
func Expand(dst, src []byte, t *ByteTable) (nDst, nSrc int) { return expandPortable(dst, src, t) }

// ExpandBesideASCII is a faster [Expand] for text that is mostly ASCII. t must map all plain ASCII to itself.
func ExpandBesideASCII(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	return expandBesideASCIIPortable(dst, src, t)
}

// ExpandShifting is like [Expand] for text that changes between two tables. It starts with the table in, changes
// to the table out at SO, and changes back at SI. Both tables must have [PassOver] for SO and SI. endsOut reports
// that out was in use when the kernel stopped.
func ExpandShifting(dst, src []byte, in, out *ByteTable) (nDst, nSrc int, endsOut bool) {
	return expandShiftingPortable(dst, src, in, out, false)
}

// ExpandPairs writes the text that t gives for each two-byte character of src. half is 0 if the characters are in
// GL, and 0x80 if they are in GR.
func ExpandPairs(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int) {
	return expandPairsPortable(dst, src, t, half)
}

// ExpandMixed writes the text of src, which starts in ASCII and alternates with a two-byte set as c describes.
// inPairs reports that the two-byte set was in use when the kernel stopped.
func ExpandMixed(dst, src []byte, c *Mixture) (nDst, nSrc int, inPairs bool) {
	return expandMixedPortable(dst, src, c, false)
}

// CopyUTF8 copies the valid UTF-8 at the start of src to dst, and returns the number of bytes copied. It stops at
// any control except a format effector.
func CopyUTF8(dst, src []byte) int { return copyUTF8Portable(dst, src) }

// classify fills c with the classes of the bytes of one block.
func classify(src *[block]byte, c *classes) { classifyPortable(src, c) }
