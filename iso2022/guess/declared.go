package guess

import (
	"bytes"
	"io"
	"unicode/utf8"

	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/internal/utf8sample"
	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
)

// CharsetReader is like [iso2022.CharsetReader], and fits the same hooks, but it guesses if charset is empty, unknown
// or plainly false. So it never returns an error itself. It is [NewReader] with Options.Charset and Options.Mail, and
// the result is a [*Reader].
//
// It is meant for whole texts. Unlike NewReader, it reads only on the caller's goroutine, and so cannot give up on a
// silent input: it waits for the first [Context] bytes, and for [MaxSample] bytes from the first that is not plain
// ASCII.
func CharsetReader(charset string, input io.Reader) (io.Reader, error) {
	if input != nil {
		input = source.New(input, source.Options{IsSilent: func() bool { return false }})
	}
	return NewReader(input, Options{Charset: charset, Mail: true}), nil
}

// lookup returns the profile of a label, or nil if the label is unknown.
func (o *chooser) lookup(label string) *iso2022.Profile {
	lookup := iso2022.Lookup
	if o.Mail {
		lookup = iso2022.LookupCharset
	}
	if label == "" || (o.Mail && !iso2022.KnownCharset(label)) {
		return nil // This spares the search for a label to suggest.
	}
	p, _ := lookup(label)
	return p
}

// judgeLabel chooses for a sample, and heeds the labels that the caller gave. isCut says that the text goes on after
// the sample. Mail is often labelled wrongly, but a few faults may also be damage to a text whose label is true. So
// a declared label is replaced only if the guess gives another text, and a sound one.
func (o *chooser) judgeLabel(sample []byte, isCut bool) Choice {
	own := o.declared
	if own == nil || (!bytesearch.IsASCII(sample) && isASCIILabel(o.Charset)) {
		return o.replacement(sample)
	}
	if traits.Of(own).HasOpenByteOrder && wideunicode.StartsLittleEndian(sample) {
		own = o.lookup("UTF-16LE")
	}
	declared := Choice{Label: own.Name(), Confidence: 1, Basis: Declared, Profile: own}
	ownText, ownFaults := tryProfile(own, sample, isCut)
	hasFlaw := ownFaults > 0 || contradicts(own, sample, ownText)
	// Mailers write Latin-1 by default, and it has no faults to prove the mistake.
	mayBeDefault := hasWordOfHighBytes(sample) && own == o.lookup("ISO-8859-1")
	if !hasFlaw && !mayBeDefault {
		return declared
	}
	guessed := o.judge(sample)
	text, faults := tryProfile(o.readingProfile(guessed), sample, isCut)
	// Damaged UTF-8 has faults under its true label too.
	isSound := faults == 0 || (isUTF8(guessed.Profile) && !isUTF8(own) && utf8sample.Test(sample) == utf8sample.Likely)
	const hopeless = 0.1
	switch {
	case bytes.Equal(text, ownText), !isSound, !hasFlaw && guessed.Confidence < sure:
		return declared
	case ownFaults > 0 && guessed.Confidence < hopeless && o.Fallback == nil:
		return declared // Its faults are marked in the text.
	case hasFlaw || o.Fallback != nil:
		return o.replacement(sample)
	}
	declared.Ranking = guessed.Ranking
	return declared
}

func isUTF8(p *iso2022.Profile) bool { return traits.Of(p).Family == traits.UTF8 }

// isASCIILabel reports whether a label names ASCII, which mail reads as windows-1252.
func isASCIILabel(label string) bool {
	return builtin(label) == builtin(asciiLabel)
}

// replacement chooses for a sample that has no sound label. It takes the fallback, unless the sample is UTF-8.
func (o *chooser) replacement(sample []byte) Choice {
	if p := o.Fallback; p != nil && utf8sample.Test(sample) != utf8sample.Likely {
		return Choice{Label: p.Name(), Confidence: 1, Basis: Fallback, Profile: p}
	}
	return o.judge(sample)
}

// contradicts reports whether a sample, which gives a text with no fault under p, still shows that it is not in p.
func contradicts(p *iso2022.Profile, sample, text []byte) bool {
	switch {
	case bytesearch.IsASCII(sample):
		return bytes.Contains(text, []byte("\x1b$")) // p has passed on the designation of a two-byte set.
	case traits.Of(p).IsSevenBit:
		return true
	case isUTF8(p) || !p.ExtendsASCII():
		return false
	}
	isC1 := func(r rune) bool { return utf8.RuneSelf <= r && r < firstGraphicHigh }
	return bytes.ContainsFunc(text, isC1) || utf8sample.Test(sample) == utf8sample.Likely
}

// hasWordOfHighBytes reports whether the sample has more high bytes together than a Western language has.
func hasWordOfHighBytes(sample []byte) bool {
	const shortest = 4
	run := 0
	for _, b := range sample {
		run++
		if !isHigh(b) {
			run = 0
		} else if run == shortest {
			return true
		}
	}
	return false
}

// tryProfile returns the text of a sample and the number of its faults.
func tryProfile(p *iso2022.Profile, sample []byte, isCut bool) (text []byte, faults int) {
	const mostForByte = 4
	m := p.With(iso2022.Options{OnFault: func(*iso2022.Error) { faults++ }}).NewMachine()
	text = make([]byte, mostForByte*len(sample)+iso2022.MaxPiece)
	n, _, _ := m.Transform(text, sample, !isCut) // The only errors are for a want of room or of input.
	return text[:n], faults
}
