package mimeheader

import (
	"errors"
	"strings"
	"testing"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

func TestAnOverlongCharsetOpensNoWord(t *testing.T) {
	word := func(length int) string { return "=?utf-8*" + strings.Repeat("x", length-len("utf-8*")) + "?q?text?=" }
	for header, want := range map[string]string{word(79): "text", word(80): word(80)} {
		if got, err := Decode(header); got != want || err != nil {
			t.Errorf("%q gives %q, %v", header, got, err)
		}
	}
}

func TestAnEqualsSignAtTheEndOfAQuotedWordIsAnError(t *testing.T) {
	const header = "=?utf-8?q?text=?="
	got, err := Decode(header)
	if _, ok := errors.AsType[*WordError](err); !ok || got != header {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEveryLineOfASubjectFitsIn76Columns(t *testing.T) {
	for _, text := range []string{strings.Repeat("é", 200), strings.Repeat("a", 68)} {
		header, err := Encode(lookup(t, "ISO-8859-1"), text)
		if back, _ := Decode(header); err != nil || back != text {
			t.Fatalf("got %q, %v", header, err)
		}
		for line := range strings.SplitSeq("Subject: "+header, "\r\n") {
			if len(line) > 76 {
				t.Errorf("%q has %d columns", line, len(line))
			}
		}
	}
}

// Encode tries longer and longer starts of the text until a word is full, and omitted characters never fill a
// word. The word must still end, or the time would grow as the square of the number of such characters.
func TestAWordEndsAmongManyCharactersThatAreLeftOut(t *testing.T) {
	p := lookup(t, "ISO-8859-1").With(iso2022.Options{OmitFaults: true})
	got, err := Encode(p, "é"+strings.Repeat("語", 200)+"é")
	if want := "=?ISO-8859-1?B?6Q==?=\r\n =?ISO-8859-1?B?6Q==?="; got != want || err != nil {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestACharsetThatLeavesNoRoomInAWordIsAnError(t *testing.T) {
	// Hyphens are ignored in a label, so this long name is accepted as US-ASCII.
	name := "US" + strings.Repeat("-", 62) + "ASCII"
	p, err := iso2022.Define(iso2022.Definition{Name: name, Initial: [4]*graphicsets.Set{graphicsets.Standard().ByNumber("6")}})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := Encode(p, "<a>"); err == nil || !strings.Contains(err.Error(), "does not fit") {
		t.Errorf("got %q, %v", got, err)
	}
}
