package marc

import (
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
)

// titled returns a record with a title and, if there is a second text, a note.
func titled(coding byte, texts ...string) string {
	fields := []string{"001x1"}
	for i, text := range texts {
		fields = append(fields, []string{"245", "500"}[i]+"  $a"+text)
	}
	return build(coding, fields...)
}

func encoded(label, text string) string {
	coded, err := profile(label).NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return coded
}

func omitting(label string) Options {
	return Options{From: profile(label).With(iso2022.Options{OmitFaults: true})}
}

var codingCases = []conversion{
	{"a bad byte among UTF-8", Options{}, titled('a', "Müller \xff Café", "Ø"), titled('a', "Müller \ufffd Café", "Ø"), "not valid UTF-8"},
	{"a bad byte that the code page has", from("latin1"), titled('a', "Müller Caf\xe9"), titled('a', "Müller Caf\ufffd"), "not valid UTF-8"},
	{"a character cut short", from("GBK"), titled('a', "中国历\xe5\x8f"), titled('a', "中国历\ufffd"), "not valid UTF-8"},
	{"a bad byte, omitted", omitting("UTF-8"), titled('a', "é\xffa"), titled('a', "éa"), "not valid UTF-8"},
	{"no legacy coding", from("UTF-8"), titled(' ', "\xe2e"), titled('a', "\ufffde"), "(E2)"},
	{"UTF-8 is left alone under its own label", from("UTF-8"), titled(' ', "é"), titled(' ', "é"), ""},
	{"mixed fields", Options{}, titled(' ', "né", "n\xe2e"), titled('a', "né", "ne\u0301"), `"245" is read as UTF-8, and field "500" as MARC-8`},
	{"mixed fields in a code page", from("latin1"), titled('a', "à", "\xe0"), titled('a', "à", "à"), "mixes"},
	{"mixed fields to MARC-8", toMARC8, titled('a', "né", "n\xe2e"), titled(' ', "n\xe2e", "n\xe2e"), "mixes"},
	{"mixed UNIMARC", fromUNIMARC, build(' ', "200  $aé", "210  $a\xc2e"), build(' ', "200  $aé", "210  $ae\u0301"), "mixes"},
	{"seven-bit MARC-8 that says UTF-8", Options{}, titled('a', "\x1b(NmIR\x1b(B"), titled('a', "Мир"), "says UTF-8"},
	{"the same with no legacy coding", from("UTF-8"), titled('a', "\x1b(NmIR"), titled('a', "\x1b(NmIR"), "escape sequences of MARC-8"},
	{"UNIMARC that says UTF-8", fromUNIMARC, unimarc("50  ", "\xc2e"), unimarc("50  ", "e\u0301"), "says UTF-8"},

	{"a code page to MARC-8", Options{From: profile("windows-1251"), To: profile("MARC-8")}, titled(' ', "\xcc\xe8\xf0"), titled(' ', "\x1b(NmIR\x1b(B"), ""},
	{"UNIMARC in a code page", from("windows-1251"), unimarc("0189", "\xcc\xe8\xf0"), unimarc("50  ", "Мир"), ""},
	{"UNIMARC under MARC-8", Options{}, build(' ', "200  $aa"), build('a', "200  $aa"), "looks like UNIMARC"},
	{"UNIMARC to MARC-8", Options{From: profile("UTF-8"), To: profile("MARC-8")}, unimarc("50  ", "é"), unimarc("50  ", "\xe2e"), "cannot name MARC-8"},
	{
		"a long name is not taken for UNIMARC's codes", fromUNIMARC,
		build(' ', "1001 $aFeatherstonehaugh-Cholmondeley, Ann", "245  $aa"), build(' ', "1001 $aFeatherstonehaugh-Cholmondeley, Ann", "245  $aa"), "",
	},
	{"Windows text under Latin-1", from("latin1"), titled(' ', "it\x92s"), titled('a', "it\u0092s"), "Windows code page"},
	{"a stray ESC in Latin-1", from("latin1"), titled(' ', "a\x1b line\x1bX\xe9"), titled('a', "a\ufffd line\ufffdXé"), "offset 57 (1B): a stray ESC, and 1 more"},
	{"a stray ESC in MARC-8", Options{}, titled(' ', "a\x1b line"), titled('a', "a\ufffd line"), "a stray ESC"},
	{"a stray ESC after a designation", from("ISO-2022-JP"), titled(' ', "\x1b$B0!\x1b(B a\x1b line\x1bXe\x1bNo"), titled('a', "亜 a\ufffd line\ufffdXe\ufffdNo"), "a stray ESC, and 2 more"},
	{"a set outlasts a stray ESC", from("ISO-2022-JP"), titled(' ', "\x1b$B0!\x1b0!\x1b(B"), titled('a', "亜\ufffd亜"), "offset 61 (1B)"},
	{"a header is not stray", from("ISO-2022-KR"), titled(' ', "\x1b$)C\x0e0!\x0f"), titled('a', "가"), ""},
	{"a single shift is not stray", from("ISO-2022-JP-2"), titled(' ', "\x1b.A\x1bNi"), titled('a', "é"), ""},
	{"Latin-1 has no designations", from("latin1"), titled(' ', "\x1b(New) \x1b(Brown) \xe9"), titled('a', "\ufffd(New) \ufffd(Brown) é"), "a stray ESC, and 1 more"},
	{"a set that MARC-8 lacks", Options{}, titled(' ', "a\x1b(Also) b"), titled('a', "a\ufffd(Also) b"), "a stray ESC"},
	{"a stray ESC in UTF-8", Options{}, titled('a', "a\x1b b"), titled('a', "a\x1b b"), "a stray ESC, which is kept"},

	{"faults in MARC-8 that is kept", toMARC8, titled(' ', "a$b\xff\x1b b"), titled(' ', "a$b\xff\x1b b"), "offset 59 (FF)"},
	{"a code page that passes for MARC-8", Options{From: profile("UTF-8"), To: profile("MARC-8")}, titled(' ', "\xcc\xe8\xf0"), titled(' ', "\xcc\xe8\xf0"), `field "245"`},
	{"faults in a field that is kept", toMARC8, titled(' ', "né", "\xff"), titled(' ', "n\xe2e", "\xff"), "(FF)"},

	{"CP866 that is nearly UTF-8", from("CP866"), titled(' ', encoded("CP866", "Отчёт"), encoded("CP866", "секретно")), titled('a', "Отчёт", "секретно"), ""},
	{"the same in a record that says UTF-8", from("CP866"), titled('a', encoded("CP866", "Отчёт"), encoded("CP866", "секретно")), titled('a', "Отчёт", "секретно"), "says UTF-8"},
	{"Big5 that is nearly UTF-8, alone", from("Big5"), titled(' ', encoded("Big5", "嘉義")), titled('a', "嘉義"), "may be UTF-8"},
	{"MARC-8 that is nearly UTF-8", Options{}, titled(' ', "n\xe2e", "\xc3\xa1od\xe2z"), titled('a', "ne\u0301", "©Łodz\u0301"), ""},
	{"damage beside a field of UTF-8", from("latin1"), titled(' ', "Müller Caf\xc3", "né"), titled('a', "Müller Caf\ufffd", "né"), "holds UTF-8"},
	{"damage in much UTF-8", from("CP866"), titled(' ', "Война и ми\xd1"), titled('a', "Война и ми\ufffd"), "holds UTF-8"},
	{"weak evidence adds up", from("CP850"), titled(' ', "a — b", "c …"), titled('a', "a — b", "c …"), "holds UTF-8"},
	{"weak evidence alone", from("CP850"), titled(' ', "a — b"), titled('a', "a ÔÇö b"), "may be UTF-8"},
	{"both readings are odd", from("windows-1254"), titled(' ', "Lənkəran"), titled('a', "LÉ™nkÉ™ran"), "may be UTF-8"},
	{"a code page that clearly wins", from("windows-1250"), titled(' ', "P\xd3\xa3NOC"), titled('a', "PÓŁNOC"), ""},

	{"unknown codes in field 100", fromUNIMARC, unimarc("0189", "\xc2e"), unimarc("50  ", "e\u0301"), `the codes "0189"`},
	{"no place for the mark of UTF-8", from("latin1"), build(' ', "200  $a\xe9"), build(' ', "200  $aé"), "nothing marks it"},

	{"a high byte in the leader", Options{}, strings.Replace(modern, "nam", "n\xe9m", 1), strings.Replace(modern, "nam", "n m", 1), "E9 in the leader"},
	{"a high byte in a tag", from("UTF-8"), build('a', "2\xff5  $aa"), build('a', "2 5  $aa"), "FF in the tag"},
	{"a high byte in an indicator", from("CP866"), build(' ', "2451\xa0$aa"), build('a', "2451 $aa"), `A0 in an indicator of field "245"`},
	{"a letter as a subfield's code", from("CP866"), build(' ', "245  $\xa0b"), build('a', "245  $аb"), ""},

	{"a default set", Options{}, build(' ', "066  $a(N", "245  $amIR"), build('a', "066  $a(N", "245  $amIR"), `names "(N" as a default set`},
	{"a default set for G1", Options{}, build(' ', "066  $b)Q"), build('a', "066  $b)Q"), `names ")Q"`},
	{
		"066 and $6 are kept", Options{},
		build(' ', "066  $a(B$b)!E$c(N", "880  $6245-01/(N$a\x1b(NmIR"), build('a', "066  $a(B$b)!E$c(N", "880  $6245-01/(N$aМир"), "",
	},
}

