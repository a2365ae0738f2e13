package iso2022

import (
	"bytes"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/costtest"
	"example.com/iso2022/iso2022/internal/testkit"
)

// These are the bounds that docs/limits.md states.
var (
	decoderAllocation    = costtest.Bound{Fixed: 64 << 10, PerByte: 1}
	macroAllocation      = costtest.Bound{Fixed: 64 << 10, PerByte: 1000} // Each definition copies all the macros.
	overstrikeAllocation = costtest.Bound{Fixed: 32 << 20, PerByte: 1000} // A whole line is held back.
	encoderAllocation    = costtest.Bound{Fixed: 9 << 20, PerByte: 1000}
	encoderOutput        = costtest.Bound{Fixed: 8, PerByte: 16}
	labelAllocation      = costtest.Bound{Fixed: 256 << 10, PerByte: 2}
)

// textSlack is how many bytes a fault at the end of a stream may add to the text, beyond what textRatio allows.
const textSlack = 3

// runsMacros reports whether p lets a stream define ARIB's macros. The profiles from LookupCharset do not.
func runsMacros(p *Profile) bool {
	return strings.HasPrefix(p.format.Name, "arib") && p.format.Variant == ""
}

// textRatio returns the most bytes of text that p may give for one byte of input, under the options o.
func textRatio(p *Profile, o Options) float64 {
	switch name := p.format.Name; {
	case runsMacros(p):
		return 8 * MaxMacroRun
	case p.format.Variant == "defined":
		return 2 + graphicsets.MaxCellText
	case o.Controls == ShowControls || o.Overstrike:
		return 8
	case strings.HasPrefix(name, "UTF-32"):
		return 1
	case strings.HasPrefix(name, "UTF-16"):
		return 1.5
	case name == "ISO-IR-31" || name == "ISO-IR-71" || name == "ISO-IR-173" || !p.format.NoExtension && !strings.HasPrefix(name, "arib"):
		return 4
	}
	return 3
}

// checkTextSize checks that size, the length of the text that the input in gave, is within textRatio.
func checkTextSize(tb testing.TB, p *Profile, o Options, in []byte, size int) {
	tb.Helper()
	if float64(size) > textRatio(p, o)*float64(len(in))+textSlack {
		tb.Fatalf("%v %+v: %d bytes give %d of text: %.99q", p, o, len(in), size, in)
	}
}

// checkDecodingCost checks that the size of the text, and the memory that each way of decoding allocates, are
// within their bounds.
func checkDecodingCost(t *testing.T, p *Profile, o Options, in []byte) {
	p = p.With(o)
	bound := decoderAllocation
	if o.Overstrike {
		bound = overstrikeAllocation
	} else if runsMacros(p) {
		bound = macroAllocation
	}
	var size int64
	costtest.CheckAllocation(t, bound, string(in), func() {
		size = transformedSize(p.NewDecoder(), bytes.NewReader(in))
		for range p.NewReader(bytes.NewReader(in)).All() {
		}
		p.NewMachine().InputOffset(bytes.NewReader(in), size)
	})
	checkTextSize(t, p, o, in, int(size))
}

// transformedSize returns the number of bytes that t writes for the input.
func transformedSize(t transform.Transformer, in io.Reader) int64 {
	size, _ := io.Copy(io.Discard, transform.NewReader(in, t))
	return size
}

// checkEncodingCost checks that the size of an encoder's output, and the memory that it allocates, are within their bounds.
func checkEncodingCost(t *testing.T, p *Profile, transliterate bool, text []byte) {
	p = p.With(Options{OmitFaults: !transliterate, Transliterate: transliterate})
	var size int64
	costtest.CheckAllocation(t, encoderAllocation, string(text), func() { size = transformedSize(p.NewEncoder(), bytes.NewReader(text)) })
	if size > encoderOutput.For(len(text)) {
		t.Fatalf("%v: %d bytes are written as %d: %.99q", p, len(text), size, text)
	}
}

// macroBomb defines a macro that repeats characters, and a second macro that calls the first twice. It then invokes
// the macro set into GL, so that each further byte can call a macro.
var macroBomb = "\x1b$)9\x1b~\x95@!" + strings.Repeat("\x98\x7f\xa4\xf7", 7) + "\x95O\x95@\"!!\x95O\x1b+ p\x1bo"

