//go:build !purego

package kernel

import (
	"sync"
	"unicode/utf8"
)

// Each kernel in this file runs in assembly while both buffers have a whole block left. Its portable
// version then reads the rest, so the result is the same as if the portable version had read everything.

// The processor's features are detected on first use, because the CPUID instruction is slow in a virtual machine.
var (
	detected sync.Once
	useAVX2  bool
)

func detect() { useAVX2 = detectAVX2() }

// detectAVX2 reports whether the processor has every instruction that the assembly uses, and whether the operating
// system supports the vector registers.
func detectAVX2() bool {
	const (
		// These are bits of ECX in CPUID's leaf 1.
		popcnt  = 1 << 23
		osxsave = 1 << 27
		avx     = 1 << 28
		// These are bits of EBX in CPUID's leaf 7.
		bmi1 = 1 << 3
		avx2 = 1 << 5
		// These bits of XCR0 say that the system saves the XMM and YMM registers.
		vectorState = 0b110
	)
	if highestLeaf, _, _ := cpuid(0); highestLeaf < 7 {
		return false
	}
	_, _, basic := cpuid(1)
	_, extended, _ := cpuid(7)
	return ^basic&(popcnt|osxsave|avx) == 0 && ^extended&(bmi1|avx2) == 0 && ^xcr0()&vectorState == 0
}

// roomy reports whether both buffers are long enough for the assembly to repay the time that it takes to set up.
func roomy(dst, src []byte) bool { return len(src) >= 64 && len(dst) >= 64 }

func hasAVX2() bool {
	detected.Do(detect)
	return useAVX2
}

// CopyPlain copies the plain ASCII at the start of src to dst, and returns the number of bytes copied.
func CopyPlain(dst, src []byte) (n int) {
	if roomy(dst, src) && hasAVX2() {
		n = copyPlainAVX2(dst, src)
	}
	return n + copyPlainPortable(dst[n:], src[n:])
}

// Expand writes the text that t gives for each byte of src, and returns the numbers of bytes written and read.
func Expand(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	nDst, nSrc = expandAMD64(dst, src, t)
	d, s := expandPortable(dst[nDst:], src[nSrc:], t)
	return nDst + d, nSrc + s
}

// ExpandBesideASCII is a faster [Expand] for text that is mostly ASCII. t must map all plain ASCII to itself.
func ExpandBesideASCII(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	if roomy(dst, src) && hasAVX2() {
		nDst, nSrc = expandBesideASCIIAVX2(dst, src, t)
	} else if len(src) >= 64 {
		return expandBesideASCIIPortable(dst, src, t)
	}
	d, s := Expand(dst[nDst:], src[nSrc:], t)
	return nDst + d, nSrc + s
}

// ExpandShifting is like [Expand] for text that changes between two tables. It starts with the table in, changes
// to the table out at SO, and changes back at SI. Both tables must have [PassOver] for SO and SI. endsOut reports
// that out was in use when the kernel stopped.
func ExpandShifting(dst, src []byte, in, out *ByteTable) (nDst, nSrc int, endsOut bool) {
	nDst, nSrc, endsOut = expandShiftingAMD64(dst, src, in, out)
	d, s, endsOut := expandShiftingPortable(dst[nDst:], src[nSrc:], in, out, endsOut)
	return nDst + d, nSrc + s, endsOut
}

// ExpandPairs writes the text that t gives for each two-byte character of src. half is 0 if the characters are in
// GL, and 0x80 if they are in GR.
func ExpandPairs(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int) {
	// The assembly looks up eight characters with one gather instruction, which takes as long as several single
	// lookups. So the assembly is used only if the run seems to have at least three characters.
	if roomy(dst, src) && int8(src[2]^half) >= ' ' && int8(src[4]^half) >= ' ' && hasAVX2() {
		nDst, nSrc = expandPairsAVX2(dst, src, t, half)
		if roomy(dst[nDst:], src[nSrc:]) {
			return nDst, nSrc // Both buffers still have room, so the assembly stopped because the run ended.
		}
	}
	d, s := expandPairsPortable(dst[nDst:], src[nSrc:], t, half)
	return nDst + d, nSrc + s
}

// ExpandMixed writes the text of src, which starts in ASCII and alternates with a two-byte set as c describes.
// inPairs reports that the two-byte set was in use when the kernel stopped.
func ExpandMixed(dst, src []byte, c *Mixture) (nDst, nSrc int, inPairs bool) {
	if roomy(dst, src) && hasAVX2() {
		nDst, nSrc, inPairs = expandMixedAVX2(dst, src, c)
	}
	d, s, inPairs := expandMixedPortable(dst[nDst:], src[nSrc:], c, inPairs)
	return nDst + d, nSrc + s, inPairs
}

// CopyUTF8 copies the valid UTF-8 at the start of src to dst, and returns the number of bytes copied. It stops at
// any control except a format effector.
func CopyUTF8(dst, src []byte) (n int) {
	if roomy(dst, src) && hasAVX2() {
		n = copyUTF8AVX2(dst, src)
		if n > 0 {
			// The last block that was copied may end inside a character, so go back to that character's start.
			for n--; !utf8.RuneStart(src[n]); {
				n--
			}
		}
	}
	return n + copyUTF8Portable(dst[n:], src[n:])
}

// classify fills c with the classes of the bytes of one block.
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
