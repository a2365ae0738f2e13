package render

import (
	"strings"
	"testing"
	"time"

	"example.com/iso2022/iso2022/terminal/internal/logtest"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// csi lets the tables write ESC [ as ^ and a line end as |.
var csi = strings.NewReplacer("^", "\x1b[", "|", "\n")

// drawn returns a screen of 5 columns on which log has been drawn, 61.5 seconds after the start.
func drawn(t *testing.T, rows int, log string) *screen.Screen {
	t.Helper()
	s := screen.New(5, rows, screen.Options{Styled: true, LineFeed: screen.Returns})
	s.SetTime(61500 * time.Millisecond)
	logtest.Play(t, strings.NewReader(csi.Replace(log)), s.Apply)
	return s
}

// writeRows writes every row of s, and so joins the wrapped rows.
func writeRows(t *testing.T, s *screen.Screen, o Options) (string, error) {
	var out strings.Builder
	w := NewWriter(t.Context(), &out, o)
	for _, row := range s.Rows() {
		w.WriteRow(s, row)
	}
	err := w.Close()
	return out.String(), err
}

func TestColor(t *testing.T) {
	for in, want := range map[string]string{
		"^31ma^1mb^22;39mc":                 "^31ma^0m^1;31mb^0mc|",
		"^38;5;208;48;2;1;2;3;4ma":          "^4;38;5;208;48;2;1;2;3ma^0m|",
		"^38:2::1:2:999;4:3;58;5;1;104ma  ": "^4;38;2;1;2;255;104ma^0m|",
		"^44m^2X^m^3Ga^38m^38;5mb":          "^44m  ^0mab|",
	} {
		if got, _ := writeRows(t, drawn(t, 1, in), Options{Form: ANSI}); got != csi.Replace(want) {
			t.Errorf("%q: got %q", in, got)
		}
	}
}

func TestWrappedRowsAreJoinedAndOnlyTheLastBlanksAreTrimmed(t *testing.T) {
	for in, want := range map[string]string{
		"ab        c  ": "ab        c|",
		"ab           ": "ab|",
		"abcd日本語x":      "abcd日本語x|",
	} {
		if got, err := writeRows(t, drawn(t, 3, in), Options{}); got != csi.Replace(want) || err != nil {
			t.Errorf("%q: got %q, %v", in, got, err)
		}
	}
}

func TestALineHasOneTimeAndNoBlankAfterALoneTime(t *testing.T) {
	const want = "00:01:01.500\n00:01:01.500 abcdef\n"
	if got, err := writeRows(t, drawn(t, 3, "|abcdef"), Options{Timestamps: true}); got != want || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestTheLinesOfAPage(t *testing.T) {
	for in, want := range map[string]string{
		`<&">`:                             "&lt;&amp;&quot;&gt;",
		"日─é✔🚀":                            `<i class="w1">日</i>─é<i>✔</i><i class="e">🚀</i>`,
		"日本 ✔":                             "日本 ✔",
		"^1;31ma":                          `<span class="c9 b">a</span>`,
		"^48;5;232m ":                      `<span style="color:#d4d4d4;background:#080808;"> </span>`,
		"\x1b]8;;http://a/\"\aa\x1b]8;;\a": `<a rel="nofollow" href="http://a/&quot;">a</a>`,
		"http://^32ma^m/&":                 `<a rel="nofollow" href="http://a/&amp;">http://<span class="c2">a</span>/&amp;</a>`,
	} {
		page, err := writeRows(t, drawn(t, 3, in), Options{Form: HTML})
		_, got, _ := strings.Cut(page, `aria-label="1"></a>`)
		if !strings.HasPrefix(got, want+"\n</span>") || err != nil {
			t.Errorf("%q: got %q, %v", in, got, err)
		}
	}
}

func TestPlainAddresses(t *testing.T) {
	for line, want := range map[string]string{
		"see https://a.b/c?d=e&f#g, or <http://h>.":               "https://a.b/c?d=e&f#g http://h",
		"(https://a/B_(c)) [x](http://d/e) 'http://f'":            "https://a/B_(c) http://d/e http://f",
		"http://a/日本。 http://b.jpです":                              "http://a/日本 http://b.jp",
		"[http://a/x](http://b/y) 'http://c/z','http://d/'":       "http://a/x http://b/y http://c/z http://d/",
		"http://a/1,2,https://b/it's http://[::1]:80/?u=http://c": "http://a/1,2 https://b/it's http://[::1]:80/?u=http://c",
		"詳細はhttp://a/docsを参照 と、http://b/日本 http://c/C言語":          "http://a/docs http://b/日本 http://c/C言語",
		"「http://a/JIS漢字」 🔗http://b/C言語 はhttp://c/Köln":           "http://a/JIS漢字 http://b/C言語 http://c/Köln",
		"ftp://a http:// http://exаmple.com http://a/long…":       "",
	} {
		var got []string
		for _, s := range appendAddresses(nil, []byte(line), false) {
			got = append(got, s.address)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q", line, got)
		}
	}
}

func TestAnAddressThatAScreenCutsIsNoLink(t *testing.T) {
	s := screen.New(10, 2, screen.Options{Styled: true})
	logtest.Play(t, strings.NewReader("http://a.example"), s.Apply)
	var page strings.Builder
	w := NewWriter(t.Context(), &page, Options{Form: HTML})
	w.WriteScreen(s)
	if err := w.Close(); err != nil || !strings.Contains(page.String(), "</a>http://a.e\n") {
		t.Errorf("got %s, %v", &page, err)
	}
}

func TestOutputThatIsCutClosesItsColour(t *testing.T) {
	var failures []error
	o := Options{Form: ANSI, MaxOutput: 13, OnFailure: func(err error) { failures = append(failures, err) }}
	got, err := writeRows(t, drawn(t, 1, "^31m日本"), o)
	if got != csi.Replace("^31m日^0m") || err != ErrOutputLimit || len(failures) != 1 {
		t.Errorf("got %q, %v and the failures %v", got, err, failures)
	}
}
