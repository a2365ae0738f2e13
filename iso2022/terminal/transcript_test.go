package terminal

import (
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"example.com/iso2022/iso2022"
)

// spelt lets the tests write ESC [ as ^.
func spelt(s string) string { return strings.ReplaceAll(s, "^", "\x1b[") }

func transcribe(tb testing.TB, in io.Reader, o Options) (text string, warnings error) {
	tb.Helper()
	var out strings.Builder
	o.OnWarning = func(err error) { warnings = errors.Join(warnings, err) }
	if err := Transcript(&out, in, o); err != nil {
		tb.Fatal(err)
	}
	return out.String(), warnings
}

// TestUnknownSizeEqualsTrueSize reads the sessions that testdata/sessions/record.sh recorded.
// Each file's name ends with its true size.
func TestUnknownSizeEqualsTrueSize(t *testing.T) {
	paths, _ := filepath.Glob("../../testdata/sessions/*.log")
	if len(paths) < 30 {
		t.Fatalf("found %d sessions", len(paths))
	}
	var doubted []string
	for _, path := range paths {
		var size Size
		log, err := os.ReadFile(path)
		if _, scanErr := fmt.Sscanf(path[strings.LastIndexByte(path, '-'):], "-%dx%d", &size.Cols, &size.Rows); err != nil || scanErr != nil {
			t.Fatal(err, scanErr)
		}
		want, _ := transcribe(t, bytes.NewReader(log), Options{Size: size})
		got, warnings := transcribe(t, bytes.NewReader(log), Options{})
		if got != want {
			t.Errorf("%s: %v\n%s", path, warnings, got)
		}
		if errors.Is(warnings, ErrSizeUnsure) {
			doubted = append(doubted, path)
		}
	}
	if len(doubted) > len(paths)/20 {
		t.Errorf("needless warnings for %v", doubted)
	}
}

const githubStamp = "2024-05-06T07:08:09.1234567Z "

var (
	wide      = strings.Repeat("=", 300)
	scrolling = "before\r\n^?1049h^H" + strings.Repeat("inside\r\n", 9) + "^?1049lafter"
	small     = Size{20, 4}
)

var transcriptCases = []struct {
	name, in string
	options  Options
	want     string
	warning  error
}{
	{name: "a wide progress line", in: wide + " 1%\r" + wide + " 2%\n", want: wide + " 2%\n"},
	{name: "a tall redraw", in: strings.Repeat("old\n", 90) + "^90A" + strings.Repeat("new\n", 90), want: strings.Repeat("new\n", 90)},
	{name: "a line wider than any screen", in: strings.Repeat(wide, 9), want: strings.Repeat(wide, 9) + "\n"},
	{name: "Buildkite's terminal has 160 columns", in: "\x1b_bk;t=1\a" + wide + "\n^A^Jend", want: wide[:160] + "\nend\n"},
	{name: "a CR spares GitHub's time stamp", in: githubStamp + "10%\r99%\n", want: githubStamp + "99%\n"},
	{name: "two of GitHub's files, joined", in: "a\n\ufeff" + githubStamp + "10%\r99%\n", want: "a\n" + githubStamp + "99%\n"},
	{name: "tabs after % make no filler of zsh", in: "text%\t\t\t\t \r \ry", want: "yext%\n"},
	{name: "an erased row ends a join", in: "abcdefg\r^Kx", options: Options{Size: Size{5, 3}}, want: "abcde\nx\n"},
	{name: "an erased row ends a join with a row that has gone", in: "abcdefg^2K\rx", options: Options{Size: Size{5, 1}}, want: "abcde\nx\n"},
	{name: "a row that is erased in part stays joined", in: "abcdefg\b^Kx", options: Options{Size: Size{5, 3}}, want: "abcdefx\n"},
	{name: "a cleared alternate screen is dropped aloud", in: "^?1049hone^2Jtwo^?1049lend", want: "end\n", warning: ErrAlternateLeftOut},
	{name: "a program that clears its one screen as it ends", in: "^?1049h^2Jone^2J^?1049lend", want: "end\n"},
	{name: "CR ends lines", in: "one\rtwo\r\r3\r\n4\n\r5\n\r\n\r6\r", options: Options{CREndsLine: true}, want: "one\ntwo\n\n3\n4\n5\n\n6\n"},
	{name: "CR seems to end lines", in: "start\rlink up\rok\r", want: "oknk up\n", warning: ErrCRLineEnds},
	{name: "a window title", in: "\x1bkmake\x1b\\done", want: "done\n"},
	{name: "UTF-16", in: "\xff\xfe1\x00\r\x002\x00", want: "2\n"},
	{name: "the alternate screen is dropped aloud", in: scrolling, options: Options{Size: small}, want: "before\nafter\n", warning: ErrAlternateLeftOut},
	{
		name: "the alternate screen is kept", in: scrolling, options: Options{Size: small, KeepAlternate: true},
		want: "before\n" + strings.Repeat("inside\n", 9) + "after\n",
	},
	{
		name: "times of frames", in: `{"version":2,"width":9,"height":2}` + "\n" + `[1.5,"o","a\r\n"]` + "\n" + `[3661,"o","b"]`,
		options: Options{Timestamps: true}, want: "00:00:01.500 a\n01:01:01.000 b\n",
	},
	{name: "times of Buildkite", in: "\x1b_bk;t=5000\aa\n\x1b_bk;t=7250\ab", options: Options{Timestamps: true}, want: "00:00:00.000 a\n00:00:02.250 b\n"},
	{name: "no times", in: "a", options: Options{Timestamps: true}, want: "a\n", warning: ErrNoTimes},
	{
		name: "two margins", in: "^?2004h$ " + wide[:38] + " \rb\r\n^?2004l^?2004h$ " + wide[:28] + " \rc\r\n",
		want: "$ " + wide[:38] + "b\nc " + wide[:28] + "\n", warning: ErrSizeUnsure,
	},
}

