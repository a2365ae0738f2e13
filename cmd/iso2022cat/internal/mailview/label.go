package mailview

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/cmd/iso2022cat/internal/utf8sample"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// labelFor returns the profile that reads a text, and reports the reason if that is not the text's own. own is the
// profile of the label, or nil. The sample has more than plain ASCII in it.
func (v *viewer) labelFor(label string, own *iso2022.Profile, sample []byte, at place) *iso2022.Profile {
	flaw := v.labelFlaw(label, own, sample)
	if flaw == "" {
		if likely := v.likelierThanLatin(own, sample); likely != "" && v.Fallback == nil {
			v.report(at, fmt.Sprintf("read as %s, which its label names, but it looks like %s; try -f %[2]s", own.Name(), likely))
			return own
		} else if likely == "" {
			return own
		}
		flaw = "its text does not look like " + own.Name()
	}
	p, how := v.chooseLabel(sample)
	if own != nil && v.Fallback == nil && !v.readsBetter(p, own, sample) {
		return own // Any faults are reported with the text.
	}
	v.report(at, flaw+"; "+how)
	return p
}

// labelFlaw says why a label cannot be believed for a sample. It returns "" if the label can be.
func (v *viewer) labelFlaw(label string, own *iso2022.Profile, sample []byte) string {
	if label == "" {
		return "it has no charset"
	} else if own == nil {
		return fmt.Sprintf("its charset %.40q is unknown", label)
	}
	d, name := v.decoderOf(own), own.Name()
	text := d.textOf(sample)
	hasHigh := slices.ContainsFunc(sample, func(b byte) bool { return b >= utf8.RuneSelf })
	exact, _ := iso2022.Lookup(label) // It stays nil for a label that only mail has.
	isSevenBit := exact.Name() == "US-ASCII" || strings.HasPrefix(name, "ISO-2022-")
	hasRawEscapes := strings.Contains(text, "\x1b$") && !hasHigh
	// A few letters of a legacy code can be valid UTF-8 by chance, but not those of Western languages.
	const fewestInUTF8 = 3
	isUTF8 := name != "UTF-8" && d.extendsASCII && (utf8sample.Count(sample) >= fewestInUTF8 || utf8sample.Count(sample) > 0 && name == "windows-1252")
	if d.faults > 0 || isSevenBit && hasHigh || hasRawEscapes || isUTF8 {
		return fmt.Sprintf("its text is not in its charset %.40q", label)
	}
	return ""
}

// chooseLabel returns the profile for a sample that has no sound label, and says how it was chosen.
func (v *viewer) chooseLabel(sample []byte) (p *iso2022.Profile, how string) {
	if v.Fallback != nil && utf8sample.Count(sample) == 0 {
		return v.Fallback, "read as " + v.Fallback.Name()
	}
	ranking, err := guess.Rank(sample)
	best := append(ranking, guess.Candidate{Label: "UTF-8"})[0]
	p, unknown := iso2022.LookupCharset(best.Label)
	if unknown != nil {
		p, _ = iso2022.Lookup(best.Label) // Package guess gives only known labels.
	}
	how = fmt.Sprintf("read as %s %.0f%%", best.Label, 100*best.Confidence)
	if err != nil {
		how = "cannot tell the encoding; " + how + "; -f names another"
	}
	return p, how
}

// readsBetter reports whether a guess should replace a text's own label. The guess must change the text. It must also have no
// faults if the label has any, since a few faults may be damage to a text whose label is true.
func (v *viewer) readsBetter(guessed, own *iso2022.Profile, sample []byte) bool {
	other := v.decoderOf(guessed)
	return other.textOf(sample) != v.decoderOf(own).textOf(sample) && other.faults == 0
}

// likelierThanLatin returns the label of another script that a text surely has, if its own label is Latin-1, which mailers write by
// default. Latin-1 has no faults to show such a mistake. Otherwise it returns "".
func (v *viewer) likelierThanLatin(own *iso2022.Profile, sample []byte) string {
	const sure, wordOfAnotherScript = 0.99, 4
	run, longest := 0, 0
	for _, b := range sample {
		run++
		if b < utf8.RuneSelf {
			run = 0
		}
		longest = max(longest, run)
	}
	if own.Name() != "windows-1252" || longest < wordOfAnotherScript {
		return ""
	}
	ranking, err := guess.Rank(sample)
	if err != nil || ranking[0].Confidence < sure {
		return ""
	}
	if p, err := iso2022.LookupCharset(ranking[0].Label); err != nil || !v.readsBetter(p, own, sample) {
		return ""
	}
	return ranking[0].Label
}
