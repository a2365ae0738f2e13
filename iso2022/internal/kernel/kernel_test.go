package kernel

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
)

// kernel is the common form to which the tests adapt every kernel. state is the kernel's third result, if it has
// one.
type kernel func(dst, src []byte) (nDst, nSrc int, state bool)

// byteTable returns a table with the named set in GL (half 0) or GR (half 0x80), and with SPACE and the format
// effectors.
func byteTable(name string, half graphicsets.Code) *ByteTable {
	t := &ByteTable{' ': CharOf(" ")}
	for b := '\b'; b <= '\r'; b++ {
		t[b] = CharOf(string(b))
	}
	for code, cell := range graphicsets.Standard().ByName(name).All() {
		t[code|half] = CharOf(cell.Text)
	}
	return t
}

// kernelPairs returns each kernel as this build runs it, paired with a simpler version that must give the same
// result.
func kernelPairs() map[string][2]kernel {
	dec, arabic := byteTable("DEC-Special-Graphics", 0), byteTable("ASCII", 0)
	copy(arabic[0x80:], byteTable("ISO-8859-6", 0x80)[0x80:])
	unshifted, shifted := *byteTable("ASCII", 0), *dec
	unshifted[so], unshifted[si], shifted[so], shifted[si] = PassOver, PassOver, PassOver, PassOver
	jis, wide96 := new(PairTable), &PairTable{0x20<<7 | 0x20: CharOf("♠")}
	for code, cell := range graphicsets.Standard().ByName("JIS_X0213-1").All() {
		jis[PairIndex(byte(code>>8), byte(code))] = CharOf(cell.Text)
	}
	enterGR, leaveGR := GRSignals()

	copying := func(f func(dst, src []byte) int) kernel {
		return func(dst, src []byte) (int, int, bool) { n := f(dst, src); return n, n, false }
	}
	single := func(f func(dst, src []byte, t *ByteTable) (int, int), t *ByteTable) kernel {
		return func(dst, src []byte) (int, int, bool) { d, s := f(dst, src, t); return d, s, false }
	}
	double := func(t *PairTable, half byte) [2]kernel {
		return [2]kernel{
			func(dst, src []byte) (int, int, bool) { d, s := ExpandPairs(dst, src, t, half); return d, s, false },
			func(dst, src []byte) (int, int, bool) {
				d, s := expandPairsPortable(dst, src, t, half)
				return d, s, false
			},
		}
	}
	mixed := func(c Mixture) [2]kernel {
		return [2]kernel{
			func(dst, src []byte) (int, int, bool) { return ExpandMixed(dst, src, &c) },
			func(dst, src []byte) (int, int, bool) { return expandMixedPortable(dst, src, &c, false) },
		}
	}
	return map[string][2]kernel{
		"CopyPlain":                   {copying(CopyPlain), copying(copyPlainPortable)},
		"CopyUTF8":                    {copying(CopyUTF8), copying(copyUTF8ByRunes)},
		"CopyUTF8, portably":          {copying(copyUTF8Portable), copying(copyUTF8ByRunes)},
		"ExpandBesideASCII, portably": {single(expandBesideASCIIPortable, arabic), single(expandPortable, arabic)},
		"Expand":                      {single(Expand, dec), single(expandPortable, dec)},
		"ExpandBesideASCII":           {single(ExpandBesideASCII, arabic), single(expandPortable, arabic)},
		"ExpandShifting": {
			func(dst, src []byte) (int, int, bool) {
				return ExpandShifting(dst, src, &unshifted, &shifted)
			},
			func(dst, src []byte) (int, int, bool) {
				return expandShiftingPortable(dst, src, &unshifted, &shifted, false)
			},
		},
		"ExpandPairs GL": double(jis, 0), "ExpandPairs GR": double(jis, 0x80), "ExpandPairs 96": double(wide96, 0),
		"ExpandMixed ESC": mixed(Mixture{Pairs: jis, Enter: SignalOf(pack("\x1b$(Q")), Leave: SignalOf(pack("\x1b(B"))}),
		"ExpandMixed SO":  mixed(Mixture{Pairs: jis, Enter: SignalOf(pack("\x0e")), Leave: SignalOf(pack("\x0f")), Again: pack("\x1b$)Q")}),
		"ExpandMixed GR":  mixed(Mixture{Pairs: jis, Half: 0x80, Enter: enterGR, Leave: leaveGR}),
	}
}

func copyUTF8ByRunes(dst, src []byte) (n int) {
	for src = src[:min(len(src), len(dst))]; n < len(src); {
		r, size := utf8.DecodeRune(src[n:])
		if size == 1 && !IsPlain(src[n]) || size > 1 && unicode.IsControl(r) {
			break
		}
		n += size
	}
	return copy(dst, src[:n])
}

