package iso2022

import (
	"bytes"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/iso2022/iso2022/internal/encode"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/testkit"
)

// sgr matches the control sequences that SafeControls keeps.
var sgr = regexp.MustCompile(`\x1b\[[0-9;:]*m`)

// checkDecoding checks the properties of decoding that hold for any input. The seed chooses the options, and the
// places at which the input is cut.
func checkDecoding(t *testing.T, p *Profile, seed uint32, in []byte) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	anySize := func() int { return 1 + random.IntN(1<<random.IntN(9)) }
	if seed&0x300 == 0x300 && len(in) < 200 { // Sometimes the input is made long enough for the kernels that read in blocks.
		in = bytes.Repeat(in, 1+200/(1+len(in)))
	}
	o := Options{Controls: ControlPolicy(seed & 3), OmitFaults: seed&0x0C == 0x0C, ArabicDigits: seed&0x70 == 0x70, Mirror: seed&0xB0 == 0xB0}
	lenient := viaSteps(t, p, o, in)
	o.Strict = true
	strictly := viaSteps(t, p, o, in)

	for _, want := range []result{strictly, lenient} {
		for way, got := range map[string]result{
			"the fast path":       viaTransform(t, p, o, in, testkit.Uncut(), 4096),
			"with much room":      viaTransform(t, p, o, in, anySize, 1<<14),
			"Transform in pieces": viaTransform(t, p, o, in, anySize, anySize()),
			"push":                viaPush(t, p, o, in, testkit.Uncut(), false),
			"push, saving state":  viaPush(t, p, o, in, anySize, true),
			"pull":                viaPull(t, p, o, iotest.HalfReader(bytes.NewReader(in))),
		} {
			if !got.equal(want) {
				t.Fatalf("%v %+v %q by %s:\n got %+q %v %v\nwant %+q %v %v",
					p, o, in, way, got.text, got.faults, got.stop, want.text, want.faults, want.stop)
			}
		}
		o.Strict = false
	}

	o.Overstrike = true
	struck := viaTransform(t, p, o, in, testkit.Uncut(), 4096)
	if again := viaTransform(t, p, o, in, anySize, anySize()); !again.equal(struck) {
		t.Fatalf("%v %+v %q: overstriking gives %+q or %+q", p, o, in, struck.text, again.text)
	}
	for _, text := range []string{lenient.text, strictly.text, struck.text} {
		if !utf8.ValidString(text) || o.Controls != KeepControls && hasDroppedControl(text, o.Controls) {
			t.Fatalf("%v %+v %q gives %+q", p, o, in, text)
		}
	}
	checkStrictness(t, p, in, lenient, strictly)
	checkTextSize(t, p, o, in, len(struck.text))
	o.Overstrike = false
	checkTextSize(t, p, o, in, len(lenient.text))
}

// hasDroppedControl reports whether text has a control that the policy should have removed.
func hasDroppedControl(text string, policy ControlPolicy) bool {
	if policy == SafeControls {
		text = sgr.ReplaceAllString(text, "")
	}
	return strings.ContainsFunc(text, func(r rune) bool {
		return syntax.IsControl(r) && (!kernel.IsFormatEffector(byte(r)) || policy == ShowControls && r != '\t' && r != '\n')
	})
}

// checkStrictness checks that strict decoding stops at the first fault of lenient decoding, or earlier at a rule of
// the format, and that its text is the start of the lenient text.
func checkStrictness(t *testing.T, p *Profile, in []byte, lenient, strictly result) {
	var first fault
	if lenient.faults != nil {
		first = lenient.faults[0]
	}
	stop := strictly.stop
	// A format's rules may forbid input outright. They may also leave a slot empty, or a cell unused, that lenient
	// decoding fills.
	ownRule := p.format.Name != "auto" &&
		(stop.cause == Forbidden || stop.cause == EmptySlot || stop.cause == Unassigned || stop.cause == DanglingMark)
	switch {
	case stop == first && (stop.cause != 0 || strictly.text == lenient.text):
	case ownRule && (first.cause == 0 || stop.offset <= first.offset):
	default:
		t.Fatalf("%v %q: strict stops at %v, lenient first reports %v", p, in, stop, first)
	}
	if !strings.HasPrefix(strings.ReplaceAll(lenient.text, stringTerminator, ""), strings.ReplaceAll(strictly.text, stringTerminator, "")) &&
		!strings.HasSuffix(strictly.text, "␛\\") {
		t.Fatalf("%v %q: strict gives %+q, lenient %+q", p, in, strictly.text, lenient.text)
	}
}

// indexOf returns the index of the profile with this name, or 0 if there is none.
func indexOf(profiles []*Profile, name string) uint16 {
	return uint16(max(0, slices.IndexFunc(profiles, func(p *Profile) bool { return p.format.Name == name })))
}

// FuzzDecode checks, under every profile, that each way of decoding agrees with the plain path however the input is
// cut, and that the events cover the input with no gap or overlap. The output must be UTF-8, with no control that its
// policy drops. Strict mode must stop at the first fault or at a broken rule.
func FuzzDecode(f *testing.F) { fuzzDecoding(f, "") }

func FuzzARIB(f *testing.F) { fuzzDecoding(f, "arib") }

func FuzzDVB(f *testing.F) { fuzzDecoding(f, "dvb") }

