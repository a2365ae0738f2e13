//go:build !purego

package kernel

import (
	"sync"
	"unicode/utf8"
)

// Each kernel here runs in assembly while both buffers have a whole block left,
// and its portable twin reads on from there. So the two give the same result.

// The processor is asked on first need, since CPUID is slow in a virtual machine.
var (
	detected sync.Once
	useAVX2  bool
)

func detect() { useAVX2 = detectAVX2() }

func detectAVX2() bool {
	const (
		popcnt, osxsave, avx = 1 << 23, 1 << 27, 1 << 28 // leaf 1, ECX
		bmi1, avx2           = 1 << 3, 1 << 5            // leaf 7, EBX
		vectorState          = 0b110                     // XCR0: the system saves XMM and YMM
	)
	if highestLeaf, _, _ := cpuid(0); highestLeaf < 7 {
		return false
	}
	_, _, basic := cpuid(1)
	_, extended, _ := cpuid(7)
	return ^basic&(popcnt|osxsave|avx) == 0 && ^extended&(bmi1|avx2) == 0 && ^xcr0()&vectorState == 0
}

// roomy reports whether there is enough to pay for setting up the assembly.
func roomy(dst, src []byte) bool { return len(src) >= 64 && len(dst) >= 64 }

func hasAVX2() bool {
	detected.Do(detect)
	return useAVX2
}

// CopyPlain copies plain ASCII.
func CopyPlain(dst, src []byte) (n int) {
	if roomy(dst, src) && hasAVX2() {
		n = copyPlainAVX2(dst, src)
	}
	return n + copyPlainPortable(dst[n:], src[n:])
}

// Expand maps each byte through t.
func Expand(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	nDst, nSrc = expandAMD64(dst, src, t)
	d, s := expandPortable(dst[nDst:], src[nSrc:], t)
	return nDst + d, nSrc + s
}

// ExpandBesideASCII is Expand for a table that maps all plain ASCII to itself.
func ExpandBesideASCII(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	if roomy(dst, src) && hasAVX2() {
		nDst, nSrc = expandBesideASCIIAVX2(dst, src, t)
	} else if len(src) >= 64 {
		return expandBesideASCIIPortable(dst, src, t)
	}
	d, s := Expand(dst[nDst:], src[nSrc:], t)
	return nDst + d, nSrc + s
}

// ExpandShifting maps each byte through in, or after SO through out, until SI.
func ExpandShifting(dst, src []byte, in, out *ByteTable) (nDst, nSrc int, endsOut bool) {
	nDst, nSrc, endsOut = expandShiftingAMD64(dst, src, in, out)
	d, s, endsOut := expandShiftingPortable(dst[nDst:], src[nSrc:], in, out, endsOut)
	return nDst + d, nSrc + s, endsOut
}

// ExpandPairs maps two-byte characters through t. half is 0 for GL, 0x80 for GR.
func ExpandPairs(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int) {
	// A gather takes as long as several single lookups, so a run of one or two does without.
	if roomy(dst, src) && int8(src[2]^half) >= ' ' && int8(src[4]^half) >= ' ' && hasAVX2() {
		nDst, nSrc = expandPairsAVX2(dst, src, t, half)
		if roomy(dst[nDst:], src[nSrc:]) {
			return nDst, nSrc // so it was the run that ended
		}
	}
	d, s := expandPairsPortable(dst[nDst:], src[nSrc:], t, half)
	return nDst + d, nSrc + s
}

// ExpandMixed reads a Mixture, which starts in ASCII.
func ExpandMixed(dst, src []byte, c *Mixture) (nDst, nSrc int, inPairs bool) {
	if roomy(dst, src) && hasAVX2() {
		nDst, nSrc, inPairs = expandMixedAVX2(dst, src, c)
	}
	d, s, inPairs := expandMixedPortable(dst[nDst:], src[nSrc:], c, inPairs)
	return nDst + d, nSrc + s, inPairs
}

// CopyUTF8 copies sound UTF-8 other than controls, and plain ASCII.
func CopyUTF8(dst, src []byte) (n int) {
	if roomy(dst, src) && hasAVX2() {
		// The last character of the last sound block may go on into the next.
		if n = copyUTF8AVX2(dst, src); n > 0 {
			for n--; !utf8.RuneStart(src[n]); {
				n--
			}
		}
	}
	return n + copyUTF8Portable(dst[n:], src[n:])
}

func classify(src *[block]byte, c *classes) {
	if hasAVX2() {
		classifyAVX2(src, c)
	} else {
		classifyPortable(src, c)
	}
}

//go:noescape
func copyUTF8AVX2(dst, src []byte) (n int)

//go:noescape
func classifyAVX2(src *[block]byte, c *classes)

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

func xcr0() uint32

//go:noescape
func copyPlainAVX2(dst, src []byte) (n int)

//go:noescape
func expandAMD64(dst, src []byte, t *ByteTable) (nDst, nSrc int)

//go:noescape
func expandBesideASCIIAVX2(dst, src []byte, t *ByteTable) (nDst, nSrc int)

//go:noescape
func expandShiftingAMD64(dst, src []byte, in, out *ByteTable) (nDst, nSrc int, endsOut bool)

//go:noescape
func expandPairsAVX2(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int)

//go:noescape
func expandMixedAVX2(dst, src []byte, c *Mixture) (nDst, nSrc int, inPairs bool)
