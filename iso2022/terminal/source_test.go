package terminal

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"example.com/iso2022/internal/source"
)

func TestOpenConsumesNothingOfARawSource(t *testing.T) {
	for _, text := range []string{"plain\n", "Script started on Monday\n", `{"version":2}`, string(gzipOf("twice"))} {
		in, _ := source.Decompress(source.New(bytes.NewBuffer(gzipOf(text)), source.Options{}))
		r, err := Open(in, Options{})
		if got, _ := io.ReadAll(in); err != nil || r.Format() != Raw || string(got) != text {
			t.Errorf("%q: got %q as %s, %v", text, got, r.Format(), err)
		}
	}
}

func TestARecordingOfASourceCanBeReadAgain(t *testing.T) {
	in, _ := source.Decompress(source.New(bytes.NewReader(gzipOf("a\n")), source.Options{}))
	r, err := Open(in, Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	for range 2 {
		if err := r.WriteTranscript(&out); err != nil {
			t.Fatal(err)
		}
	}
	if out.String() != "a\na\n" {
		t.Errorf("got %q", &out)
	}
}
