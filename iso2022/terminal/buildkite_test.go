package terminal

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestBuildkitesLinksAndImagesShowTheirText(t *testing.T) {
	long := strings.Repeat("é", 8<<10)
	for element, want := range map[string]string{
		"1339;url=https://a.test/;content=the log\a":        "the log",
		"1339;CONTENT=журнал;url=artifact://b\x1b\\":        "журнал",
		"1339;url=https://a.test/?q=1\u009c":                "https://a.test/?q=1",
		"1339;url='https://a.test/;b';content=\a":           "https://a.test/;b",
		`1339;url=b;content="x; 'y'"` + "\a":                "x; 'y'",
		`1339;content=it's a\;b\\;url=c` + "\a":             `it's a;b\`,
		"1339;url=b;content=c\r\nd\a":                       "c  d",
		"1339;url=b;content=c\xffd\a":                       "c\ufffdd",
		"1339;url=b;content=cut off\x1b[m":                  "cut off",
		"1339;url=" + long + long + ";content=c\a":          "c",
		"1339;url=b;content=a" + long + "é\a":               "a" + long + "…",
		"1339;url=b;content=" + long + "a\a":                long + "…",
		"1338;url=artifact://b.png;alt='A chart';width=9\a": "A chart",
		"1338;url=artifact://b.png\a":                       "artifact://b.png",
		"1337;File=inline=1;alt=A chart:QUJD\a":             "A chart",
		"1337;File=name=YS5naWY=;inline=1:QUJD\a":           "",
		"1337;CurrentDir=/a\a":                              "",
		"13390;url=b\a":                                     "",
		"0;1339;url=b\a":                                    "",
	} {
		log := "<\x1b]" + element + ">\n"
		whole, _ := transcribe(t, strings.NewReader(log), Options{})
		cut, _ := transcribe(t, iotest.OneByteReader(strings.NewReader(log)), Options{Size: Size{80, 24}})
		if want = "<" + want + ">\n"; whole != want || cut != want {
			t.Errorf("%.80q gives %.80q whole, and %.80q byte by byte", element, whole, cut)
		}
	}
}

func TestBuildkitesLinksAreLinksOfOSC8(t *testing.T) {
	const text = `<b>&"`
	addresses := map[string]bool{`https://a.test/"b`: true, "javascript:b": false, "artifact://b": false}
	for address, isLink := range addresses {
		for _, o := range []Options{{HTML: true}, {Color: true}, {}} {
			got, _ := transcribe(t, strings.NewReader("\x1b]1339;url="+address+";content="+text+"\a.\n"), o)
			want, _ := transcribe(t, strings.NewReader("\x1b]8;;"+address+"\a"+text+"\x1b]8;;\a.\n"), o)
			if got != want || strings.Contains(got, `href="`+address[:8]) != (isLink && o.HTML) {
				t.Errorf("%s with %+v: got %q", address, o, got)
			}
		}
	}
}

func TestAScreenAndAPlayerShowTheTextOfBuildkitesLinks(t *testing.T) {
	const log, want = "<\x1b]1339;url=https://a.test/;content=the\x1b\\ \x1b]1338;url=b;alt=l\tog\a>", "<the l og>"
	var drawn, played strings.Builder
	screen := NewScreen(Options{Size: Size{20, 1}})
	if _, err := io.WriteString(screen, log); err != nil {
		t.Fatal(err)
	}
	if _, err := screen.WriteTo(&drawn); err != nil || drawn.String() != want+"\n" {
		t.Errorf("the screen has %q; %v", &drawn, err)
	}
	recording, err := Open(strings.NewReader(log), Options{})
	if err == nil {
		err = new(Player).Play(t.Context(), &played, recording)
	}
	if err != nil || played.String() != want {
		t.Errorf("the player wrote %q; %v", &played, err)
	}
}

func TestStampsNeitherGoBackNorOverflow(t *testing.T) {
	stamp := func(milliseconds string) string { return "\x1b_bk;t=" + milliseconds + "\a" }
	log := stamp("1000") + "a\n" + stamp("3000") + "b\n" + stamp("2000") + "c\n" + stamp("20000000000000") + "d\n"
	const want = "00:00:00.000 a\n00:00:02.000 b\n00:00:02.000 c\n00:00:02.000 d\n"
	if got, _ := transcriptAndWarnings(t, log, Options{Timestamps: true}); got != want {
		t.Errorf("got %q", got)
	}
}
