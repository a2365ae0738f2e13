package iso2022

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/testkit"
)

// repertoireOf returns every character that p's encoder can write from its sets. Each mark is given with letters around it.
func repertoireOf(p *Profile) (chars []string) {
	f := p.format.HighSide()
	for _, w := range f.Writes {
		for _, cell := range cmp.Or(f.WriteSets, f.Repertoire(true)).Table(w.Set).Cells.All() {
			switch {
			case cell.Text == "¥" && p.format.Delimiters != "", cell.Text == "‾" && p.format.IsDelimiter('~'):
				// JIS Roman has these characters at the bytes of delimiters.
			case !cell.Mark:
				chars = append(chars, cell.Text)
			case cell.Mark && p.format.MarksFirst:
				chars = append(chars, "a"+cell.Text+"b")
			}
		}
		for _, c := range w.Set.Compositions() {
			if !p.format.MarksFirst {
				chars = append(chars, string(c.Result))
			}
		}
	}
	return chars
}

// shuffledText returns the characters in a random order, with spaces and line ends among them.
func shuffledText(chars []string) []byte {
	chars = append(slices.Clone(chars), slices.Repeat([]string{" ", "\n"}, 1+len(chars)/20)...)
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(chars), func(i, j int) { chars[i], chars[j] = chars[j], chars[i] })
	return []byte(strings.Join(chars, ""))
}

func TestEveryProfileRoundTripsItsRepertoire(t *testing.T) {
	for _, p := range everyProfile(t) {
		if !p.CanEncode() {
			if _, err := p.NewEncoder().String("a"); err == nil {
				t.Errorf("%v encodes", p)
			}
			continue
		}
		chars := repertoireOf(p)
		if most := 3000; testing.Short() && len(chars) > most {
			chars = slices.Concat(chars[:most/2], chars[len(chars)-most/2:])
		}
		for _, text := range [][]byte{[]byte(strings.Join(chars, "")), shuffledText(chars)} {
			coded := mustEncode(t, p, text)
			for _, o := range []Options{{}, strict} {
				if got := viaTransform(t, p, o, coded, testkit.Uncut(), 4096); !got.equal(result{text: string(text)}) {
					t.Errorf("%v, strict %v: text differs; faults %v, stop %v", p, o.Strict, got.faults, got.stop)
				}
			}
		}
	}
}

// sameText reports whether got is the text want, allowing for the formats that give some characters back in another
// spelling.
func sameText(p *Profile, got, want string) bool {
	switch {
	case p.format.HighSide().Substitute != nil:
		want = strings.Map(p.format.HighSide().Substitute, want)
	case p.format.MarksFirst:
		if strings.ContainsFunc(want, func(r rune) bool { return unicode.In(r, halfMarks) }) {
			return true
		}
		got, want = norm.NFD.String(got), norm.NFD.String(want)
	}
	return got == want
}

// halfMarks are the halves of MARC-8's double marks, which come back as whole marks.
var halfMarks = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 0xFE20, Hi: 0xFE23, Stride: 1}}}

// TestEncodersHeedInitial encodes with Options.Initial, leaving out what the encoder refuses, and checks that a
// decoder with the same option gives the rest back.
func TestEncodersHeedInitial(t *testing.T) {
	const text = " a\\ ¥~é\nж亜ｱ丂@\x1b[m^b"
	for _, base := range everyProfile(t) {
		for i, set := range []*graphicsets.Set{isoIR("14"), isoIR("21"), isoIR("144"), isoIR("87"), isoIR("13"), isoIR("202"), isoIR("6")} {
			for slot := range 4 {
				if !base.CanEncode() || testing.Short() && (i+slot)%3 != 0 {
					continue
				}
				o, kept, from := Options{OmitFaults: true}, "", 0
				o.Initial[slot] = set
				o.OnFault = func(e *Error) { kept, from = kept+text[from:e.Offset], int(e.Offset)+len(e.Bytes) }
				coded := mustEncode(t, base.With(o), []byte(text))
				got := viaSteps(t, base, Options{Initial: o.Initial}, coded)
				kept += text[from:]
				if got.faults != nil || got.text != kept && !sameText(base, got.text, kept) {
					t.Errorf("%v with %v in G%d: %+q is written as %q and read as %+q", base, set.Name(), slot, kept, coded, got.text)
				}
			}
		}
	}
	for label, want := range map[string]string{"UTF-8": "a\\é", "Shift_JIS": "a\\", "UTF-16BE": "\x00a\x00\xa5\x00\xe9"} {
		p := mustLookup(t, label).With(Options{OmitFaults: true, Initial: [4]*graphicsets.Set{isoIR("14")}})
		if got := mustEncode(t, p, []byte("a¥\\é")); string(got) != want {
			t.Errorf("%s: got %q, want %q", label, got, want)
		}
	}
}
