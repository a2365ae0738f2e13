package recording

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"golang.org/x/text/encoding/unicode"

	"example.com/iso2022/internal/source"
)

func ttyrecFrame(seconds, micros uint32, data string) string {
	return string(le(le(le(nil, seconds), micros), uint32(len(data)))) + data
}

var le = binary.LittleEndian.AppendUint32

func gzipped(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	io.WriteString(w, s)
	w.Close()
	return b.String()
}

func bsdFrame(seconds uint64, direction uint32, data string) string {
	be := binary.BigEndian
	return string(be.AppendUint32(be.AppendUint32(be.AppendUint64(be.AppendUint64(nil, uint64(len(data))), seconds), 0), direction)) + data
}

func utf16LE(s string) string {
	out, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s)
	return out
}

func sourceOf(r io.Reader) *source.Source { return source.New(r, source.Options{}) }

// summarize returns a recording's format, size, output and error as one string. Each new time and size stands
// in braces in the output. The result does not depend on how the frames were cut into pieces.
func summarize(r io.Reader, format Format, timing string) string {
	o := Options{Format: format}
	if timing != "" {
		o.Timing = sourceOf(strings.NewReader(timing))
	}
	rec, err := Open(sourceOf(r), o)
	if err != nil {
		return "error: " + err.Error()
	}
	defer rec.Close()
	out := fmt.Appendf(nil, "%s %dx%d ", rec.Format, rec.Size.Cols, rec.Size.Rows)
	for now := time.Duration(0); ; {
		frame, err := rec.Next()
		if err == io.EOF {
			return string(out)
		} else if err != nil {
			return string(out) + " error: " + err.Error()
		}
		if frame.Time != now {
			out, now = fmt.Appendf(out, "{%v}", frame.Time), frame.Time
		}
		if frame.Resize != (Size{}) {
			out = fmt.Appendf(out, "{%dx%d}", frame.Resize.Cols, frame.Resize.Rows)
		}
		out = append(out, frame.Data...)
	}
}

// checkSummary reads in at once and a byte at a time.
func checkSummary(t *testing.T, in string, format Format, want string) {
	t.Helper()
	for _, r := range []io.Reader{strings.NewReader(in), iotest.OneByteReader(strings.NewReader(in))} {
		if got := summarize(r, format, ""); got != want {
			t.Errorf("%.200q by %T:\n got %.200q\nwant %.200q", in, r, got, want)
		}
	}
}

