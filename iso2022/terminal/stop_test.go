package terminal

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/render"
)

// alignments is a log that fills the largest screen with E again and again, and ends in a fault.
var alignments = spelt("^500;499Hx") + strings.Repeat("\x1b#8", 20000) + "\xff"

func gzipOf(s string) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	io.WriteString(w, s)
	w.Close()
	return b.Bytes()
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// noticingFaults returns a profile that calls notice at each fault. The calls show how far the drawing got.
func noticingFaults(notice func()) *iso2022.Profile {
	p, _ := iso2022.Lookup("auto")
	return p.With(iso2022.Options{OnFault: func(*iso2022.Error) { notice() }})
}

func TestTheFirstFailedWriteEndsTheWork(t *testing.T) {
	broken, writes := errors.New("broken pipe"), 0
	fail := writerFunc(func([]byte) (int, error) {
		writes++
		return 0, broken
	})
	o := Options{Profile: noticingFaults(func() { t.Error("the drawing went on to the end") })}
	if err := Transcript(fail, bytes.NewReader(gzipOf(alignments)), o); err != broken || writes != 1 {
		t.Errorf("got %v after %d writes", err, writes)
	}
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		defer w.Close()
		go io.WriteString(w, "a line, and then silence\n")
		if err := Transcript(fail, r, Options{}); err != broken {
			t.Errorf("on a silent log: %v", err)
		}
	})
}

// passes are the calls that take a context and read a whole recording.
var passes = map[string]func(context.Context, io.Writer, *Recording) error{
	"transcript": func(ctx context.Context, w io.Writer, r *Recording) error { return r.WriteTranscriptContext(ctx, w) },
	"screen":     func(ctx context.Context, w io.Writer, r *Recording) error { return r.WriteScreenContext(ctx, w, -1) },
	"player":     Player{}.Play,
}

func TestAContextEndsTheWorkInsideAFrame(t *testing.T) {
	for name, pass := range passes {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			faults := 0
			r, err := Open(strings.NewReader("\xff"+alignments), Options{Profile: noticingFaults(func() {
				faults++
				cancel()
				synctest.Wait()
			})})
			if err != nil {
				t.Fatal(err)
			}
			var out strings.Builder
			if err := pass(ctx, &out, r); err != context.Canceled || faults != 1 || out.Len() > len("\ufffd") {
				t.Errorf("%s: got %v after %d faults and %d bytes", name, err, faults, out.Len())
			}
		})
	}
}

func TestAContextEndsTheWaitForASilentLog(t *testing.T) {
	const header = `{"version":2,"width":9,"height":2}` + "\n"
	silentAfter := func(t *testing.T, start string) io.Reader {
		r, w := io.Pipe()
		t.Cleanup(func() { w.Close() })
		return io.MultiReader(strings.NewReader(start), r)
	}
	check := func(name string, call func(*testing.T, context.Context) error) {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			start := time.Now()
			if err := call(t, ctx); err != context.DeadlineExceeded || time.Since(start) > time.Minute+time.Second {
				t.Errorf("%q: got %v after %v", name, err, time.Since(start))
			}
		})
	}
	for _, start := range []string{"", "a line\n", header[:9], header + `[1,"o","a`, "Script started on ", string(gzipOf("a")[:12]), `{"height":2,"stdout":[[1,"a"]`} {
		check(start, func(t *testing.T, ctx context.Context) error {
			return TranscriptContext(ctx, io.Discard, silentAfter(t, start), Options{})
		})
	}
	for name, pass := range passes {
		check(name, func(t *testing.T, ctx context.Context) error {
			r, _ := Open(silentAfter(t, header), Options{})
			return pass(ctx, io.Discard, r)
		})
	}
	check("Next", func(t *testing.T, ctx context.Context) error {
		r, _ := OpenContext(ctx, silentAfter(t, header), Options{})
		_, err := r.Next()
		return err
	})
	check("a timing log", func(t *testing.T, ctx context.Context) error {
		return TranscriptContext(ctx, io.Discard, strings.NewReader("abc"), Options{Timing: silentAfter(t, "1 1\n")})
	})
	check("a file that is followed", func(t *testing.T, ctx context.Context) error {
		return TranscriptContext(ctx, io.Discard, struct {
			io.Reader
			io.Seeker
		}{silentAfter(t, "a line\n"), strings.NewReader("")}, Options{})
	})
}

func TestMaxOutputCutsBetweenCharactersAndTags(t *testing.T) {
	const log = "\x1b[31m日本\x1b[m <&>\n\x1b]8;;http://a/\alink\x1b]8;;\a\n"
	closings := map[render.Form]string{render.ANSI: "\x1b[0m", render.HTML: "</i></a></pre>\n"}
	unfinished := regexp.MustCompile(`(<[^>]*|&[a-z]*|\x1b\[?[0-9;]*)$`)
	for _, o := range []Options{{Color: true}, {HTML: true}} {
		whole, _ := transcribe(t, strings.NewReader(log), o)
		for most := max(len(whole)-300, 1); most <= len(whole); most++ {
			var out strings.Builder
			o.MaxOutput = int64(most)
			err := Transcript(&out, strings.NewReader(log), o)
			got, closed := out.String(), true
			if most < len(whole) && got != "" {
				got, closed = strings.CutSuffix(got, closings[o.form()])
			}
			inHead := o.HTML && most < strings.Index(whole, "<pre>")+len("<pre>")+len(closings[o.form()])
			if (err == ErrOutputLimit) != (most < len(whole)) || err == nil && got != whole || !closed || out.Len() > most ||
				inHead && got != "" || !inHead && len(got) < most-70 || !strings.HasPrefix(whole, got) ||
				!utf8.ValidString(got) || unfinished.MatchString(got) && (o.HTML || !strings.Contains(got, "<")) {
				t.Fatalf("with %d bytes: got %q, %v", most, got, err)
			}
		}
	}
}

func TestMaxOutputEndsEveryPass(t *testing.T) {
	for name, pass := range passes {
		var out strings.Builder
		r, _ := Open(strings.NewReader(spelt("^?1049h")+strings.Repeat("a line\r\n", 99)), Options{MaxOutput: 50})
		err := pass(t.Context(), &out, r)
		if name == "player" {
			if !strings.HasSuffix(out.String(), spelt("^?1049l")) || out.Len() > 70 || err != ErrOutputLimit {
				t.Errorf("%s: got %q, %v", name, &out, err)
			}
		} else if out.Len() != 50 || err != ErrOutputLimit {
			t.Errorf("%s: got %q, %v", name, &out, err)
		}
	}
	if n, err := NewScreen(Options{MaxOutput: 5}).WriteTo(io.Discard); n != 5 || err != ErrOutputLimit {
		t.Errorf("a screen wrote %d bytes, %v", n, err)
	}
	if err := Transcript(io.Discard, bytes.NewReader(gzipOf(alignments)), Options{MaxOutput: 1 << 20}); err != ErrOutputLimit {
		t.Errorf("a small gzip file: %v", err)
	}
}