// costlyInputs has, by label, the worst inputs that are known for a decoder, either for the size of their text or
// for their time.
var costlyInputs = map[string][]costtest.Pattern{
	"auto": {
		{Name: "ESC", Unit: "\x1b"}, {Name: "cut-strings", Unit: "\x1b]\x1b(0"}, {Name: "mosaics", Start: "\x1b(c", Unit: "!"},
		{Name: "interrupted", Unit: "\x1b[" + strings.Repeat("1\n", 90) + "m"},
	},
	"MARC-8":        {{Name: "marks", Unit: "\xe2\x1b(B"}},
	"COMPOUND_TEXT": {{Name: "segments", Unit: "\x1b%/1\x80\x85gbk\x02\xff"}, {Name: "openers", Unit: "\x90\x1b"}},
	"UTF-16":        {{Name: "strings", Unit: "\x1b\x00]\x00"}},
	"arib:caption": {
		{Name: "macro-bomb", Start: macroBomb, Unit: "\""}, {Name: "repeats", Unit: "\x98\x7f\xa2"}, {Name: "default-macros", Unit: "\x1d`"},
		{Name: "definitions", Start: bigMacro("1") + bigMacro("2") + bigMacro("3") + bigMacro("4"), Unit: "\x95@!\x95O"},
	},
}

// costlyTexts has, by label, the worst texts that are known for an encoder that transliterates.
var costlyTexts = map[string][]costtest.Pattern{
	"ISO-2022":        {{Name: "ligature", Unit: "\ufdfaж"}},
	"ISO-2022-CN-EXT": {{Name: "accents", Unit: "\u0301"}},
	"ISO-2022-JP":     {{Name: "designations", Unit: "\\¥"}},
	"MARC-8-lossless": {{Name: "references", Unit: "&#ж"}},
}

// asCharset returns p as LookupCharset gives it, or p itself if LookupCharset does not know p's label.
func asCharset(p *Profile) *Profile {
	if charset, err := LookupCharset(p.format.Name); err == nil {
		return charset
	}
	return p
}

func TestDecodingCostsAreBounded(t *testing.T) {
	var samples []string
	for _, c := range decodeCases {
		samples = append(samples, c.in)
	}
	random := rand.New(rand.NewPCG(18, 1))
	for _, p := range everyProfile(t) {
		for i := range min(rounds(p)/2, 20) {
			in := costtest.Pattern{Start: string(splice(random, samples)), Unit: string(append(splice(random, samples), byte(random.Uint32())))}
			o := Options{Controls: ControlPolicy(random.IntN(4)), ArabicDigits: i%3 == 0, Overstrike: i%5 == 4}
			checkDecodingCost(t, []*Profile{p, asCharset(p)}[i%2], o, []byte(in.Of(2000)))
		}
	}
	for label, patterns := range costlyInputs {
		for _, pattern := range patterns {
			p, in := mustLookup(t, label), []byte(pattern.Of(2000))
			checkDecodingCost(t, p, Options{}, in)
			checkDecodingCost(t, asCharset(p), Options{}, in)
		}
	}
}

// TestTheMailHookMultipliesNoInput checks the size of the text under the profiles of LookupCharset. It tries each
// byte alone and in a run, and checks the cells of every set that a stream can designate.
func TestTheMailHookMultipliesNoInput(t *testing.T) {
	var inputs []string
	for b := range 0x100 {
		inputs = append(inputs, string([]byte{byte(b)}), strings.Repeat(string([]byte{byte(b)}), 40))
	}
	for _, pattern := range costlyInputs["arib:caption"] {
		inputs = append(inputs, pattern.Of(2000))
	}
	for p := range Profiles() {
		if !KnownCharset(p.format.Name) || testing.Short() && !strings.HasPrefix(p.format.Name, "arib") {
			continue
		}
		decoder := asCharset(p).NewDecoder()
		for _, in := range inputs {
			text, _ := decoder.String(in)
			checkTextSize(t, asCharset(p), Options{}, []byte(in), len(text))
			if len(text) > 5*len(in) {
				t.Fatalf("%v: %.40q gives %d bytes", p, in, len(text))
			}
		}
	}
	for ratio, registers := range map[int][]*graphicsets.Register{
		3: {graphicsets.ARIB()}, 4: {graphicsets.Standard(), graphicsets.MARC8(), graphicsets.Emacs(), graphicsets.DECNational()},
	} {
		for _, register := range registers {
			for set := range register.All() {
				for code, cell := range set.All() {
					if len(cell.Text) > ratio*set.Width() {
						t.Fatalf("%v has %+q at %X", set, cell.Text, code)
					}
				}
			}
		}
	}
}