// fuzzDecoding fuzzes the profiles whose names start with prefix. If there is a prefix, it fuzzes their encoders too.
func fuzzDecoding(f *testing.F, prefix string) {
	profiles := slices.DeleteFunc(everyProfile(f), func(p *Profile) bool { return !strings.HasPrefix(p.format.Name, prefix) })
	for i, c := range decodeCases {
		if strings.HasPrefix(c.label, prefix) {
			f.Add(indexOf(profiles, mustLookup(f, c.label).format.Name), uint32(i), []byte(c.in))
		}
	}
	f.Fuzz(func(t *testing.T, profile uint16, seed uint32, in []byte) {
		p := profiles[int(profile)%len(profiles)]
		checkDecoding(t, p, seed, in)
		checkDecodingCost(t, p, Options{Overstrike: seed&1 == 1}, in)
		checkDecodingCost(t, asCharset(p), Options{}, in)
		if prefix != "" {
			checkEncoding(t, p, seed, in)
		}
	})
}

// splice joins random parts of the samples. It sometimes repeats a part, so that the input is long enough to reach
// the kernels.
func splice(random *rand.Rand, samples []string) (out []byte) {
	for range random.IntN(12) {
		sample := samples[random.IntN(len(samples))]
		sample = sample[:min(len(sample), 60)]
		if random.IntN(2) == 0 {
			sample = sample[random.IntN(len(sample)+1):]
			sample = sample[:random.IntN(len(sample)+1)]
		}
		out = append(out, strings.Repeat(sample, 1+random.IntN(8)/7*random.IntN(20))...)
	}
	return out
}

// rounds returns how many random inputs a property test tries on p. A profile that has shifts, modes or several
// sets gets more.
func rounds(p *Profile) int {
	if testing.Short() {
		return 5
	}
	if len(p.format.Writes) > 2 || p.format.Shifts || p.format.StartMode != 0 || p.format.ResetAt != 0 {
		return 150
	}
	return 10
}

func TestDecodingProperties(t *testing.T) {
	var samples []string
	for _, c := range decodeCases {
		samples = append(samples, c.in)
	}
	random := rand.New(rand.NewPCG(5, 6))
	for _, p := range everyProfile(t) {
		for range rounds(p) {
			checkDecoding(t, p, random.Uint32(), splice(random, samples))
		}
	}
}

// encoderOnPath returns an encoder that omits its faults and takes only the given path.
func encoderOnPath(p *Profile, on encode.Path) *encoding.Encoder {
	return &encoding.Encoder{Transformer: encode.NewPlan(&p.format, p.options.Initial).NewEncoder(encode.Options{OmitFaults: true, Path: on})}
}

// checkEncoding encodes text, leaving out the characters that p cannot write, and checks that strict decoding gives
// the rest back. It also checks that every path of the encoder, and any cutting of the text, gives the same bytes.
func checkEncoding(t *testing.T, p *Profile, seed uint32, text []byte) {
	if !p.CanEncode() {
		return
	}
	var kept []byte
	from := 0
	onFault := func(e *Error) { kept, from = append(kept, text[from:e.Offset]...), int(e.Offset)+len(e.Bytes) }
	coded := mustEncode(t, p.With(Options{OmitFaults: true, OnFault: onFault}), text)
	kept = append(kept, text[from:]...)

	reader := p
	if p.format.PassesEscapes { // The encoder passes broken sequences on too, so the decoder must not parse sequences.
		f := p.format
		f.EscapeIsControl = true
		reader = newProfile(&f, Options{})
	}
	got := viaTransform(t, reader, strict, coded, testkit.Uncut(), 4096)
	if got.stop.cause != 0 || !sameText(p, got.text, string(kept)) {
		t.Fatalf("%v: %+q is written as %q and read as %+q, %v", p, kept, coded, got.text, got.stop)
	}
	if plainly, err := encoderOnPath(p, encode.PlainPath).Bytes(text); !bytes.Equal(plainly, coded) || err != nil {
		t.Fatalf("%v: %+q is written as %q, but by the plain path as %q, %v", p, text, coded, plainly, err)
	}
	// An encoder that has learnt from the text must write that text in the same way the second time.
	taught := encoderOnPath(p, encode.LearningPath)
	for range 2 {
		if again, err := taught.Bytes(text); !bytes.Equal(again, coded) || err != nil {
			t.Fatalf("%v: %+q is written as %q, but from memory as %q, %v", p, text, coded, again, err)
		}
	}
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	anySize := func() int { return 1 + random.IntN(9) }
	omitting := p.With(Options{OmitFaults: true}).NewEncoder()
	if again, err := testkit.Drive(t, omitting, text, anySize, anySize()); !bytes.Equal(again, coded) || err != nil {
		t.Fatalf("%v: %+q is written as %q, but in pieces as %q, %v", p, text, coded, again, err)
	}
}

// FuzzEncode checks that strict decoding gives the encoded text back, and that neither the fast paths nor the cutting
// of the text change the bytes.
func FuzzEncode(f *testing.F) {
	profiles := everyProfile(f)
	for i, c := range testkit.EncodeCases {
		f.Add(indexOf(profiles, mustLookup(f, c.Label).format.Name), uint32(i), []byte(c.Text))
	}
	f.Fuzz(func(t *testing.T, profile uint16, seed uint32, text []byte) {
		p := profiles[int(profile)%len(profiles)]
		checkEncoding(t, p, seed, text)
		checkEncodingCost(t, p, seed&1 == 1, text)
	})
}

func TestEncodingProperties(t *testing.T) {
	samples := []string{"\x1b$B\x0e\x0f\u008e\x1b[!p", "♠♥😀"}
	for _, c := range decodeCases {
		samples = append(samples, c.want)
	}
	for _, c := range testkit.EncodeCases {
		samples = append(samples, c.Text)
	}
	random := rand.New(rand.NewPCG(7, 8))
	for _, p := range everyProfile(t) {
		for range rounds(p) {
			checkEncoding(t, p, random.Uint32(), splice(random, samples))
		}
	}
}