// Most of these texts are valid UTF-8 by chance when they are in their code page.
var codePageTexts = map[string][]string{
	"CP866":        {"сад", "чай", "шаг 2", "уже запущен", "Война и мир"},
	"windows-1251": {"Её", "Ні", "Мир"},
	"windows-1250": {"PÓŁNOC", "PĚŠKY", "VÝŠKA", "Łódź", "čtenář"},
	"windows-1252": {"CAFÉ\u00a0: menu", "Fuß“", "Voyage à Paris", "être", "©2001", "1990–1995"},
	"GBK":          {"陆茅", "小小", "中国历史", "北京"},
	"Big5":         {"臺北", "許功蓋"},
	"Shift_JIS":    {"図書館", "表ソ"},
	"EUC-KR":       {"치킨", "도서관"},
	"ISO-2022-JP":  {"図書館"},
}

func TestACodePageIsToldFromUTF8(t *testing.T) {
	for label, texts := range codePageTexts {
		for _, text := range texts {
			want := titled('a', text)
			coded := encoded(label, text)
			if got, problems := run(t, titled(' ', coded), from(label)); got != want || problems != nil && !utf8.ValidString(coded) {
				t.Errorf("%s in %s: got %q, %v", text, label, got, problems)
			}
			if got, problems := run(t, want, from(label)); got != want || problems != nil {
				t.Errorf("%s in UTF-8 under %s: got %q, %v", text, label, got, problems)
			}
			if got, problems := run(t, titled(' ', text), from(label)); got != want || len(problems) != 1 {
				t.Errorf("%s in unmarked UTF-8 under %s: got %q, %v", text, label, got, problems)
			}
		}
	}
}

