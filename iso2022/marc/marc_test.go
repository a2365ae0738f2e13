package marc

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
)

// build makes a record from the given fields. Each field starts with its tag, and has $ for the subfield mark.
func build(coding byte, fields ...string) string {
	var directory, data string
	for _, f := range fields {
		directory += fmt.Sprintf("%s%04d%05d", f[:3], len(f)-2, len(data))
		data += strings.NewReplacer("\x1b$", "\x1b$", "$", "\x1f").Replace(f[3:]) + "\x1e"
	}
	base := 25 + len(directory)
	return fmt.Sprintf("%05dnam %c22%05d   4500%s\x1e%s\x1d", base+len(data)+1, coding, base, directory, data)
}

func unimarc(sets, title string) string {
	return build(' ', "100  $a20240101d2024    m  y0frey"+sets+"    ba", "200  $a"+title)
}

func profile(label string) *iso2022.Profile {
	p, err := iso2022.Lookup(label)
	if err != nil {
		panic(err)
	}
	return p
}

func from(label string) Options { return Options{From: profile(label)} }

func run(t *testing.T, in string, o Options) (out string, problems []*RecordError) {
	t.Helper()
	var b strings.Builder
	o.OnProblem = func(e *RecordError) { problems = append(problems, e) }
	if err := Convert(&b, iotest.HalfReader(strings.NewReader(in)), o); err != nil {
		t.Fatal(err)
	}
	return b.String(), problems
}

var (
	old         = build(' ', "001x1", "24510$aCaf\xe2e$b\x1b(NmIR\x1b(B$c\x1b$1!0!\x1b(B")
	modern      = build('a', "001x1", "24510$aCafe\u0301$bМир$c一")
	toMARC8     = Options{To: profile("MARC-8")}
	fromUNIMARC = Options{From: profile("unimarc")}
	second      = fmt.Sprintf("record 2, at offset %d", len(old))
)

// conversion is a case whose input has at most one record with a problem.
type conversion struct {
	name     string
	options  Options
	in, want string
	problem  string // a part of the problem's message
}

var cases = []conversion{
	{name: "to UTF-8, and UTF-8 passed on", in: old + modern, want: modern + modern},
	{name: "to MARC-8, and MARC-8 passed on", options: toMARC8, in: modern + old, want: old + old},
	{name: "filler between records", in: "\uFEFF" + old + "\r\n" + old + "\n\x1a", want: modern + modern},
	{name: "spare terminators", in: "\x1d" + old + "\x1d\n\x1d" + old + "\x1d\x1d\x00", want: modern + modern},
	{name: "a length with blanks", in: "   " + old[3:], want: modern, problem: `length as "   ` + old[3:5] + `", which is not five digits`},
	{name: "a start with blanks", in: old[:12] + "   " + old[15:], want: modern, problem: `data as "   49", which is not five digits`},
	{
		name: "NFC spares a subfield's code", options: Options{NFC: true},
		in: build('a', "245  $a\u0301e\u0301"), want: build('a', "245  $a\u0301é"),
	},
	{name: "lossless out", options: Options{To: profile("MARC-8-lossless")}, in: build('a', "245  $a’"), want: build(' ', "245  $a&#x2019;")},
	{name: "lossless in", options: Options{From: profile("MARC-8-lossless")}, in: build(' ', "245  $a&#x2019;"), want: build('a', "245  $a’")},
	{
		name: "UNIMARC takes its sets from field 100", options: fromUNIMARC,
		in: unimarc("0103", "\xc2e") + unimarc("0102", "\xc1$b\xc2"), want: unimarc("50  ", "e\u0301") + unimarc("50  ", "а$bб"),
	},
	{
		name: "UNIMARC's shifts last to the end of the field", options: fromUNIMARC,
		in: unimarc("0102", "\x0eA$bB$cC\xff"), want: unimarc("50  ", "а$bб$cц\ufffd"), problem: "offset 102 (FF)",
	},
	{name: "UTF-8 that claims ISO 5426", options: fromUNIMARC, in: unimarc("0103", "é") + unimarc("50  ", "é"), want: unimarc("50  ", "é") + unimarc("50  ", "é")},
	{name: "no field 100", options: fromUNIMARC, in: build(' ', "200  $a\xc2e"), want: build(' ', "200  $ae\u0301"), problem: "no field 100"},
	{name: "a lacking character", options: toMARC8, in: build('a', "245  $a’") + modern, want: old, problem: `is left out: field "245"`},
	{name: "a fault", in: build(' ', "245  $a\xff"), want: build('a', "245  $a\ufffd"), problem: "offset 41 (FF)"},
	{name: "UTF-8 under a blank leader", in: build(' ', "245  $aé"), want: build('a', "245  $aé"), problem: "holds UTF-8"},
	{name: "MARC-8 under Unicode's leader", in: build('a', "245  $a\xe2e"), want: build('a', "245  $ae\u0301"), problem: "says UTF-8"},
	{name: "a wrong length", in: old + "00099" + old[5:] + old, want: modern + modern + modern, problem: second + ": its leader says 99"},
	{name: "a wrong directory", in: old + strings.Replace(old, "0010003", "0010004", 1) + old, want: modern + modern + modern, problem: second},
	{name: "no terminator", in: old + old[:50] + old, want: modern + modern, problem: second + ", is left out: it is cut short"},
	{name: "cut short", in: old + old[:50], want: modern, problem: second},
	{name: "endless junk", in: old + strings.Repeat("x", 5*MaxRecord) + old, want: modern + modern, problem: second},
	{name: "a field outgrows", in: old + build(' ', "500  $a"+strings.Repeat("\xa1", 5000)), want: modern, problem: "grows to 10005"},
	{
		name: "a record outgrows", in: build(' ', strings.Split(strings.Repeat("|500  $a"+strings.Repeat("\xa1", 4900), 11)[1:], "|")...) + old,
		want: modern, problem: "a record may have 99999",
	},
}