func TestTranscripts(t *testing.T) {
	for _, c := range transcriptCases {
		got, warnings := transcribe(t, strings.NewReader(spelt(c.in)), c.options)
		if got != c.want || !errors.Is(warnings, c.warning) {
			t.Errorf("%s: got %q and %v, want %q and %v", c.name, got, warnings, c.want, c.warning)
		}
	}
}

// typed is a command line as readline echoes it on a screen of 70, and as it should be written.
const typed, typedLine = "$ " + command + " \r--and --its --last --words\r\n", "$ " + command + "--and --its --last --words\n"
const command = "some-command --with a-long-list --of options --that goes-past an-end"

func TestAWidthIsFoundAfterTheFirstBlock(t *testing.T) {
	filler, progress := strings.Repeat(wide+"\n", firstBlockBytes/len(wide)), strings.Repeat(wide+"\r", 9)+"\n"
	later := filler[:2*laterBlockBytes/(len(wide)+1)*(len(wide)+1)]
	got, warnings := transcribe(t, strings.NewReader(filler+later+typed+later+progress), Options{})
	if want := filler + later + typedLine + later + wide + "\n"; got != want || warnings != nil {
		t.Errorf("got %q and %v", strings.ReplaceAll(got, wide+"\n", ""), warnings)
	}
}

func TestAWidthIsFoundAfterAFullSample(t *testing.T) {
	short := strings.Repeat("a\r\n", 100000)
	if got, _ := transcribe(t, strings.NewReader(short+typed), Options{}); !strings.HasSuffix(got, "a\n"+typedLine) {
		t.Errorf("the transcript ends with %q", got[len(got)-100:])
	}
}

func TestALateAddressPutsTheHeightInDoubt(t *testing.T) {
	log := strings.Repeat(wide+"\r\n", 2*firstBlockBytes/len(wide)) + spelt("> a^12;3Hab")
	if _, warnings := transcribe(t, strings.NewReader(log), Options{}); !errors.Is(warnings, ErrSizeUnsure) {
		t.Errorf("got %v", warnings)
	}
}

func TestAWidthIsFoundWhileSomeoneTypes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		go func() {
			for _, key := range []byte("hello\r\n" + typed) {
				w.Write([]byte{key})
				time.Sleep(time.Second)
			}
			w.Close()
		}()
		if got, warnings := transcribe(t, r, Options{}); got != "hello\n"+typedLine || warnings != nil {
			t.Errorf("got %q and %v", got, warnings)
		}
	})
}

