package terminal

import (
	"fmt"
	"strings"
	"testing"

	"example.com/iso2022/internal/browsertest"
)

func pageOf(t *testing.T, log string) string {
	page, _ := transcribe(t, strings.NewReader(spelt(log)), Options{HTML: true, Title: "</title><b>"})
	return page
}

func TestAPageReadsAsText(t *testing.T) {
	page := pageOf(t, "^1;31mFAIL^m: test\n"+
		"┌────────┐\n│日本^32m語^m ｱ│\n│한✔🚀e\u0301⠋a│\n└────────┘\n"+
		"^31mسلام^m ^32mعال^34mم^m\nسلام عالم\n\n"+
		"<img src=x onerror=alert(1)></pre><b>\n"+
		"\x1b]8;;https://example.com/?a=\"1\"\ahere\x1b]8;;\a \x1b]8;;javascript:alert(1)\athere\x1b]8;;\a (http://^1ma^m.example/b).\n")
	browsertest.Probe(t, page, `
		const view = await show(800, "dark"), line = n => view.document.getElementById("L" + n);
		for (const text of ["FAIL: test", "│日本語 ｱ│", "한✔🚀", "سلام عالم"]) check("a search finds " + text, place(view, text));
		const edges = ["─┐", "ｱ│", "a│", "─┘"].map(text => place(view, text).right);
		check("the box's edges align: " + edges, Math.max(...edges) - Math.min(...edges) < 0.5);
		check("the box's rows have one height", new Set([2, 3, 4, 5].map(n => line(n).offsetHeight)).size == 1);

		const lefts = n => {
			const walker = view.document.createTreeWalker(line(n), NodeFilter.SHOW_TEXT), range = view.document.createRange(), all = [];
			for (let node; node = walker.nextNode();) for (let i = 0; i < node.length; i++) {
				range.setStart(node, i);
				range.setEnd(node, i + 1);
				all.push(Math.round(range.getBoundingClientRect().left));
			}
			return all.join();
		};
		check("coloured Arabic stands as plain Arabic does: " + lefts(6) + " and " + lefts(7), lefts(6) == lefts(7));

		view.getSelection().setBaseAndExtent(line(1), 0, line(10), 0);
		const copied = view.getSelection().toString();
		check("a copy has the text alone: " + copied, copied.startsWith("FAIL: test\n┌────────┐\n│日本語 ｱ│\n") && copied.includes("عالم\n\n<img"));
		check("the log adds no element", view.document.querySelectorAll("img,b").length == 0);
		const links = [...view.document.querySelectorAll("a:not(.n)")].map(a => a.href).join();
		check("the links are " + links, links == "https://example.com/?a=%221%22,http://a.example/b");`)
}

func TestATableKeepsItsColumns(t *testing.T) {
	page := pageOf(t, "│ name │ size │ end │\n│ سلام │ 12   │ ^31mعال^m │\n| عالم | كلمة | 345 |\n│ 👨‍💻 │ 👍🏽 │ 678 │\n  שלום | עולם | 9\n")
	browsertest.Probe(t, page, `
		const view = await show(800, "light"), left = text => place(view, text).left;
		for (const [text, heading] of [["سلام", "name"], ["12", "size"], ["عالم", "name"], ["كلمة", "size"], ["345", "end"], ["678", "end"]])
			check(text + " is under " + heading + ": " + left(text) + ", " + left(heading), Math.abs(left(text) - left(heading)) < 1);
		check("cells with no outer border keep their order", left("שלום") < left("עולם") && left("עולם") < left("9"));
		check("a search goes across a border", place(view, "سلام │ 12"));
		check("an emoji sequence is one picture", [...view.document.querySelectorAll("#L4 i")].map(e => e.textContent).join() == "👨‍💻,👍🏽");
		view.getSelection().selectAllChildren(view.document.getElementById("L3"));
		check("a copy has no mark", view.getSelection().toString().trim() == "| عالم | كلمة | 345 |");`)
}

func TestNoColourOfAPageVanishes(t *testing.T) {
	var log strings.Builder
	for i := range 256 {
		fmt.Fprintf(&log, "^38;5;%dma^2ma^22;7ma^27;48;5;%[1]dma^39ma^m ", i)
	}
	browsertest.Probe(t, pageOf(t, log.String()+"^7ma^0;2ma^0;1;30ma^0;47m▌ note:  text"), `
		const light = color => color.match(/\d+/g).slice(0, 3).map(v => v / 255).map(v => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
			.reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
		for (const theme of ["light", "dark"]) {
			const view = await show(800, theme), page = view.getComputedStyle(view.document.body).backgroundColor;
			check("the page is " + theme, light(page) > 0.5 == (theme == "light"));
			const spans = view.document.querySelectorAll("#L1 span");
			check("there are coloured spans", spans.length > 1000);
			for (const span of spans) {
				const style = view.getComputedStyle(span), hasOwn = !style.backgroundColor.startsWith("rgba");
				const ratio = light(style.color) / light(hasOwn ? style.backgroundColor : page);
				check(span.outerHTML + " is legible in " + theme, Math.max(ratio, 1 / ratio) >= (hasOwn ? 3 : 4.5));
			}
		}`)
}

func TestALongPageOnAPhone(t *testing.T) {
	long := strings.Repeat("^32mword^m"+strings.Repeat("x", 90)+"\n", 3000)
	page := pageOf(t, "##[group]Title\n"+long+"|"+strings.Repeat(" a |", 40)+"\n##[endgroup]\n"+long+"^31mlast^m words\n+ "+strings.Repeat("a ", 60)+"g++\n")
	browsertest.Probe(t, page, `
		const view = await show(360, "light", "#L4500"), line = n => view.document.getElementById("L" + n);
		const top = line(4500).getBoundingClientRect().top;
		check("the anchor lands, at " + top, 0 <= top && top < 200);
		check("a long line wraps", line(4500).offsetHeight > 2 * line(1).offsetHeight && !overflows(view));
		check("far lines are not laid out", !line(1500).checkVisibility({contentVisibilityAuto: true}));
		check("a search finds a far line", place(view, "last words"));
		line(3002).scrollIntoView();
		await settle();
		check("a table does not wrap", line(3002).offsetHeight <= line(1).offsetHeight && !overflows(view));
		check("a shell's trace is no table", !line(6005).closest(".table"));
		const section = view.document.querySelector("details");
		check("a section starts open", section.open);
		section.querySelector("summary").click();
		check("a section folds", section.offsetHeight == line(1).offsetHeight);`)
}

func TestAScreenDoesNotWrap(t *testing.T) {
	s := NewScreen(Options{HTML: true})
	fmt.Fprint(s, strings.Repeat("word ", 15)+"\r\nb")
	var page strings.Builder
	if _, err := s.WriteTo(&page); err != nil {
		t.Fatal(err)
	}
	browsertest.Probe(t, page.String(), `
		const view = await show(360, "light"), height = n => view.document.getElementById("L" + n).offsetHeight;
		check("the rows have one height, and the page scrolls", height(1) == height(2) && height(2) == height(3) && overflows(view));`)
}
