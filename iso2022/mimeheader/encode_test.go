package mimeheader

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"mime"
	"strings"
	"testing"

	"golang.org/x/text/encoding/ianaindex"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

// checkEncode checks that the encoded text decodes again, both as a whole header and word by word.
func checkEncode(t *testing.T, p *iso2022.Profile, text string) {
	header, err := Encode(p, text)
	if back, decodeErr := Decode(header); err != nil || decodeErr != nil || back != text {
		t.Fatalf("%v: %q gives %q, %v, and back %q, %v", p, text, header, err, back, decodeErr)
	}
	separately, alone := "", mime.WordDecoder{CharsetReader: iso2022.StrictCharsetReader}
	for word := range strings.SplitSeq(header, "\r\n ") {
		part, err := alone.DecodeHeader(word)
		separately += part
		if err != nil || len(word) > maxWord || strings.ContainsAny(word, "\r\n") {
			t.Fatalf("%v: the word %q: %v", p, word, err)
		}
	}
	// Package mime does not drop a byte-order mark in UTF-8, so text with U+FEFF is not compared.
	if separately != text && !strings.Contains(text, "\uFEFF") {
		t.Fatalf("%v: %q reads word by word as %q", p, text, separately)
	}
}

func TestEncodeProperties(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 47))
	for label, own := range map[string]string{
		"ISO-2022-JP": "日|本", "ISO-2022-JP-2004": "か\u309a", "ISO-2022-KR": "한", "ISO-2022-CN-EXT": "中|乂", "Shift_JIS": "表|ｶﾞ",
		"UTF-8": "e\u0301|😀", "UTF-16": "😀", "ISO-8859-3": "ĉ",
	} {
		parts := strings.Split(own+"|"+own+"|a| |=?|?=|\r\nBcc: x", "|")
		for range 100 {
			text := ""
			for range random.IntN(60) {
				text += parts[random.IntN(len(parts))]
			}
			checkEncode(t, lookup(t, label), text)
		}
	}
}

func TestEncodeNamesOnlyRegisteredCharsets(t *testing.T) {
	for p := range iso2022.Profiles() {
		header, err := Encode(p.With(iso2022.Options{OmitFaults: true}), "[a:é日한я٣ｱα]")
		if err != nil || header == "" {
			continue
		}
		if _, err := ianaindex.IANA.Encoding(strings.Split(header, "?")[1]); err != nil {
			t.Errorf("%v gives %s", p, header)
		}
	}
	for _, text := range []string{"a:b", "[a", "a]"} {
		if header, _ := Encode(lookup(t, "CP949"), text); !strings.HasPrefix(header, "=?ks_c_5601-1987?B?") {
			t.Errorf("%q gives %q", text, header)
		}
	}
}

func TestEncodeRefuses(t *testing.T) {
	if _, err := Encode(nil, "a"); !strings.Contains(fmt.Sprint(err), "Lookup") {
		t.Errorf("a nil profile: %v", err)
	}
	_, err := Encode(lookup(t, "ISO-2022-JP"), strings.Repeat("日", 40)+"😀")
	if fault, ok := errors.AsType[*iso2022.Error](err); !ok || fault.Offset != 120 {
		t.Errorf("got %v", err)
	}
	for _, label := range []string{"auto", "dicom:ISO_IR 100"} {
		if header, err := Encode(lookup(t, label), "é"); err == nil {
			t.Errorf("%s gives %q", label, header)
		}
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
