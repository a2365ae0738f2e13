package mailview

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/internal/utf8sample"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// choice is the profile that reads a text.
type choice struct {
	profile *iso2022.Profile
	// doubt says why the text's own label is not simply believed, or is "". how then says what is done.
	doubt, how string
}

// choose decides how to read a sample that has more than plain ASCII in it. label is its charset, or "".
func (v *viewer) choose(label string, s sample) choice {
	own, err := iso2022.LookupCharset(label)
	isNotInLabel := fmt.Sprintf("its text is not in its charset %.40q", label)
	switch {
	case label == "":
		return v.replace("it has no charset", s.bytes)
	case err != nil:
		return v.replace(fmt.Sprintf("its charset %.40q is unknown", label), s.bytes)
	case isASCIILabel(label) && slices.ContainsFunc(s.bytes, isHigh):
		return v.replace(isNotInLabel, s.bytes)
	}
	hasFlaw := v.hasFlaw(own, s)
	if !hasFlaw && !(own.Name() == "windows-1252" && hasWordOfHighBytes(s.bytes)) {
		return choice{profile: own}
	}
	// A few faults may be damage to a text whose label is true, so the guess must give another text, and a sound one.
	guessed, best, _ := guessProfile(s.bytes)
	ownText, ownFaults := v.decoderOf(own).try(s)
	text, faults := v.decoderOf(guessed).try(s)
	const sure, hopeless = 0.99, 0.1
	switch {
	case text == ownText || faults > 0 || !hasFlaw && best.Confidence < sure:
		return choice{profile: own}
	case ownFaults > 0 && best.Confidence < hopeless && v.Fallback == nil:
		return choice{profile: own} // The faults are reported.
	case hasFlaw || v.Fallback != nil:
		return v.replace(isNotInLabel, s.bytes)
	}
	// Mailers write Latin-1 by default, and it has no faults to prove the mistake.
	return choice{own, "its text looks like " + best.Label, "read by its charset; try -f " + best.Label}
}

func isHigh(b byte) bool { return b >= utf8.RuneSelf }

func isASCIILabel(label string) bool {
	p, err := iso2022.Lookup(label)
	return err == nil && p.Name() == "US-ASCII"
}

// hasFlaw reports whether a sample shows a sign of not being in a charset.
func (v *viewer) hasFlaw(p *iso2022.Profile, s sample) bool {
	d, hasHigh := v.decoderOf(p), slices.ContainsFunc(s.bytes, isHigh)
	text, faults := d.try(s)
	hasC1 := strings.ContainsFunc(text, func(r rune) bool { return 0x80 <= r && r < 0xA0 })
	switch {
	case faults > 0, !hasHigh && strings.Contains(text, "\x1b$"):
		return true
	case strings.HasPrefix(p.Name(), "ISO-2022-"):
		return hasHigh
	}
	return p.Name() != "UTF-8" && d.extendsASCII && (hasC1 || utf8sample.Test(s.bytes) == utf8sample.Likely)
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

// replace chooses the profile for a sample that has no sound label. That is the fallback, unless there is none or the sample is UTF-8.
func (v *viewer) replace(doubt string, sample []byte) choice {
	if v.Fallback != nil && utf8sample.Test(sample) != utf8sample.Likely {
		return choice{v.Fallback, doubt, "read as " + v.Fallback.Name()}
	}
	p, best, err := guessProfile(sample)
	how := fmt.Sprintf("read as %s %.0f%%", best.Label, 100*best.Confidence)
	if err != nil {
		how = "cannot tell the encoding; " + how + "; -f names another"
	}
	return choice{p, doubt, how}
}

// guessProfile returns the best guess with its profile, also when the error is [guess.ErrCannotTell].
func guessProfile(sample []byte) (*iso2022.Profile, guess.Candidate, error) {
	ranking, err := guess.Rank(sample)
	best := guess.Candidate{Label: "UTF-8"}
	if len(ranking) > 0 {
		best = ranking[0]
	}
	p, unknown := iso2022.LookupCharset(best.Label)
	if unknown != nil {
		p, _ = iso2022.Lookup(best.Label) // Package guess gives only known labels.
	}
	return p, best, err
}
