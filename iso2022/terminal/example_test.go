package terminal_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing/fstest"
	"time"

	"example.com/iso2022/iso2022/terminal"
)

func ExampleTranscript() {
	const buildLog = "fetching 10%\rfetching 100%\n\x1b[32mok\x1b[m\n"
	if err := terminal.Transcript(os.Stdout, strings.NewReader(buildLog), terminal.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// fetching 100%
	// ok
}

// What a logger put before each line stays, and the program's CR returns to just after it.
func ExampleTranscript_loggerPrefix() {
	const jobLog = "2026-05-04T10:00:00.000000Z 01O fetching 10%\r\n2026-05-04T10:00:03.000000Z 01O+fetching 100%\n"
	if err := terminal.Transcript(os.Stdout, strings.NewReader(jobLog), terminal.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 2026-05-04T10:00:00.000000Z 01O fetching 100%
}

// A build server shows a log as a page, and streams it while the build runs. Whoever
// wrote the log may be a stranger, so the handler bounds both the time and the output.
func ExampleTranscriptContext_httpHandler() {
	logs := fstest.MapFS{"42.log": {Data: []byte("\x1b[31mFAIL\x1b[m <main>\n")}}

	mux := http.NewServeMux()
	mux.HandleFunc("GET /builds/{id}", func(w http.ResponseWriter, r *http.Request) {
		id := r.PathValue("id")
		file, err := logs.Open(id + ".log")
		if err != nil {
			http.NotFound(w, r)
			return
		}
		defer file.Close()
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		ctx, cancel := context.WithTimeout(r.Context(), time.Minute) // The context also ends when the client leaves.
		defer cancel()
		err = terminal.TranscriptContext(ctx, w, file, terminal.Options{
			MaxOutput: 64 << 20,
			HTML:      true,
			Title:     "Build " + id,
			OnWait:    func() { _ = http.NewResponseController(w).Flush() }, // A later write reports any error.
			OnWarning: func(err error) { log.Printf("build %q: %v", id, err) },
		})
		if err != nil {
			log.Printf("build %q: %v", id, err)
			fmt.Fprint(w, "\n[The log is not shown in full.]")
		}
	})

	response := httptest.NewRecorder()
	mux.ServeHTTP(response, httptest.NewRequest("GET", "/builds/42", nil))
	page := response.Body.String()
	fmt.Println(strings.Contains(page, "<title>Build 42</title>"), strings.Contains(page, "FAIL</span> &lt;main&gt;"))
	// Output: true true
}

func ExampleScreen() {
	screen := terminal.NewScreen(terminal.Options{Size: terminal.Size{Cols: 10, Rows: 2}})
	fmt.Fprint(screen, "\x1b(0lqk\x1b(B\r\n\x1b[1;31m日本")

	cell := screen.Cell(2, 1)
	color, _ := cell.Foreground.Index()
	fmt.Println(screen.Cell(0, 0).Text, cell.Text, cell.Width, cell.Bold, color)
	// Output: ┌ 本 2 true 1
}

const cast = `{"version": 2, "width": 20, "height": 2}
[0.01, "o", "one\r\n"]
[0.02, "r", "40x2"]
[0.03, "o", "\u001b]0;title\u0007two"]
`

func ExampleOpen() {
	recording, err := terminal.Open(strings.NewReader(cast), terminal.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer recording.Close()
	fmt.Println(recording.Format(), recording.Size())
	for {
		frame, err := recording.Next()
		if err == io.EOF {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v %q %v\n", frame.Time, frame.Data, frame.Resize)
	}
	// Output:
	// asciicast {20 2}
	// 10ms "one\r\n" {0 0}
	// 20ms "" {40 2}
	// 30ms "\x1b]0;title\atwo" {0 0}
}

func ExamplePlayer() {
	recording, err := terminal.Open(strings.NewReader(cast), terminal.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer recording.Close()
	var shown strings.Builder
	if err := (terminal.Player{Speed: 10}).Play(context.Background(), &shown, recording); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", &shown)
	// Output: "one\r\ntwo"
}
