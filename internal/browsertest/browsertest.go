// Package browsertest lets a test look at a page in Chromium.
package browsertest

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// frame shows the page, which may have no script of its own, and runs a probe on it from outside.
const frame = `<!DOCTYPE html><meta charset="utf-8"><body style="margin:0"><script>
// show loads the page at a width and in a theme, perhaps with an anchor, and returns its window.
async function show(width, theme, anchor = "") {
	const frame = document.createElement("iframe");
	frame.style = "border:0;height:400px;width:" + width + "px;color-scheme:" + theme;
	frame.src = "/page" + anchor;
	document.body.replaceChildren(frame);
	await new Promise(done => frame.onload = done);
	await settle();
	return frame.contentWindow;
}
async function settle() {
	for (let i = 0; i < 20; i++) await new Promise(requestAnimationFrame);
}
// place returns the rectangle of the first hit of a search, or null.
function place(view, text) {
	view.getSelection().empty();
	return view.find(text, true) ? view.getSelection().getRangeAt(0).getBoundingClientRect() : null;
}
// overflows reports whether the page scrolls sideways.
const overflows = view => view.document.documentElement.scrollWidth > view.document.documentElement.clientWidth;
const failures = [];
const check = (what, isSo) => isSo || failures.push(what);
(async () => { %s })()
	.catch(error => failures.push(error.stack))
	.then(() => fetch("/result", {method: "POST", body: failures.join("\n")}));
</script>`

// Probe runs JavaScript beside a page, and fails the test for each call of check whose second argument is false. The
// script may use the functions of frame. Probe skips the test if Chromium is not installed.
func Probe(t *testing.T, page, script string) {
	chromium, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium")
	}
	if strings.Contains(page, "<script") {
		t.Error("the page has a script")
	}
	result := make(chan string, 1)
	routes := http.NewServeMux()
	routes.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintf(w, frame, script) })
	routes.HandleFunc("/page", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, page) })
	routes.HandleFunc("/result", func(_ http.ResponseWriter, r *http.Request) {
		failures, err := io.ReadAll(r.Body)
		if err != nil {
			failures = []byte(err.Error())
		}
		result <- string(failures)
	})
	server := httptest.NewServer(routes)
	defer server.Close()

	profile, err := os.MkdirTemp("", "chromium")
	if err != nil {
		t.Fatal(err)
	}
	defer os.RemoveAll(profile) // t.TempDir would fail the test if the browser's processes were still writing there.
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--window-size=1400,900",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	browser := exec.Command(chromium, append(args, "--user-data-dir="+profile, server.URL)...)
	if err := browser.Start(); err != nil {
		t.Fatal(err)
	}
	select {
	case failures := <-result:
		if failures != "" {
			t.Errorf("these do not hold:\n%s", failures)
		}
	case <-time.After(2 * time.Minute):
		t.Error("the browser gave no result")
	}
	_ = browser.Process.Kill() // It has done its work, so how it ends does not matter.
	_ = browser.Wait()
}
