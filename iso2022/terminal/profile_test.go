package terminal

import (
	"errors"
	"io"
	"strings"
	"testing"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

func TestTheNameOfAProfileChangesNothing(t *testing.T) {
	// The profile's own CR ends a line, and its own HT takes a parameter.
	const log = "one^m\rtwo^m\tXthree^m and the rest"
	cast := `{"version":2,"width":40,"height":5}` + "\n" + `[0,"o","a\tXb"]`
	for _, name := range []string{"mine", "terminal", "terminal-7", "terminal:UTF-8", "auto"} {
		p, err := iso2022.Define(iso2022.Definition{
			Name:    name,
			Initial: [4]*graphicsets.Set{graphicsets.Standard().ByNumber("6")},
			Controls: []iso2022.Control{
				{Code: controls.CR, Acronym: "NL", Text: "\n"},
				{Code: controls.HT, Acronym: "SKIP", Params: 1},
			},
		})
		if err != nil {
			t.Fatal(err)
		}
		for in, want := range map[string]string{spelt(log): "one\ntwothree and the rest\n", cast: "ab\n"} {
			if got, _ := transcribe(t, strings.NewReader(in), Options{Profile: p}); got != want {
				t.Errorf("%s: %q gives %q, want %q", name, in, got, want)
			}
		}
	}
}

func profileOf(t *testing.T, label string, o iso2022.Options) *iso2022.Profile {
	t.Helper()
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	return p.With(o)
}

// played returns what a player sends to a terminal.
func played(t *testing.T, log string, o Options) string {
	t.Helper()
	var out strings.Builder
	recording, err := Open(strings.NewReader(log), o)
	if err == nil {
		err = Player{}.Play(t.Context(), &out, recording)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// shown returns the text of a screen that has been given a log.
func shown(t *testing.T, log string, o Options) string {
	t.Helper()
	var out strings.Builder
	s := NewScreen(o)
	_, writeErr := io.WriteString(s, log)
	if _, err := s.WriteTo(&out); err != nil || writeErr != nil {
		t.Fatal(err, writeErr)
	}
	return strings.TrimRight(out.String(), "\n")
}

// lineDrawings are the ways to draw a corner and then to return to letters, with the text that each gives.
var lineDrawings = map[string]string{
	"\x1b(0l\x1b(B":                      "┌",
	"\x1b(B\x1b)0\x0el\x0f":              "┌",
	"\x1b)0\x0el\x1b)B":                  "┌",
	"\x1b(2l\x1b(1":                      "┌",
	"\x1b)2\x0el\x1b)1":                  "┌",
	"\x1b*0\x1b+0\x1bnl\x0f\x1bOl":       "┌┌",
	"\x1b*B\x1b+B\x1b(B":                 "",
	"\x1b(0\x1b7\x1b(B\x1b8l\x1b(B":      "┌",
	"\x1b(B\x1b7\x1b)0\x0e\x1b(0\x1b8":   "",
	"\x1b)0\x0el^!p\x1b(B":               "┌",
	"\x1b)0\x1b(0\x1bc\x1b(B":            "",
	"\x1b(B^?1049h\x1b)0\x0e\x0e^?1049l": "",
}

func TestLineDrawingLeavesTheLocaleItsLetters(t *testing.T) {
	for label, text := range map[string]string{
		"EUC-JP": "日ｱ丂", "EUC-JISX0213": "日ｱ", "EUC-KR": "한", "GB2312": "汉", "EUC-TW": "漢乂", "Shift_JIS": "日ｱ",
		"GBK": "汉", "GB18030": "汉", "Big5": "漢", "CP949": "한", "ISO-8859-1": "é", "ISO-8859-5": "ж", "KOI8-R": "ж",
		"cp1251": "ж", "CP437": "é", "UTF-8": "é日", "TIS-620": "ก", "ISO_6937": "é", "JIS_X0201": "ｱ", "US-ASCII": "a",
		"auto": "é", "terminal": "é", "terminal:EUC-JP": "日ｱ丂",
	} {
		onFault := func(fault *iso2022.Error) { t.Errorf("%s: %v", label, fault) }
		o := Options{Format: Raw, Profile: profileOf(t, label, iso2022.Options{OnFault: onFault})}
		coded, err := o.Profile.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		for drawing, lines := range lineDrawings {
			log, want := spelt(drawing)+"q"+coded, lines+"q"+text
			transcript, _ := transcribe(t, strings.NewReader(log), o)
			for way, got := range map[string]string{
				"transcript": strings.TrimSuffix(transcript, "\n"),
				"screen":     shown(t, log, o),
				"replay":     shown(t, played(t, log, o), Options{}),
			} {
				if got != want {
					t.Errorf("%s, %s: %q gives %q, want %q", label, way, log, got, want)
				}
			}
		}
	}
}

func TestALocaleKeepsItsOtherDesignations(t *testing.T) {
	cyrillic := iso2022.Options{Initial: [4]*graphicsets.Set{1: graphicsets.Standard().ByNumber("144")}}
	for _, c := range []struct {
		label     string
		options   iso2022.Options
		log, want string
	}{
		{label: "ISO-8859-1", log: "\xd6\x1b-L\xd6", want: "Öж"},
		{label: "ISO-8859-1", options: cyrillic, log: "\xd6\x1b)0\xd6\x0eq", want: "жж─"},
		{label: "EUC-JP", log: "a\x0eb\x0f\x1b$BF|", want: "ab日"},
		{label: "cp1251", log: "\x1b-L\xe6\x1b$BF|", want: "жF|"},
		{label: "cp1251", log: "\x1b(0q\x1b(Uq", want: "─q"},
		{label: "cp1251", options: iso2022.Options{Strict: true}, log: "\x1b)0\x0eq\x0f\x1b-L\xe6", want: "─ж"},
		{label: "US-ASCII", log: "\x1b)0\xf1", want: "\ufffd"},
		{label: "ISO-2022-JP", log: "\x1b(2q\x1b(1q", want: "─q"},
		{label: "emacs", log: "\x1b(1!", want: "ກ"},
	} {
		if got := shown(t, c.log, Options{Profile: profileOf(t, c.label, c.options)}); got != c.want {
			t.Errorf("%s: %q gives %q, want %q", c.label, c.log, got, c.want)
		}
	}
}

func TestStrictModeKeepsTheRulesOfALocale(t *testing.T) {
	o := Options{Profile: profileOf(t, "EUC-JP", iso2022.Options{Strict: true})}
	err := Transcript(io.Discard, strings.NewReader("a\x1b)0b"), o)
	if fault, ok := errors.AsType[*iso2022.Error](err); !ok || fault.Cause != iso2022.Forbidden || fault.Offset != 1 {
		t.Errorf("got %v", err)
	}
}

func TestOnlyATerminalReadsTheAlternateROM(t *testing.T) {
	const log = "\x1b(2q\x1b(1q and more"
	shown(t, log, Options{}) // Drawing must teach the fast paths of plain decoding nothing.
	for label, want := range map[string]string{"auto": "\ufffd\ufffd", "terminal": "─q"} {
		if got, _ := profileOf(t, label, iso2022.Options{}).NewDecoder().String(log); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q", label, got)
		}
	}
}
