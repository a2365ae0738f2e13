//go:build !amd64 || purego

package kernel

// CopyPlain copies plain ASCII.
func CopyPlain(dst, src []byte) int { return copyPlainPortable(dst, src) }

// Expand maps each byte through t.
func Expand(dst, src []byte, t *ByteTable) (nDst, nSrc int) { return expandPortable(dst, src, t) }

// ExpandBesideASCII is Expand for a table that maps all plain ASCII to itself.
func ExpandBesideASCII(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	return expandBesideASCIIPortable(dst, src, t)
}

// ExpandShifting maps each byte through in, or after SO through out, until SI.
func ExpandShifting(dst, src []byte, in, out *ByteTable) (nDst, nSrc int, endsOut bool) {
	return expandShiftingPortable(dst, src, in, out, false)
}

// ExpandPairs maps two-byte characters through t. half is 0 for GL, 0x80 for GR.
func ExpandPairs(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int) {
	return expandPairsPortable(dst, src, t, half)
}

// ExpandMixed reads a Mixture, which starts in ASCII.
func ExpandMixed(dst, src []byte, c *Mixture) (nDst, nSrc int, inPairs bool) {
	return expandMixedPortable(dst, src, c, false)
}

// CopyUTF8 copies sound UTF-8 other than controls, and plain ASCII.
func CopyUTF8(dst, src []byte) int { return copyUTF8Portable(dst, src) }

func classify(src *[block]byte, c *classes) { classifyPortable(src, c) }