func TestALivePipeShowsFinishedLines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		lines, done := make(chan string, 9), make(chan error)
		go func() { done <- Transcript(channelWriter(lines), r, Options{}) }()
		io.WriteString(w, "one\ntwo 1%")
		first := <-lines
		time.Sleep(time.Minute)
		io.WriteString(w, "\rtwo 9%\n")
		second := <-lines
		w.Close()
		if <-done != nil || first != "one\n" || second != "two 9%\n" || len(lines) > 0 {
			t.Errorf("got %q, %q and %d more", first, second, len(lines))
		}
	})
}

func TestALivePipeShowsALineAgainOnlyIfItChanged(t *testing.T) {
	for _, c := range []struct {
		name                string
		options             Options
		first, redraw, want string
	}{
		{"spacing", Options{}, "[#    ]\n", "^A[    #]\n", "[#    ]\n[    #]\n"},
		{"indentation", Options{}, "a\n", "^A a\n", "a\n a\n"},
		{"colour", Options{Color: true}, "^31ma^m\n", "^A^32ma^m\n", "^31ma^0m\n^32ma^0m\n"},
		{"colour, after the alternate screen", Options{Color: true, KeepAlternate: true}, "a\n^?1049h", "^?1049l^A^32ma^m\n", "a\n^32ma^0m\n"},
		{"colour that is not written", Options{}, "^31ma^m\n", "^A^32ma^m\n", "a\n"},
		{"nothing that shows", Options{Color: true}, "a^Cb\n", "^A^2Ka b  \n", "a b\n"},
		{"the end of a wrapped line", Options{Size: Size{4, 4}}, "abcd1%\n", "^A2%\n", "abcd1%\nabcd2%\n"},
		{"a wrapped line that then scrolls", Options{Size: Size{4, 4}}, "abcd1%\n", "^A2%\n\n\n\n", "abcd1%\nabcd2%\n\n\n\n"},
	} {
		synctest.Test(t, func(t *testing.T) {
			r, w := io.Pipe()
			go func() {
				io.WriteString(w, spelt(c.first))
				time.Sleep(time.Minute)
				io.WriteString(w, spelt(c.redraw))
				w.Close()
			}()
			if got, _ := transcribe(t, r, c.options); got != spelt(c.want) {
				t.Errorf("%s: got %q", c.name, got)
			}
		})
	}
}

type channelWriter chan string

func (c channelWriter) Write(p []byte) (int, error) {
	c <- string(p)
	return len(p), nil
}

var (
	ownMarkup = regexp.MustCompile(`<span id="L\d+"><a class="n" href="#L\d+" aria-label="\d+"></a>|<span (class|style)="[-a-z0-9:;#(), ]*">|` +
		`<a rel="nofollow" href="(?i:https?|mailto):[^"<>]*">|<i( class="\w+")?>|<details open><summary>|</(span|a|i|summary|details)>`)
	trailingBlanks = regexp.MustCompile(` +\n`)
)

// checkTranscript checks that cutting the input into single bytes changes nothing. It also checks that
// a page has the text of the plain transcript, and no markup except the page's own.
func checkTranscript(t *testing.T, in string, keep bool) {
	o := Options{Format: Raw, KeepAlternate: keep}
	var whole, cut, page strings.Builder
	if Transcript(&whole, strings.NewReader(in), o) != nil {
		return // The input starts like a compressed file.
	}
	bytewise := struct {
		io.Reader
		io.Seeker
	}{iotest.OneByteReader(strings.NewReader(in)), strings.NewReader("")}
	if err := Transcript(&cut, bytewise, o); err != nil || cut.String() != whole.String() {
		t.Fatalf("%q: whole %q, cut %q, %v", in, &whole, &cut, err)
	}
	o.HTML = true
	err := Transcript(&page, strings.NewReader(in), o)
	_, body, _ := strings.Cut(page.String(), "<pre>\n")
	body, _, _ = strings.Cut(body, "</pre>")
	body = ownMarkup.ReplaceAllString(body, "")
	if err != nil || strings.ContainsAny(body, `<>"`) || trailingBlanks.ReplaceAllString(html.UnescapeString(body), "\n") != whole.String() {
		t.Fatalf("%q: text %q, page %q, %v", in, &whole, body, err)
	}
}

