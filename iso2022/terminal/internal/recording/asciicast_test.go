package recording

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestOtherJSONIsNotTakenForAnAsciicast(t *testing.T) {
	const picture = `{"version":2,"width":640,"height":480`
	for _, text := range []string{
		strings.ReplaceAll(picture, ",", ",\n") + "}", picture + `,"layers":[]}`, picture + `,"timestamp":1,"camera":"a"}`,
		picture + "}\n" + picture + "}\n", picture + "}\nis the request\n", picture + "}\n[1,2,3]\n",
		picture + "}\n# Notes\n", picture + `, ...}`, picture + `,"data":"` + strings.Repeat("A", 70<<10) + `"}`,
		picture + `,"title":"My image"}` + "\n",
		`{"version":1,"width":4,"height":2}`, `{"version":3,"title":"a","timestamp":1}`,
		`{"version":1,"stdout":[]}`, `{"version":1,"command":"ls","stdout":["a"]}`, `{"title":"a","stdout":[["b"]]}`,
	} {
		checkSummary(t, text, Detect, "raw 0x0 "+text)
	}
}

func TestAnAsciicastNeedsNoFrames(t *testing.T) {
	checkSummary(t, `{"version":2,"width":4,"height":2,"timestamp":1}`+"\n", Detect, "asciicast 4x2 ")
	checkSummary(t, `{"version":1,"width":4,"height":2,"stdout":[]}`, Detect, "asciicast 4x2 ")
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		go func() {
			io.WriteString(w, `{"version":2,"width":4,"height":2}`+"\n")
			time.Sleep(time.Minute)
			io.WriteString(w, `[0,"o","a"]`)
			w.Close()
		}()
		if got := summarize(r, Detect, ""); got != "asciicast 4x2 a" {
			t.Errorf("after a pause: got %q", got)
		}
	})
}

func TestTextAfterAVersion1AsciicastIsReported(t *testing.T) {
	const cast = `{"version":1,"width":4,"height":2,"stdout":[[0,"a"]]}` + "\n"
	checkSummary(t, cast+cast, Detect, "asciicast 4x2 a error: asciicast, line 2: other text follows the recording")
}

func TestACastsSizeIsClampedBeforeItBecomesAnInteger(t *testing.T) {
	recording := mustOpen(t, `{"version":2,"width":1e30,"height":-7}`+"\n", Options{Format: Asciicast})
	if got := recording.Size; got != (Size{Cols: 1e9}) {
		t.Errorf("got %v", got)
	}
}
