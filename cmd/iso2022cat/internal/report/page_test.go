package report

import (
	"bufio"
	"cmp"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"example.com/iso2022/internal/browsertest"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// pageOf returns the page of a stream that comes in pieces of a size, and the error that stopped it.
func pageOf(t *testing.T, label, in string, piece int) (string, error) {
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	out := bufio.NewWriter(&page)
	writer := NewPage(out, "<title>", p)
	joiner := stream.NewJoiner(writer.Consume)
	for ; in != "" && err == nil; in = in[min(piece, len(in)):] {
		_, err = joiner.Write([]byte(in[:min(piece, len(in))]))
	}
	if err == nil {
		err = joiner.Close()
	}
	writer.End(err)
	err = cmp.Or(out.Flush(), err)
	return page.String(), err
}

func TestAStreamsPageInChromium(t *testing.T) {
	page, _ := pageOf(t, "auto", "<img src=x>\x1b$BF|K\\\x1b(B\x1b-G\x0eSdGe\x0f\n"+strings.Repeat("a line of words\n", 200)+"\x1b-C\xa5\n", 99)
	browsertest.Probe(t, page, `
		for (const [width, theme] of [[1200, "light"], [360, "dark"]]) {
			const view = await show(width, theme), page = view.document, all = selector => [...page.querySelectorAll(selector)];
			check("the page fits in " + width, !overflows(view));
			check("the input stays text", all("img").length == 0 && place(view, "<img src=x>日本سلام"));
			const kanji = all("bdi").find(e => e.textContent == "本"), over = kanji.previousSibling.getBoundingClientRect(), under = kanji.getBoundingClientRect();
			check("a character is under its bytes", kanji.previousSibling.textContent == "4B 5C" && under.top >= over.bottom - 1 &&
				Math.abs(over.left + over.right - under.left - under.right) < 2);
			const color = e => view.getComputedStyle(e).backgroundColor, box = kanji.closest(".box");
			check("a set has its name and the legend's colour", box.firstChild.textContent.includes("JIS X 0208") &&
				all("#sets li").filter(e => color(e) == color(box)).map(e => e.textContent.includes("JIS X 0208")).join() == "true");
			const shift = all(".box").find(e => e.textContent.includes("SHIFT-OUT"));
			check("a shift shows the state: " + shift.textContent, /G0ASCII.*GL GR→G1.*Arabic.*G2–G3–$/.test(shift.textContent));
			check("the legend explains the dash", all("#sets li").at(-1).textContent.includes("unknown"));
			check("the legend is above the stream", page.getElementById("sets").getBoundingClientRect().top < all("section")[0].getBoundingClientRect().top);
			all("#faults a")[0].click();
			await settle();
			const fault = page.querySelector(":target"), top = fault.getBoundingClientRect().top;
			check("a fault's link lands, at " + top, fault.textContent.includes("A5") && 0 <= top && top < 400);
		}`)
}

func TestAPageNamesWhatReadsEachByte(t *testing.T) {
	tags := regexp.MustCompile(`(<[^>]*>|\s)+`)
	for _, c := range []struct{ label, in, want string }{
		{"MARC-8", "a\xe2e", "ASCII 61 a extended Latin + ASCII E2 65 e\u0301 "},
		{"ISO_6937", "a\xc2e", "ASCII ISO-IR-6, bytes: 2 ISO 6937 supplementary ISO-IR-156, bytes: 1 "},
		{"IBM037", "\xc1\xc2", "G3 – GL GR→ IBM037 IBM037 C1 A C2 B "},
		{"KOI8-R", "\xc1", "GL→ G0 ASCII G1 – G2 – G3 – GR→ KOI8-R KOI8-R C1 а "},
		{"terminal:latin1", "\xe9", "G3 – GR→ Latin-1"},
		{"auto", "\x1b-A", "GR→ UTF-8 designate G1 1B 2D 41 ISO-IR-100 GL→ G0 ASCII GR→ G1 Latin-1"},
		{"auto", "\x1b[1;31m\x1b[?25l\x1b7", "SGR 1;31 1B 5B 31 3B 33 31 6D SELECT GRAPHIC RENDITION DECRST 25 1B 5B 3F 32 35 6C RESET PRIVATE MODE DECSC "},
		{"ISO-2022", "\x1b\"B", "designate C1 1B 22 42 ISO-IR 67 or 124, ISO 6630 "},
		{"ISO-2022", "\x1b J\x1b[1 k", "announcer 1B 20 4A a 7-bit code SCP 1 1B 5B 31 20 6B SELECT CHARACTER PATH "},
		{"auto", "one\ttwo", " one two "},
		{"auto", "wo\x00r\ad\x1fnext", " word next "},
	} {
		page, err := pageOf(t, c.label, c.in, 99)
		_, body, _ := strings.Cut(page, "<body>")
		if text := tags.ReplaceAllString(body, " "); err != nil || !strings.Contains(text, c.want) {
			t.Errorf("%s %q gives %q, %v", c.label, c.in, text, err)
		}
	}
}

func TestAPageSaysWhenItStops(t *testing.T) {
	for size, want := range map[int]error{MaxPageInput: nil, MaxPageInput + 1: ErrPageLimit} {
		page, err := pageOf(t, "auto", strings.Repeat("a", size), 5000)
		if err != want || strings.Contains(page, "not the whole stream") != (want != nil) || strings.Count(page, "<code>61</code>") != MaxPageInput {
			t.Errorf("%d bytes: %v", size, err)
		}
	}
}

var (
	hexOfACell = regexp.MustCompile(`<code>([^<]*)</code>`)
	ownTags    = regexp.MustCompile(`</?(h1|h2|small|section|div|b|span|code|bdi|table|tr|td|th|p|header|ul|ol|li|a|body|html)( [-a-z]+="[-#\w ]*")*>`)
)

// checkPage checks that a page shows every byte once, has only its own markup, and does not depend on how the stream is cut.
func checkPage(t *testing.T, in string, label uint8) {
	name := []string{"auto", "MARC-8", "UTF-16", "arib:caption", "UTF-7", "EUC-JP"}[label%6]
	page, err := pageOf(t, name, in, 1<<20)
	if err != nil {
		return // The page has reached its limit.
	}
	var shown []string
	for _, cell := range hexOfACell.FindAllStringSubmatch(page, -1) {
		shown = append(shown, strings.Fields(cell[1])...)
	}
	_, body, _ := strings.Cut(page, "<body>")
	cut, _ := pageOf(t, name, in, 1)
	if strings.Join(shown, " ") != fmt.Sprintf("% X", in) || strings.ContainsAny(ownTags.ReplaceAllString(body, ""), `<>"`) || cut != page {
		t.Fatalf("%s %q gives %s", name, in, body)
	}
}

func TestRandomPages(t *testing.T) {
	words := strings.Split("a|<|\"|\n|\x1b|$B|(B|-G|N|[1m|]0;|\a|%G|%/1|\x0e|\x0f|\xe2|\xa4\xa2|é|+|\x00|\x1d", "|")
	random := rand.New(rand.NewPCG(23, 2))
	for i := range 1000 {
		in := ""
		for range random.IntN(30) {
			in += words[random.IntN(len(words))]
		}
		checkPage(t, in, uint8(i))
	}
}

func FuzzPage(f *testing.F) {
	f.Add("a\x1b$BF|\x1b(B<\xff", uint8(0))
	f.Fuzz(checkPage)
}