func TestEncodingCostsAreBounded(t *testing.T) {
	samples := []string{"\ufdfa", "㌖", "\x1b[", "\u0301", "&#", "\\¥"}
	for _, c := range testkit.EncodeCases {
		samples = append(samples, c.Text)
	}
	random := rand.New(rand.NewPCG(18, 2))
	for _, p := range everyProfile(t) {
		for i := range min(rounds(p)/4, 6) {
			text := costtest.Pattern{Unit: strings.ToValidUTF8(string(splice(random, samples)), "") + samples[random.IntN(6)]}
			checkEncodingCost(t, p, i%2 == 0, []byte(text.Of(300)))
		}
	}
}

// checkLabel checks that a label gives either a profile or a short message, at a bounded cost.
func checkLabel(t *testing.T, name string) {
	costtest.CheckAllocation(t, labelAllocation, name, func() {
		for _, lookup := range [...]func(string) (*Profile, error){Lookup, LookupCharset} {
			if p, err := lookup(name); (p == nil) == (err == nil) || err != nil && len(err.Error()) > 5*MaxLabel {
				t.Fatalf("%.99q gives %v, %.99v", name, p, err)
			}
		}
	})
	if p, err := Lookup(name); err == nil && len(p.Name()) <= MaxLabel && mustLookup(t, p.Name()).Name() != p.Name() {
		t.Fatalf("%.99q has the name of another profile, %v", name, p)
	}
	if _, err := LookupCharset(name); KnownCharset(name) != (err == nil) {
		t.Fatalf("%.99q: KnownCharset disagrees with %v", name, err)
	}
}

// labelParts are the pieces from which the tests make labels.
var labelParts = []string{
	"x-", "dicom:", "terminal:", "dvb:", "unimarc:", "0103", "ISO 2022 IR 87", `\`, ":PN", "utf-8", "GBK", "*", " ",
	"\xff", "ISO-2022:", "ISO-2022-7:", "89,", "hl7:", "~", "8859/1", ":|^", "dvb:selector=", "15",
}

func TestLabelCostsAreBounded(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 3))
	part := func() string { return labelParts[random.IntN(len(labelParts))] }
	for range 300 {
		checkLabel(t, costtest.Pattern{Start: part(), Unit: part() + part()}.Of(1<<random.IntN(17)))
	}
}

// FuzzLabel checks that any label gives a profile or a short message.
func FuzzLabel(f *testing.F) {
	for _, part := range labelParts {
		f.Add(part + "latin1")
	}
	f.Fuzz(checkLabel)
}

func BenchmarkWorst(b *testing.B) {
	for label, patterns := range costlyInputs {
		for _, pattern := range patterns {
			decoder := mustLookup(b, label).NewDecoder()
			pattern.Name = "decode-" + label + "-" + pattern.Name
			pattern.Benchmark(b, 20<<10, func(in string) int64 { return transformedSize(decoder, strings.NewReader(in)) })
		}
	}
	for label, patterns := range costlyTexts {
		for _, pattern := range patterns {
			encoder := mustLookup(b, label).With(Options{Transliterate: true}).NewEncoder()
			pattern.Name = "encode-" + label + "-" + pattern.Name
			pattern.Benchmark(b, 20<<10, func(in string) int64 { return transformedSize(encoder, strings.NewReader(in)) })
		}
	}
	costtest.Pattern{Name: "hook-macro-bomb", Start: macroBomb, Unit: "\""}.Benchmark(b, 20<<10, func(in string) int64 {
		r, _ := CharsetReader("arib", strings.NewReader(in))
		size, _ := io.Copy(io.Discard, r)
		return size
	})
	costtest.Pattern{Name: "label", Unit: "x-"}.Benchmark(b, 40<<10, func(name string) int64 {
		_, err := LookupCharset(name)
		return int64(len(err.Error()))
	})
}