func TestConvert(t *testing.T) {
	for _, c := range slices.Concat(cases, codingCases) {
		got, problems := run(t, c.in, c.options)
		if got != c.want || len(problems) != min(len(c.problem), 1) || !strings.Contains(fmt.Sprint(problems), c.problem) {
			t.Errorf("%s: got %.200q, %v", c.name, got, problems)
		}
		if !Detect([]byte(c.in[:HeadLength])) {
			t.Errorf("%s is not detected", c.name)
		}
	}
	if Detect([]byte("0123456789220002500045000000000000000100")) || Detect([]byte("12345 is a number, and this is plain text.")) {
		t.Error("text is taken for a record")
	}
}

func TestProblemsAreNeverSilent(t *testing.T) {
	var lenient, strict strings.Builder
	in := old + "junk\x1d" + old
	lenientErr := Convert(&lenient, strings.NewReader(in), Options{})
	strictErr := Convert(&strict, strings.NewReader(in), Options{From: profile("MARC-8").With(iso2022.Options{Strict: true})})
	for _, err := range []error{lenientErr, strictErr} {
		if e, ok := errors.AsType[*RecordError](err); !ok || e.Record != 2 {
			t.Errorf("got %v", err)
		}
	}
	if lenient.String() != modern+modern || strict.String() != modern {
		t.Errorf("got %q and %q", &lenient, &strict)
	}
}

var everyKindOfConversion = []Options{
	{}, {NFC: true}, toMARC8, fromUNIMARC, from("UTF-8"), from("latin1"), from("GBK"), from("ISO-2022-JP"),
	{From: profile("CP866"), To: profile("MARC-8")},
}

// checkOutput checks that every record that Convert writes is well formed, that output in UTF-8 is valid, that no
// fault is replaced in silence, and that a good record survives whatever bytes come before it.
func checkOutput(t *testing.T, in string) {
	for _, o := range everyKindOfConversion {
		out, _ := run(t, in+"\x1d"+modern, o)
		want, _ := run(t, modern, o)
		if o.To == nil && !utf8.ValidString(out) {
			t.Fatalf("%q from %v gives invalid UTF-8: %q", in, o.From, out)
		}
		alone, problemsAlone := run(t, in, o)
		if len(problemsAlone) == 0 && strings.Count(alone, "\ufffd") > strings.Count(in, "\ufffd") {
			t.Fatalf("%q from %v gives %q in silence", in, o.From, alone)
		}
		for b := range bytes.SplitAfterSeq([]byte(out), []byte{recordEnd}) {
			if len(b) > 0 && errors.Join(new(record).parse(b)) != nil {
				t.Fatalf("%q gives %q", in, b)
			}
		}
		if want == "" || !strings.HasSuffix(out, want) {
			t.Fatalf("%q gives %q", in, out)
		}
	}
}

func TestRandomDamage(t *testing.T) {
	random := rand.New(rand.NewPCG(27, 9))
	for range 500 {
		in := []byte(old + modern + unimarc("0103", "\xc2e"))
		for range 1 + random.IntN(3) {
			const bytes = "0019 a\x1b\x1d\x1e\x1f\xe2\xc3\xa9\xff"
			in[random.IntN(len(in))] = bytes[random.IntN(len(bytes))]
		}
		checkOutput(t, string(in))
	}
}

// FuzzConvert checks that every record written is well formed, that UTF-8 output is valid, that no fault is replaced in
// silence, and that a good record survives any damage before it.
func FuzzConvert(f *testing.F) {
	for _, c := range slices.Concat(cases, codingCases) {
		f.Add(c.in[:min(len(c.in), 400)])
	}
	f.Fuzz(func(t *testing.T, in string) {
		checkOutput(t, in)
		checkCost(t, in)
	})
}

func TestAgreesWithYaz(t *testing.T) {
	if _, err := exec.LookPath("yaz-marcdump"); err != nil {
		t.Skip("needs yaz-marcdump")
	}
	ours, _ := run(t, modern+build('a', "100  $aDvor\u030ca\u0301k, Łukasz", "880  $aשלום$bH₂O"), toMARC8)
	path := filepath.Join(t.TempDir(), "records")
	if err := os.WriteFile(path, []byte(ours), 0o666); err != nil {
		t.Fatal(err)
	}
	// yaz-marcdump may complain on standard output or on standard error, so both are captured.
	theirs, err := exec.Command("yaz-marcdump", "-f", "MARC-8", "-t", "UTF-8", "-o", "marc", "-l", "9=97", path).CombinedOutput()
	if back, _ := run(t, ours, Options{}); err != nil || string(theirs) != back {
		t.Errorf("yaz gives %q, %v; we give %q", theirs, err, back)
	}
}

func TestStrictOnTheTargetStopsAtTheFirstProblem(t *testing.T) {
	var out strings.Builder
	to := profile("MARC-8").With(iso2022.Options{Strict: true})
	err := Convert(&out, strings.NewReader(modern+build('a', "245  $a’")+modern), Options{To: to, OnProblem: func(*RecordError) {}})
	if e, ok := errors.AsType[*RecordError](err); !ok || e.Record != 2 || out.String() != old {
		t.Errorf("got %q, %v", &out, err)
	}
}

func TestAZeroProfileIsRefused(t *testing.T) {
	for _, o := range []Options{{From: new(iso2022.Profile)}, {To: new(iso2022.Profile)}} {
		if err := Convert(io.Discard, strings.NewReader(old), o); !strings.Contains(fmt.Sprint(err), "Lookup") {
			t.Errorf("got %v", err)
		}
	}
}