func TestRandomLogs(t *testing.T) {
	words := strings.Split(spelt("$ | |\r|\n|\r\n|\b|\t|日|e\u0301|<b>&\"|"+wide[:37]+"|^A|^30A|^9C|^999C|^H|^40;90H|^K|^J|^2J|^P|^@|^1;30r|^r|^31;44m|^m|^8m|ha:|http://|"+
		"^?2004h|^?2004l|^?1049h|^?1049l|^?7l|\x1b=|\x1bM|\x1b]8;;http://a/\"\a|\x1b]8;;javascript:x\a|\x1b_bk;t=1\a|%|"+
		"\x1b]1339;url=http://a/;content=<\a|"+githubStamp+"|##[group]|section_start:1:a\r|section_end:1:a\r|"+
		gitlab("01O ")+"|"+gitlab("01E+")+"|"+node("stdout P ")), "|")
	random := rand.New(rand.NewPCG(10, 2022))
	for i := range 1500 {
		var in strings.Builder
		for range random.IntN(60) {
			in.WriteString(words[random.IntN(len(words))])
		}
		checkTranscript(t, in.String(), i%2 == 0)
	}
}

// FuzzTranscript checks that, when no size is given, the cutting of the input changes nothing. A page must have the
// same text as the plain transcript, and no markup except its own.
func FuzzTranscript(f *testing.F) {
	for _, c := range transcriptCases {
		f.Add(spelt(c.in), c.options.KeepAlternate)
	}
	f.Fuzz(func(t *testing.T, in string, keep bool) {
		checkTranscript(t, in, keep)
		checkCost(t, in, Options{KeepAlternate: keep})
	})
}

// TestTheFastPathChangesNothing compares a log with the same log in single bytes, which are too short for a fast path.
func TestTheFastPathChangesNothing(t *testing.T) {
	words := strings.Split(spelt("ab|a long word |^m|^K|^31m|^01;32m|^44m|^8m|ha:|^38;5;9m|^4:3m|^1;8m|\t|\r|\n|\r\n|\b|é|\xff|^A|^3b|\x0e|\x0f|\x1b(0|\x1b(B|\x1b)0"), "|")
	random := rand.New(rand.NewPCG(23, 1))
	for i := range 2000 {
		var log strings.Builder
		for range 60 {
			log.WriteString(words[random.IntN(1+random.IntN(len(words)))])
		}
		var results [2]strings.Builder
		for k, in := range []io.Reader{strings.NewReader(log.String()), iotest.OneByteReader(strings.NewReader(log.String()))} {
			onFault := func(fault *iso2022.Error) { fmt.Fprintln(&results[k], fault.Offset) }
			o := Options{Format: Raw, Size: Size{40, 5}, Color: i%2 == 0, Profile: new(Options).profileFor(Raw).With(iso2022.Options{OnFault: onFault})}
			var text strings.Builder
			err := Transcript(&text, struct {
				io.Reader
				io.Seeker
			}{in, strings.NewReader("")}, o)
			fmt.Fprintln(&results[k], &text, err)
		}
		if results[0].String() != results[1].String() {
			t.Fatalf("%q gives %q, and %q in single bytes", &log, &results[0], &results[1])
		}
	}
}

func TestAShortPauseWritesLinesUnlessTheCursorHasLatelyMovedUp(t *testing.T) {
	for lines, want := range map[int]string{99: "", 100: numberLines(0, 100), 150: numberLines(0, 150)} {
		synctest.Test(t, func(t *testing.T) {
			in, program := io.Pipe()
			written, done := make(chan string, 10), make(chan error)
			go func() {
				done <- Transcript(onWrite(func(p []byte) { written <- string(p) }), in, Options{})
			}()
			if _, err := io.WriteString(program, "\x1b[A"+numberLines(0, lines)); err != nil {
				t.Fatal(err)
			}
			time.Sleep(time.Second)
			got := ""
			for len(written) > 0 {
				got += <-written
			}
			if err := errors.Join(program.Close(), <-done); err != nil || got != want {
				t.Errorf("%d lines after the move: got %q, %v", lines, got, err)
			}
		})
	}
}

func TestALittleScrollingOnTheAlternateScreenIsNotReported(t *testing.T) {
	for scrolled, want := range map[int]bool{4: false, 5: true} {
		log := "\x1b[?1049h" + numberLines(0, 9+scrolled) + "\x1b[?1049l"
		_, warnings := transcriptAndWarnings(t, log, Options{Size: Size{Cols: 80, Rows: 10}})
		if errors.Is(errors.Join(warnings...), ErrAlternateLeftOut) != want {
			t.Errorf("%d of 10 rows: got %v", scrolled, warnings)
		}
	}
}