func mustOpen(t *testing.T, in string, o Options) *Recording {
	t.Helper()
	rec, err := Open(sourceOf(strings.NewReader(in)), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(rec.Close)
	return rec
}

const (
	started = "Script started on 2026-01-01 00:00:00+00:00 [COMMAND=\"a\nb\" TERM=\"xterm\" COLUMNS=\"100\" LINES=\"30\"]\n"
	done    = "\nScript done on 2026-01-01 00:00:09+00:00 [COMMAND_EXIT_CODE=\"0\"]\n"
	castV2  = `{"version": 2, "width": 10, "height": 3, "env": {"a": ["}"]}, "title": null}
[0.5, "o", "a\u001b\"\ud83d\ude00"]
[0.7, "i", "typed"]
[1.5, "r", "20x4"]
[2, "o", "b"]
`
	castV2Read = "asciicast 10x3 {500ms}a\x1b\"😀{1.5s}{20x4}{2s}b"
	cut        = " error: the recording is cut short"
)

type recordingCase struct {
	name, in, timing string
	format           Format
	want             string
}

var recordingCases = []recordingCase{
	{name: "empty", want: "raw 0x0 "},
	{name: "short", in: "S", want: "raw 0x0 S"},
	{name: "JSON log", in: `{"version":2,"msg":"x"}` + "\n", want: `raw 0x0 {"version":2,"msg":"x"}` + "\n"},
	{name: "JSON log with stdout", in: `{"stdout":["x"]}`, want: `raw 0x0 {"stdout":["x"]}`},
	{name: "UTF-16", in: "a\x00b\x00c\x00\n\x00d\x00e\x00f\x00", want: "raw 0x0 a\x00b\x00c\x00\n\x00d\x00e\x00f\x00"},
	{name: "padding", in: strings.Repeat("\x00", 20), want: "raw 0x0 " + strings.Repeat("\x00", 20)},
	{name: "forced raw", in: castV2, format: Raw, want: "raw 0x0 " + castV2},
	{name: "gzip cut", in: gzipped("ab")[:len(gzipped("ab"))-4], want: "raw 0x0 ab" + cut},

	{name: "typescript", in: started + "a\r\nScript done on my screen\r\nb" + done, want: "typescript 100x30 a\r\nScript done on my screen\r\nb"},
	{name: "appended typescript", in: started + "a\r\n" + done + "Script started on Mon Mar  3 09:10:11 2025\nb\r\n" + done, want: "typescript 100x30 a\r\nb\r\n"},
	{name: "translated typescript", in: "Сценарій на 2026-01-01 00:00:00-05:00 запущено [TERM=\"x\" COLUMNS=\"9\" LINES=\"3\"]\na\r\n\nСценарій на 2026-01-01 00:00:09-05:00 завершено [<x>]\n", want: "typescript 9x3 a\r\n"},
	{name: "Czech typescript", in: "Script spuštěn v\u00a02026-01-01 00:00:00+01:00 [<x>]\na\nScript ukončen v\u00a02026-01-01 00:00:09+01:00 [KÓD=„0“]\n\n", want: "typescript 0x0 a"},
	{name: "a dated log", in: "job 2026-01-01 00:00:00+01:00 [INFO] a\n", want: "raw 0x0 job 2026-01-01 00:00:00+01:00 [INFO] a\n"},
	{name: "typescript re-saved", in: "\uFEFFScript started on Mon Mar  3 09:10:11 2025\r\na\r\nScript done on Mon Mar  3 09:10:11 2025\r\n", want: "typescript 0x0 a\r\n"},
	{name: "BSD typescript", in: "Script started on Mon Mar  3 09:10:11 2025\nCommand: ls\na\r\n\nCommand exit status: 0\nScript done on Mon Mar  3 09:10:11 2025\n", want: "typescript 0x0 a\r\n"},
	{
		name: "appended BSD typescript", want: "typescript 0x0 a\r\nCommand: mine\r\nb\r\nCommand: b\n",
		in: "Script started on Mon Mar  3 09:10:11 2025\na\r\n\nScript done on Mon Mar  3 09:10:11 2025\nScript started on Tue Mar  4 09:10:11 2025\nCommand: mine\r\n\nScript done on Tue Mar  4 09:10:11 2025\n" +
			"Script started on Fri Mar  7 09:10:11 2025\nCommand: make\nb\r\nCommand: b\n\nCommand exit status: 0\nScript done on Fri Mar  7 09:10:11 2025\n",
	},
	{name: "script -r", in: bsdFrame(9, 's', "") + bsdFrame(10, 'i', "secret") + bsdFrame(11, 'o', "a") + bsdFrame(12, 'e', ""), want: "bsd-script 0x0 {2s}a"},
	{name: "script -r cut", in: bsdFrame(9, 's', "") + bsdFrame(9, 'o', "abc")[:25], want: "bsd-script 0x0 a" + cut},
	{name: "classic timing", in: started + "abc" + done, timing: "0.25 1\n1.0 2\n", want: "typescript 100x30 {250ms}a{1.25s}bc"},
	{
		name: "advanced timing", in: started + "aKEYbc" + done,
		timing: "H 0 COLUMNS 7\nH 0 LINES 2\nH 0 OUTPUT_LOG f\nH 0 INPUT_LOG f\nO 1 1\nI 1 3\nS 1 SIGWINCH ROWS=5 COLS=9\nO 1 2\nH 0 EXIT_CODE 0\n",
		want:   "typescript 7x2 {1s}a{3s}{9x5}{4s}bc",
	},
	{name: "input logged elsewhere", in: started + "ab" + done, timing: "H 0 OUTPUT_LOG f\nH 0 INPUT_LOG g\nI 1 3\nO 1 2\n", want: "typescript 100x30 {2s}ab"},
	{name: "typescript cut", in: started + "ab", timing: "1 5\n", want: "typescript 100x30 {1s}ab" + cut},
	{name: "timing cut", in: started + "abc", timing: "1 1\n0.", want: "typescript 100x30 {1s}abc" + cut + ": its timing log ends before its output"},
	{name: "not timing", in: started, timing: "hello there\n", want: "error: timing log, line 1: not in script's classic or advanced form"},
	{name: "absurd timing", in: started, timing: "1 99999999999\n", want: "error: timing log, line 1: a frame claims 99999999999 bytes; the limit is 4194304"},

	{name: "ttyrec", in: ttyrecFrame(1e9, 5e5, "a") + ttyrecFrame(1e9, 0, "") + ttyrecFrame(1e9+2, 0, "bc"), want: "ttyrec 0x0 a{2s}bc"},
	{name: "ttyrec from zero", in: gzipped(ttyrecFrame(0, 0, "a") + ttyrecFrame(1, 0, "b")), want: "ttyrec 0x0 a{1s}b"},
	{name: "ttyrec cut", in: ttyrecFrame(1e9, 0, "abc")[:14], want: "ttyrec 0x0 ab" + cut},
	{name: "absurd ttyrec", in: ttyrecFrame(1e9, 0, "a") + ttyrecFrame(1e9, 0, "")[:8] + "\xff\xff\xff\xff", want: "ttyrec 0x0 a error: a frame claims 4294967295 bytes; the limit is 4194304"},
	{name: "ttyrec that starts with padding", in: ttyrecFrame(1e9, 0, "a\x00\x00") + ttyrecFrame(1e9, 0, "b"), want: "ttyrec 0x0 a\x00\x00b"},
	{name: "ttyrec that starts with empty frames", in: ttyrecFrame(1e9, 0, "") + ttyrecFrame(1e9, 0, "") + ttyrecFrame(1e9, 0, "a"), want: "ttyrec 0x0 a"},
	{name: "ttyrec whose time starts as JPEG does", in: ttyrecFrame(0x5FFFD8FF, 0, "a") + ttyrecFrame(0x5FFFD8FF, 0, "b"), want: "ttyrec 0x0 ab"},
	{name: "a program is no ttyrec", in: "\x7fELF\x02\x01\x01\x00\x01\x00\x00\x00a", want: "raw 0x0 \x7fELF\x02\x01\x01\x00\x01\x00\x00\x00a"},
	{name: "a table of numbers is no ttyrec", in: ttyrecFrame(1e9, 0, "\x01\x00") + "not a header", want: "raw 0x0 " + ttyrecFrame(1e9, 0, "\x01\x00") + "not a header"},

	{name: "ttyrec whose clock steps back", in: ttyrecFrame(1e9+99, 0, "a") + ttyrecFrame(1e9, 0, "b") + ttyrecFrame(1e9+1, 0, "c"), want: "ttyrec 0x0 ab{1s}c"},

	{name: "v1", in: `{"version":1,"width":4,"height":2,"stdout":[[1,"a"],[0.5,"b"]],"title":""}`, want: "asciicast 4x2 {1s}a{1.5s}b"},
	{name: "v1 sorted", in: "{\n \"height\": 2,\n \"stdout\": [[1, \"a\"]],\n \"version\": 1,\n \"width\": 4\n}\n", want: "asciicast 4x2 {1s}a"},
	{name: "v1 cut", in: `{"version":1,"width":4,"height":2,"stdout":[[1,"a"],`, want: "asciicast 4x2 {1s}a" + cut},
	{name: "v2", in: castV2, want: castV2Read},
	{name: "v2 gzip", in: gzipped(castV2), want: castV2Read},
	{name: "v2 re-saved", in: "\uFEFF" + strings.ReplaceAll(castV2, "\n", "\r\n") + "\r\n", want: castV2Read},
	{name: "v2 UTF-16", in: utf16LE(castV2), want: castV2Read},
	{name: "v2 cut", in: castV2 + `[3, "o", "cd\u00`, want: castV2Read + "{3s}cd" + cut},
	{name: "v2 broken", in: castV2 + "oops\n", want: castV2Read + " error: asciicast, line 6: expected '['"},
	{name: "v2 not UTF-8", in: castV2 + "[2, \"o\", \"\xe9\\ud800\"]", want: castV2Read + "\xe9\xff"},
	{name: "v3", in: `{"version":3,"term":{"cols":5,"rows":2}}` + "\n# note\n[1,\"o\",\"a\"]\n[1,\"m\",\"\"]\n[1,\"o\",\"b\"]\n[0,\"x\",0]\n# end", want: "asciicast 5x2 {1s}a{3s}b"},
	{name: "header cut", in: castV2[:45], want: "error: the recording is cut short"},
	{name: "v4", in: `{"version":4,"width":5,"height":2}` + "\n" + `[1,"o","a"]`, want: "error: asciicast version 4 is not one that can be read: 1 with its frames, 2 or 3"},
}

func TestFormats(t *testing.T) {
	for _, c := range slices.Concat(recordingCases, dockerCases) {
		for _, r := range []io.Reader{strings.NewReader(c.in), iotest.OneByteReader(strings.NewReader(c.in))} {
			if got := summarize(r, c.format, c.timing); got != c.want {
				t.Errorf("%s by %T:\n got %q\nwant %q", c.name, r, got, c.want)
			}
		}
	}
}

func TestFrameTimesNeitherGoBackNorOverflow(t *testing.T) {
	const latest, second = time.Duration(math.MaxInt64 / 4), time.Second
	cast := func(version string, times ...string) string {
		return `{"version":` + version + `,"width":9,"height":9}` + "\n[" + strings.Join(times, `,"o","x"]`+"\n[") + `,"o","x"]` + "\n"
	}
	for _, c := range []struct {
		name, log string
		timing    *source.Source
		want      []time.Duration
	}{
		{"an earlier time", cast("2", "5", "3", "6"), nil, []time.Duration{5 * second, 5 * second, 6 * second}},
		{"huge delays", cast("3", "1", "1e300", "1e300"), nil, []time.Duration{second, latest, latest}},
		{"a delay that is no number", "abc", sourceOf(strings.NewReader("O 1 1\nO NaN 1\nO 1 1\n")), []time.Duration{second, second, 2 * second}},
	} {
		recording := mustOpen(t, c.log, Options{Timing: c.timing})
		var got []time.Duration
		for frame, err := recording.Next(); err == nil; frame, err = recording.Next() {
			got = append(got, frame.Time)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

type endless byte

func (b endless) Read(p []byte) (int, error) {
	return copy(p, bytes.Repeat([]byte{byte(b)}, len(p))), nil
}

func TestAnEndlessValueIsRefused(t *testing.T) {
	for start, filler := range map[string]endless{
		castV2 + `[3, "o", "`: 'x', castV2 + "[": '1', scriptStarted + `x [TERM="`: 'x', scriptStarted + `x [COMMAND="`: '\n',
	} {
		if got := summarize(io.MultiReader(strings.NewReader(start), filler), Detect, ""); !strings.Contains(got, "error: ") || len(got) > 200 {
			t.Errorf("%q gave %.200q", start, got)
		}
	}
}

// The pipe stays open, so the test would hang if detection waited for more.
func TestDetectionDoesNotHoldUpAPipe(t *testing.T) {
	for in, want := range map[string]string{
		"$ ": "$ ", "S": "S", "{": "{", "a longer line\n": "a longer line\n",
		started + "$ ": "$ ", ttyrecFrame(1e9, 0, "$ "): "$ ", castV2: "a\x1b\"😀",
	} {
		r, w := io.Pipe()
		go io.WriteString(w, in)
		rec, err := Open(sourceOf(r), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if frame, err := rec.Next(); string(frame.Data) != want || err != nil {
			t.Errorf("%q gave %q, %v", in, frame.Data, err)
		}
		w.Close()
	}
}

func TestAReadErrorIsNotTakenForTheEnd(t *testing.T) {
	broken := errors.New("broken disk")
	for _, start := range []string{"text", started + "a", ttyrecFrame(1e9, 0, "a"), castV2, `{"height":2,"stdout":[[1,"a"]`} {
		if got := summarize(io.MultiReader(strings.NewReader(start), iotest.ErrReader(broken)), Detect, ""); !strings.HasSuffix(got, broken.Error()) {
			t.Errorf("%q gave %q", start, got)
		}
	}
}

var compressed = regexp.MustCompile("^(1f8b|425a68|28b52ffd|5.2a4d18|fd377a58)")

// FuzzRecording checks that the detected format and the frames do not depend on how the input is cut.
func FuzzRecording(f *testing.F) {
	formats := []Format{Detect, Raw, Typescript, Ttyrec, Asciicast, BSDScript, Docker, DockerJSON}
	for _, c := range slices.Concat(recordingCases, dockerCases) {
		f.Add(c.in, c.timing, uint8(slices.Index(formats, c.format)))
	}
	f.Fuzz(func(t *testing.T, in, timing string, format uint8) {
		whole := summarize(strings.NewReader(in), formats[int(format)%len(formats)], timing)
		if bytewise := summarize(iotest.OneByteReader(strings.NewReader(in)), formats[int(format)%len(formats)], timing); bytewise != whole {
			t.Fatalf("%q reads as %q, but a byte at a time as %q", in, whole, bytewise)
		}
		if strings.HasPrefix(whole, "raw") && !compressed.MatchString(hex.EncodeToString([]byte(in))) && whole != "raw 0x0 "+in {
			t.Fatalf("raw input %q changed to %q", in, whole)
		}
	})
}

func TestTheTemporaryFileIsBounded(t *testing.T) {
	cast := `{"height":2,"stdout":[` + strings.Repeat(`[0,"a"],`, 99) + `[0,"b"]],"version":1,"width":4}`
	rec, err := Open(sourceOf(strings.NewReader(cast)), Options{MaxSpool: 100})
	if err != nil {
		t.Fatal(err)
	}
	defer rec.Close()
	var text []byte
	for err == nil {
		var frame Frame
		frame, err = rec.Next()
		text = append(text, frame.Data...)
	}
	if string(text) != strings.Repeat("a", 99)+"b" || err != io.EOF || !rec.SizeIsOutOfReach || rec.Size != (Size{Rows: 2}) {
		t.Errorf("got %q, %v, and the size %v", text, err, rec.Size)
	}
}

func TestALineThatCannotBecomeAHeaderIsRefused(t *testing.T) {
	// The bracket has no space before it, so no later byte can make this line a typescript's.
	if v := isTypescript([]byte("x 2026-01-01 00:00:00+00:00 a[" + strings.Repeat(" ", 999))); v != source.No {
		t.Errorf("got the match %d", v)
	}
}

func TestAContextEndsAnEndlessSilenceInsideCompression(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cast := gzipped(castV2[:strings.IndexByte(castV2, '\n')] + strings.Repeat(" ", 1<<20) + `[1,"o","a"]`)
	rec, err := Open(source.New(strings.NewReader(cast), source.Options{Cancel: &source.Cancel{Context: ctx}}), Options{})
	if err != nil {
		t.Fatal(err)
	}
	cancel()
	if frame, err := rec.Next(); err != context.Canceled {
		t.Errorf("got %q, %v", frame.Data, err)
	}
}
