package terminal

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// probe is a script that reports, in the page's title, how the browser laid the page out.
const probe = `<script>
const lines = [...document.querySelectorAll("pre>span")];
const end = line => {
	const range = document.createRange();
	range.selectNodeContents(line);
	return Math.round(range.getBoundingClientRect().right);
};
const red = getComputedStyle(lines[4].querySelector("span"));
document.title = ["box edges", new Set(lines.slice(0, 4).map(end)).size,
	"heights", new Set(lines.map(line => line.offsetHeight)).size,
	"weight", red.fontWeight, "coloured", red.color != getComputedStyle(document.body).color,
	"links", [...document.querySelectorAll("a:not(.n)")].map(a => a.href).join(),
	"elements from the log", document.querySelectorAll("img,b").length,
	"anchor", document.getElementById("L5").textContent].join(" ");
</script>`

func TestPageInChromium(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium")
	}
	page, _ := transcribe(t, strings.NewReader(spelt("┌──────┐\n│日本語│\n│ab✔🚀e\u0301│\n└──────┘\n^1;31mred^m\n<img src=x onerror=alert(1)></pre><b>\n"+
		"\x1b]8;;https://example.com/?a=\"1\"\ahere\x1b]8;;\a \x1b]8;;javascript:alert(1)\athere\n")), Options{HTML: true, Title: "</title><b>"})
	if strings.Contains(page, "<script") {
		t.Error("the page has a script")
	}
	// The page's own policy would stop the probe.
	page = strings.Replace(page, "default-src 'none';", "default-src 'none'; script-src 'unsafe-inline';", 1)
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page+probe), 0o666); err != nil {
		t.Fatal(err)
	}
	profile, err := os.MkdirTemp("", "chromium")
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(profile) // t.TempDir would fail the test if the browser's processes were still writing there.
	args := strings.Fields("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom")
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	dom, err := exec.CommandContext(t.Context(), chromium, append(args, "--user-data-dir="+profile, "file://"+path)...).Output()
	const want = "<title>box edges 1 heights 1 weight 700 coloured true links https://example.com/?a=%221%22 elements from the log 0 anchor red</title>"
	if got := regexp.MustCompile("<title>.*</title>").Find(dom); err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}