var (
	simpleSequence = regexp.MustCompile(`\x1b\[[0-?]*[@-gi-km-oq-~]`)
	plainText      = regexp.MustCompile(`^[ -~\x08-\r]*$`)
)

// checkSequences checks classify and CopySequences. The test has no reference for where CopySequences should stop,
// so it checks only that the bytes read were plain ASCII and simple sequences, and that the output matches them.
func checkSequences(t *testing.T, src []byte, room int) {
	for at := 0; at+block <= len(src); at += block {
		var got, want classes
		classify((*[block]byte)(src[at:]), &got)
		classifyPortable((*[block]byte)(src[at:]), &want)
		if got != want {
			t.Fatalf("%q is classified as %x, portably as %x", src[at:at+block], got, want)
		}
	}
	kept, stripped := make([]byte, room), make([]byte, room)
	k, keptSrc := CopySequences(kept, src, true)
	d, s := CopySequences(stripped, src, false)
	if !bytes.Equal(kept[:k], src[:keptSrc]) || !plainText.Match(simpleSequence.ReplaceAll(kept[:k], nil)) ||
		!bytes.Equal(stripped[:d], simpleSequence.ReplaceAll(src[:s], nil)) || !plainText.Match(stripped[:d]) {
		t.Fatalf("%q gives %q and %q", src, kept[:k], stripped[:d])
	}
}

// checkKernels checks that the two kernels of each pair agree on src, and that the first writes nothing past room
// bytes.
func checkKernels(t *testing.T, pairs map[string][2]kernel, src []byte, room int) {
	checkSequences(t, src, room)
	const fence = 256
	for name, pair := range pairs {
		got, want := make([]byte, room+fence), make([]byte, room)
		d, s, state := pair[0](got[:room:room], src)
		wantD, wantS, wantState := pair[1](want, src)
		if s != wantS || state != wantState || !bytes.Equal(got[:d], want[:wantD]) {
			t.Fatalf("%s on %q with room %d: %d, %d, %v; portably %d, %d, %v", name, src, room, d, s, state, wantD, wantS, wantState)
		}
		if !bytes.Equal(got[room:], make([]byte, fence)) {
			t.Fatalf("%s on %q wrote past %d bytes", name, src, room)
		}
	}
}

// kernelTexts has lists of fragments. Text that is joined from one list keeps one of the kernels running.
var kernelTexts = [][]string{
	{"\x1b[m", "\x1b[38;5;208m", "\x1b[?7K", "some text\r\n", "[1", "x"},
	{"\x1b[m", "\x1b[1;1H", "\x1b", "\x1b[", "\x1b[?25l", "\x1b[1 q", "a longer piece of text"},
	{"日本語", "é", "\u00a0", "\u0800", "\ud7ff", "😀", "\U0010FFFF", "text\n"},
	{"plain text ", "\r\n", "~", "\t"},
	{"mostly plain text with few letters beyond it ", "\xc8", "\xd3\xe4\xc7\xe5 "},
	{"\x0elqk\x0f", "a", "\x0e", "\x0f"},
	{"0!", "$\"", "&!"}, {"\xb0\xa1", "\xa6\xa1"}, {"  "},
	{"\x1b$(Q0!0!0!0!0!0!0!0!0!\x1b(B", "\x1b$(Q&!0!\x1b(B", "text\n"},
	{"\x0e0!0!\x0f", "\x1b$)Q", " "},
	{"\xb0\xa1\xb0\xa1", "\xa6\xa1", "text "},
}

// FuzzKernels checks that the assembly gives what the portable code gives, and stays inside its buffer.
func FuzzKernels(f *testing.F) {
	pairs := kernelPairs()
	for _, parts := range kernelTexts {
		f.Add([]byte(strings.Repeat(strings.Join(parts, ""), 40)), uint16(1000))
	}
	f.Fuzz(func(t *testing.T, src []byte, room uint16) { checkKernels(t, pairs, src, int(room%2048)) })
}

func TestKernelsAgreeWithTheirPortableTwins(t *testing.T) {
	pairs, random := kernelPairs(), rand.New(rand.NewPCG(9, 10))
	for round := range 12000 {
		var src []byte
		for parts := kernelTexts[round%len(kernelTexts)]; random.IntN(60) != 0; {
			src = append(src, parts[random.IntN(len(parts))]...)
		}
		if len(src) > 0 {
			src[random.IntN(len(src))] = byte(round / len(kernelTexts))
		}
		checkKernels(t, pairs, src, random.IntN(3*len(src)+8))
	}
}

func pack(s string) uint32 { return binary.LittleEndian.Uint32([]byte(s + "\x00\x00\x00")) }
