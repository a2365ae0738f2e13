package catalog_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

var strict = iso2022.Options{Strict: true}

// causeOf returns the cause of a fault, or 0 if err is no fault.
func causeOf(err error) iso2022.Cause {
	if fault, ok := errors.AsType[*iso2022.Error](err); ok {
		return fault.Cause
	}
	return 0
}

// listableSets returns the sets that a label may list.
func listableSets() []*graphicsets.Set {
	isUnusable := func(set *graphicsets.Set) bool { return !set.Mapped() || set.Final() == "" }
	return slices.DeleteFunc(slices.Collect(graphicsets.Standard().All()), isUnusable)
}

// charactersOf returns the text of each cell of a set that is no mark, and the set's accented letters.
func charactersOf(set *graphicsets.Set) (characters []string) {
	for _, cell := range set.All() {
		if !cell.Mark {
			characters = append(characters, cell.Text)
		}
	}
	for _, c := range set.Compositions() {
		characters = append(characters, string(c.Result))
	}
	return characters
}

// checkStandardCode writes text under p, and checks what the labels of ECMA-35 promise about the bytes.
func checkStandardCode(t *testing.T, p *iso2022.Profile, isSevenBit bool, text string) {
	t.Helper()
	coded, err := p.NewEncoder().String(text)
	if err != nil {
		t.Errorf("%v: %v", p, err)
		return
	}
	if isSevenBit && slices.Max([]byte(coded)) >= 0x80 {
		t.Errorf("%v writes a high byte: %.80q", p, coded)
	}
	for _, reader := range []*iso2022.Profile{p, mustLookup(t, "ISO-2022"), mustLookup(t, "auto")} {
		var got strings.Builder
		for line := range strings.Lines(coded) {
			decoded, err := reader.With(strict).NewDecoder().String(line)
			if err != nil {
				t.Errorf("%v, read as %v: %v", p, reader, err)
			}
			got.WriteString(decoded)
		}
		if got.String() != text {
			t.Errorf("%v, read as %v a line at a time: got %.80q, want %.80q", p, reader, got.String(), text)
		}
	}
	for ev, err := range p.NewReader(strings.NewReader(coded)).All() {
		hasASCII := strings.ContainsFunc(string(ev.Text), func(r rune) bool { return ' ' < r && r < 0x7F })
		if err != nil || (hasASCII && ev.Set.Number() != "6" && ev.Set.Compositions() == nil) {
			t.Errorf("%v writes %q from %v: %v", p, ev.Text, ev.Set, err)
			return
		}
	}
}

func TestEveryListedSetIsWrittenAndReadBack(t *testing.T) {
	for _, set := range listableSets() {
		characters := charactersOf(set)
		if len(characters) > 500 {
			characters = characters[:500]
		}
		text := strings.Join(characters, "") + "1\n" + strings.Join(characters, " \x7f.") + "\r\n"
		checkStandardCode(t, mustLookup(t, "ISO-2022-7:"+set.Name()), true, text)
		checkStandardCode(t, mustLookup(t, "ISO-2022:"+set.Name()), false, text)
		if set.Number() != "" {
			checkStandardCode(t, mustLookup(t, "ISO-2022-7"), true, text)
		}
	}
}

func TestAnyListOfSetsIsWrittenAndReadBack(t *testing.T) {
	random, all := rand.New(rand.NewPCG(20, 22)), listableSets()
	for range 100 {
		var names []string
		var text strings.Builder
		alphabets := [][]string{{"a", "1", "~", " ", "\x7f", "\n", "\r", "\t"}}
		for range 1 + random.IntN(4) {
			set := all[random.IntN(len(all))]
			spellings := append(set.Aliases(), set.Name())
			names = append(names, spellings[random.IntN(len(spellings))])
			alphabets = append(alphabets, charactersOf(set))
		}
		for range 200 {
			alphabet := alphabets[random.IntN(len(alphabets))]
			text.WriteString(alphabet[random.IntN(len(alphabet))])
		}
		for prefix, isSevenBit := range map[string]bool{"ISO-2022-7:": true, "ISO-2022:": false} {
			p := mustLookup(t, prefix+strings.Join(names, ", "))
			if again := mustLookup(t, p.Name()); again.Name() != p.Name() {
				t.Errorf("%v finds %v", p, again)
			}
			checkStandardCode(t, p, isSevenBit, text.String())
		}
	}
}

func TestAListOfSetsHasACanonicalName(t *testing.T) {
	for label, want := range map[string]string{
		"iso2022_7:asmo449": "ISO-2022-7:89", "ECMA-35:ISO_8859-1:1987, 87,latin1": "ISO-2022:100,168",
		"ISO-2022:ISO-IR-9-1,91": "ISO-2022:9-1,91", "ISO-2022-7:ascii": "ISO-2022-7:6", "iso-2022-7bit": "emacs",
	} {
		if got := mustLookup(t, label).Name(); got != want {
			t.Errorf("%q finds %s, want %s", label, got, want)
		}
	}
}

func TestOnlyStrictModeRefusesAnUnlistedSet(t *testing.T) {
	p := mustLookup(t, "ISO-2022-7:89")
	if got, err := p.With(strict).NewDecoder().String("\x1b)k\x0eH\x0f\x1b+k\x1bOH\x1b[m"); err != nil {
		t.Errorf("a listed set in other slots: got %q, %v", got, err)
	}
	const greek = "\x1b-F\x0ea\x0f"
	if got, err := p.NewDecoder().String(greek); got != "α" || err != nil {
		t.Errorf("lenient: got %q, %v", got, err)
	}
	for _, in := range []string{greek, "\x1b%G", "\x1b)k\xc8"} {
		if _, err := p.With(strict).NewDecoder().String(in); causeOf(err) != iso2022.Forbidden {
			t.Errorf("strict, %q: got %v", in, err)
		}
	}
	if got, err := p.NewEncoder().String("α"); causeOf(err) != iso2022.Unencodable {
		t.Errorf("writing: got %q, %v", got, err)
	}
}

func TestAWrongListOfSetsIsExplained(t *testing.T) {
	var names []string
	for _, set := range listableSets() {
		names = append(names, set.Number())
	}
	names = slices.DeleteFunc(names, func(number string) bool { return number == "" })
	for label, want := range map[string]string{
		"ISO-2022-7:100,asmo448": "the nearest is ISO-2022-7:100,ASMO_449",
		"ISO-2022:":              "the nearest is ISO-2022:",
		"ISO-2022:89,":           "the nearest is ISO-2022:89,",
		"ISO-2022:DVB-Latin":     "has no designation",
		"ISO-2022:59":            "are not known",
		"ISO-2022:" + strings.Join(names[:33], ","): "at most 32 sets",
	} {
		if _, err := iso2022.Lookup(label); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", label, err, want)
		}
	}
}

func TestTheLongestListOfSetsHasAUsableName(t *testing.T) {
	var names []string
	for _, set := range listableSets() {
		names = append(names, strings.TrimPrefix(mustLookup(t, "ISO-2022:"+set.Name()).Name(), "ISO-2022:"))
	}
	slices.SortFunc(names, func(a, b string) int { return len(b) - len(a) })
	mustLookup(t, "ISO-2022-7:"+strings.Join(names[:32], ","))
}