func TestALabelMustExtendASCII(t *testing.T) {
	for _, label := range []string{"UTF-16", "UTF-32BE", "IBM037", "ISO_5427"} {
		if err := Convert(io.Discard, strings.NewReader(old), from(label)); err == nil || CanRead(profile(label)) {
			t.Errorf("%s is accepted", label)
		}
	}
}

func TestUNIMARCUnderMARC8IsRecognisable(t *testing.T) {
	if err := Convert(io.Discard, strings.NewReader(unimarc("0103", "\xc2e\xff")), Options{}); !errors.Is(err, ErrUNIMARC) {
		t.Errorf("got %v", err)
	}
}

func TestStrictStopsAtEveryKindOfProblem(t *testing.T) {
	for _, c := range codingCases {
		o := c.options
		if o.From == nil {
			o = Options{From: profile("MARC-8"), To: o.To}
		}
		o.From = o.From.With(iso2022.Options{Strict: true})
		var out strings.Builder
		err := Convert(&out, strings.NewReader(c.in), o)
		if hasProblem := c.problem != ""; (err != nil) != hasProblem || (out.Len() == 0) != hasProblem {
			t.Errorf("%s: got %q, %v", c.name, &out, err)
		}
	}
}

func TestOnlyCodedDataIsOverwritten(t *testing.T) {
	authority := func(record string) string { return strings.Replace(record, "nam", "nz ", 1) }
	for _, in := range []string{
		build(' ', "1001 $aShakespeare, William, of Stratford upon Avon", "200  $aa"),
		build('a', "008x", "1001 $a1975 (Musical group), British rock band", "245  $aa"),
		authority(build('a', "1001 $aShakespeare, William")),
		authority(build('a', "1001 $aShakespeare, 1564-1616")),
		build(' ', "100  $a20240101d2024    m      y0frey0103", "200  $aa"),
	} {
		for _, o := range []Options{fromUNIMARC, from("latin1")} {
			if got, _ := run(t, in, o); len(got) != len(in) || got[leaderLength:] != in[leaderLength:] {
				t.Errorf("%q from %v gives %q", in, o.From, got)
			}
		}
	}
	for _, date := range []string{"20240101", "        ", "YYYYMMDD"} {
		dated := func(codes string) string {
			return build(' ', "100  $a"+date+"d2024    m  y0frey"+codes+"ba", "200  $aa")
		}
		if got, problems := run(t, dated("0103"), fromUNIMARC); got != dated("50  ") || problems != nil {
			t.Errorf("%q: got %q, %v", date, got, problems)
		}
	}
}
