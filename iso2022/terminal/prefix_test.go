package terminal

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

func TestOnlyTheNamesInAPrefixAreDecodedUnderTheLabel(t *testing.T) {
	const rest = "\ts\t" + githubStamp + "1%\r2%\n"
	const shown = "s       " + githubStamp + "2%\n"
	for _, c := range []struct {
		label, log, want string
		faults           []int64
	}{
		{"CP1251", "\xf2\xe5\xf1\xf2" + rest, "тест    " + shown, nil},
		{"Shift_JIS", "\x8e\x8e\x8c\xb1" + rest, "試験    " + shown, nil},
		{"latin1", "é" + rest, "Ã©      " + shown, nil},
		{"ISO646-DE", "[2025-11-30 23:59:58] [\n", "[2025-11-30 23:59:58] Ä\n", nil},
		{"KOI-7", "[Sun Nov 02 23:59:58 2025] da\n", "[Sun Nov 02 23:59:58 2025] ДА\n", nil},
		{"ISO646-DE", "web | " + githubStamp + "|\n", "web | " + githubStamp + "ö\n", nil},
		{"ISO646-DE", "[pod/|] " + githubStamp + "|\n", "[pod/ö] " + githubStamp + "ö\n", nil},
		{"CP1251", "\ufeffa\t\xff\t\ufeff" + githubStamp + "b\n", "a       я       " + githubStamp + "b\n", nil},
		{"US-ASCII", "a\nb\xe9" + rest, "a\nb\ufffd      " + shown, []int64{3}},
		{"auto", "a\n\xff\xfe" + rest, "a\n\ufffd\ufffd      " + shown, []int64{2, 3}},
		{"auto", "a\u009b\u0085b" + rest, "ab      " + shown, nil},
		{"auto", "\x1b(0q\nq" + rest, "─\nq       " + shown, nil},
		{
			"auto", "[pod/\xff] " + githubStamp + "asection_end:1:a\rb\n",
			"[pod/\ufffd] " + githubStamp + "a\n[pod/\ufffd] " + githubStamp + "b\n", []int64{5},
		},
	} {
		profile, err := iso2022.Lookup(c.label)
		if err != nil {
			t.Fatal(err)
		}
		var faults []int64
		lenient := profile.With(iso2022.Options{OnFault: func(f *iso2022.Error) { faults = append(faults, f.Offset) }})
		got, _ := transcribe(t, strings.NewReader(c.log), Options{Profile: lenient})
		if got != c.want || !slices.Equal(faults, c.faults) {
			t.Errorf("%s, %q: got %q and faults at %v", c.label, c.log, got, faults)
		}
		if c.faults == nil {
			continue
		}
		var out strings.Builder
		err = Transcript(&out, strings.NewReader(c.log), Options{Profile: profile.With(iso2022.Options{Strict: true})})
		fault, isFault := errors.AsType[*iso2022.Error](err)
		if !isFault || fault.Offset != c.faults[0] || strings.Contains(out.String(), githubStamp) {
			t.Errorf("%s, %q, strict: got %q and %v", c.label, c.log, &out, err)
		}
	}
}

func TestTimesKeepTheDecodedNameOfAPrefix(t *testing.T) {
	for label, start := range map[string]string{"KOI8-R": "[pod/\xd1] ", "auto": "\ufeff[pod/я] "} {
		profile, _ := iso2022.Lookup(label)
		got, _ := transcribe(t, strings.NewReader(start+githubStamp+"a\n"), Options{Profile: profile, Timestamps: true})
		if got != "00:00:00.000 [pod/я] a\n" {
			t.Errorf("%s: got %q", label, got)
		}
	}
}
