package recording

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"
)

func dockerFrame(stream byte, data string) string {
	return string(binary.BigEndian.AppendUint32([]byte{stream, 0, 0, 0}, uint32(len(data)))) + data
}

func logEntry(stream string, second int, text string) string {
	quoted, _ := json.Marshal(text)
	return fmt.Sprintf(`{"log":%s,"stream":%q,"time":"2025-06-07T08:09:%02d.25Z"}`+"\n", quoted, stream, second)
}

// dockerForms has a function for each format that writes one piece of output.
var dockerForms = map[Format]func(isStderr bool, text string) string{
	Docker: func(isStderr bool, text string) string {
		return dockerFrame(map[bool]byte{false: dockerStdout, true: dockerStderr}[isStderr], text)
	},
	DockerJSON: func(isStderr bool, text string) string {
		return logEntry(map[bool]string{false: "stdout", true: "stderr"}[isStderr], 0, text)
	},
}

var (
	entryA, entryB = logEntry("stdout", 1, "a\n"), logEntry("stderr", 3, "b\n")
	line256        = strings.Repeat("x", 255) + "\n"
)

const (
	bothEntries = "docker-json 0x0 a\n{2s}b\n"
	secondIsBad = " error: docker-json, line 2: the line is not a whole entry"
	longHeader  = "\x02\x00\x00\x00\x00\x40\x00\x01"
	tooLong     = " error: a frame claims 4194305 bytes; the limit is 4194304"
)

var dockerCases = []recordingCase{
	{name: "three streams", in: dockerFrame(1, "a\n") + dockerFrame(2, "b\n") + dockerFrame(0, "c"), want: "docker 0x0 a\nb\nc"},
	{name: "stream 0 first", in: dockerFrame(0, "a\n") + dockerFrame(1, "b"), want: "docker 0x0 a\nb"},
	{name: "stream 0 alone", in: dockerFrame(0, "a\n"), want: "docker 0x0 a\n"},
	{name: "empty frames", in: dockerFrame(1, "") + dockerFrame(2, "") + dockerFrame(1, "a") + dockerFrame(2, "") + dockerFrame(1, "b"), want: "docker 0x0 ab"},
	{name: "a length that suits ttyrec", in: dockerFrame(1, line256), want: "docker 0x0 " + line256},
	{name: "binary output", in: dockerFrame(1, "\x00\x01") + dockerFrame(1, "\xe3"), want: "docker 0x0 \x00\x01\xe3"},
	{name: "Docker in gzip", in: gzipped(dockerFrame(2, "a")), want: "docker 0x0 a"},
	{name: "frame cut", in: dockerFrame(1, "abc")[:10], want: "docker 0x0 ab" + cut},
	{name: "frame header cut", in: dockerFrame(1, "a") + "\x02\x00", want: "docker 0x0 a" + cut},
	{name: "no frame header", in: dockerFrame(1, "a") + "text", want: "docker 0x0 a error: the Docker stream has no frame header at byte 9"},
	{name: "absurd frame", in: dockerFrame(1, "a") + "\x01\x00\x00\x00\x7f\x00\x00\x00", want: "docker 0x0 a error: a frame claims 2130706432 bytes; the limit is 4194304"},
	{name: "long first frame", in: longHeader + line256, want: "docker 0x0 " + tooLong},
	{name: "long frame after an empty one", in: dockerFrame(1, "") + longHeader + "a", want: "docker 0x0 " + tooLong},
	{name: "long frame after binary", in: dockerFrame(1, "\x01") + longHeader, want: "docker 0x0 \x01" + tooLong},
	{
		name: "the daemon's error", in: dockerFrame(1, "a") + dockerFrame(3, "no \x1b space\n") + dockerFrame(1, "b"),
		want: `docker 0x0 ab error: the Docker daemon reported an error: "no \x1b space"`,
	},
	{name: "a split character", in: dockerFrame(1, "\xc3") + dockerFrame(2, "b\n") + dockerFrame(1, "\xa9\n"), want: "docker 0x0 b\né\n"},
	{name: "a split line", in: dockerFrame(1, "a") + dockerFrame(2, "b\n") + dockerFrame(1, "c\nd\n"), want: "docker 0x0 ac\nb\nd\n"},
	{name: "a line that never ends", in: dockerFrame(1, "a") + dockerFrame(2, "b\n"), want: "docker 0x0 a\nb\n"},
	{name: "a reset opens no line", in: dockerFrame(2, "a\n\x1b[0m") + dockerFrame(1, "b\n") + dockerFrame(2, "c\n"), want: "docker 0x0 a\n\x1b[0mb\nc\n"},

	{name: "text after NULs", in: "\x00\x00\x00\x00\x00\x00\x00\n" + line256, want: "raw 0x0 \x00\x00\x00\x00\x00\x00\x00\n" + line256},
	{name: "text after the number 1", in: "\x01\x00\x00\x00" + line256, want: "raw 0x0 \x01\x00\x00\x00" + line256},
	{name: "a long length and no data", in: longHeader, want: "raw 0x0 " + longHeader},
	{name: "UTF-32LE from SOH", in: "\x01\x00\x00\x00a\x00\x00\x00b\x00\x00\x00c\x00\x00\x00", want: "raw 0x0 \x01\x00\x00\x00a\x00\x00\x00b\x00\x00\x00c\x00\x00\x00"},
	{name: "UTF-32BE from NUL", in: "\x00\x00\x00\x00\x00\x00\x00\n\x00\x00\x00a", want: "raw 0x0 \x00\x00\x00\x00\x00\x00\x00\n\x00\x00\x00a"},
	{name: "other binary data", in: dockerFrame(2, "\x01\x02") + "\x09", want: "raw 0x0 " + dockerFrame(2, "\x01\x02") + "\x09"},
	{name: "ttyrec from one second", in: ttyrecFrame(1, 0, "a") + ttyrecFrame(2, 0, "b"), want: "ttyrec 0x0 a{1s}b"},
	{name: "ttyrec like a Docker header", in: ttyrecFrame(1, 1<<16, line256+line256), want: "ttyrec 0x0 " + line256 + line256},

	{name: "json-file is text until asked", in: entryA, want: "raw 0x0 " + entryA},
	{name: "json-file", format: DockerJSON, in: entryA + entryB, want: bothEntries},
	{name: "json-file re-saved", format: DockerJSON, in: "\uFEFF" + strings.ReplaceAll(entryA+"\n"+entryB, "}\n", "}\r\n"), want: bothEntries},
	{name: "json-file in UTF-16", format: DockerJSON, in: utf16LE(entryA + entryB), want: bothEntries},
	{name: "json-file with no last LF", format: DockerJSON, in: strings.TrimSpace(entryA + entryB), want: bothEntries},
	{
		name: "attrs, key order and escapes", format: DockerJSON,
		in:   entryA + `{"time":"2025-06-07T10:09:02.25+02:00","attrs":{"log":"no"},"stream":"stdout","log":"\u003c\ud83d\ude00\u0009"}`,
		want: "docker-json 0x0 a\n{1s}<😀\t",
	},
	{name: "an entry with no text", format: DockerJSON, in: entryA + `{"stream":"stdout","time":"2025-06-07T08:09:02Z"}` + "\n" + entryB, want: bothEntries},
	{name: "an older entry", format: DockerJSON, in: entryA + entryB + entryA, want: bothEntries + "a\n"},
	{
		name: "an entry that waits keeps its time", format: DockerJSON,
		in: logEntry("stdout", 1, "a") + entryB + logEntry("stdout", 5, "c\n"), want: "docker-json 0x0 a{4s}c\n{2s}b\n",
	},
	{name: "entry cut", format: DockerJSON, in: entryA + `{"log":"bc\u00`, want: "docker-json 0x0 a\nbc" + cut},
	{name: "a damaged line", format: DockerJSON, in: entryA + `{"log":"x` + "\n" + entryB, want: bothEntries + secondIsBad},
	{name: "other JSON among entries", format: DockerJSON, in: entryA + `{"msg":"x"}` + "\n" + entryB, want: bothEntries + secondIsBad},
	{name: "an entry after a crash", format: DockerJSON, in: entryA + `{"log":"x` + "\x00\x00" + entryB, want: bothEntries + secondIsBad},
	{
		name: "damaged and cut", format: DockerJSON, in: entryA + "x\ny\n" + entryB + "{",
		want: bothEntries + secondIsBad + " (the first of 2 such faults); the recording is cut short",
	},
	{
		name: "a bad time", format: DockerJSON, in: `{"log":"a","stream":"stdout","time":"noon"}`,
		want: "docker-json 0x0 a error: docker-json, line 1: the time is not in the form of RFC 3339",
	},
}

func TestOnlyDockersOwnJSONIsTakenForItsLog(t *testing.T) {
	const stamp = `"time":"2025-06-07T08:09:10Z"`
	for in, want := range map[string]Format{
		entryA: DockerJSON, "\uFEFF" + entryA: DockerJSON, utf16LE(entryA): DockerJSON, gzipped(entryA): DockerJSON,
		logEntry("stdout", 0, strings.Repeat("\x1b", 16<<10)):          DockerJSON,
		`{"attrs":{"a":"b"},` + stamp + `,"stream":"stderr","log":""}`: DockerJSON,

		`{"log":"a\n"}`:                                           Raw,
		`{"log":"a\n",` + stamp + `}`:                             Raw,
		`{"log":"a\n","stream":"stdout"}`:                         Raw,
		`{"log":"a\n","stream":"audit",` + stamp + `}`:            Raw,
		`{"log":"a\n","stream":"stdout","time":"noon"}`:           Raw,
		`{"log":{},"stream":"stdout",` + stamp + `}`:              Raw,
		`{"log":"a\n","stream":"stdout",` + stamp + `,"pod":"p"}`: Raw,
		strings.ReplaceAll(entryA, ",", ",\n"):                    Raw,
	} {
		for _, r := range []io.Reader{strings.NewReader(in), iotest.OneByteReader(strings.NewReader(in))} {
			rec, err := Open(sourceOf(r), Options{})
			if err != nil {
				t.Fatal(err)
			}
			rec.DetectDockerJSON()
			if isLog := want == DockerJSON; rec.Format != want || rec.Timed != isLog || rec.BareLineFeeds != isLog {
				t.Errorf("%.80q by %T: got %+v", in, r, rec)
			}
		}
	}
}

func TestALineThatIsTooLongCostsOnlyItself(t *testing.T) {
	in := entryA + logEntry("stdout", 2, strings.Repeat("x", maxEntry)) + entryB
	want := bothEntries + " error: docker-json, line 2: the line is longer than the limit of 1048576 bytes"
	if got := summarize(strings.NewReader(in), DockerJSON, ""); got != want {
		t.Errorf("got %.200q", got)
	}
}

// Each stream has its own letters, so that the test can tell to which stream a line belongs.
func TestInterleavedStreamsKeepTheirLines(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	alphabets := [2][]rune{[]rune("aé\"<"), []rune("b😀\\漢")}
	for range 300 {
		for _, format := range []Format{Docker, DockerJSON} {
			var want, got [2][]string
			var units [2][]string // Docker's JSON holds whole characters, but a frame may end after any byte.
			for s, letters := range alphabets {
				for range 1 + random.IntN(6) {
					var line string
					for range 1 + random.IntN(8) {
						line += string(letters[random.IntN(len(letters))])
					}
					want[s] = append(want[s], line+"\n")
				}
				text := strings.Join(want[s], "")
				units[s] = strings.Split(text, "")
				if format == Docker {
					units[s] = nil
					for i := range len(text) {
						units[s] = append(units[s], text[i:i+1])
					}
				}
			}
			var in string
			for len(units[0])+len(units[1]) > 0 {
				s := random.IntN(2)
				n := min(random.IntN(9), len(units[s]))
				in += dockerForms[format](s == 1, strings.Join(units[s][:n], ""))
				units[s] = units[s][n:]
			}
			asked := map[Format]Format{Docker: Detect, DockerJSON: DockerJSON}[format]
			out := strings.TrimPrefix(summarize(iotest.HalfReader(strings.NewReader(in)), asked, ""), string(format)+" 0x0 ")
			for line := range strings.Lines(out) {
				if strings.ContainsAny(line, string(alphabets[0])) {
					got[0] = append(got[0], line)
				} else {
					got[1] = append(got[1], line)
				}
			}
			if !slices.Equal(got[0], want[0]) || !slices.Equal(got[1], want[1]) {
				t.Fatalf("%q:\n got %q\nwant %q", in, got, want)
			}
		}
	}
}

func TestTheStreamThatWaitsIsBounded(t *testing.T) {
	for format, write := range dockerForms {
		lines := 2 * maxWaiting / len(line256)
		in := write(false, "a\r") + strings.Repeat(write(true, line256), lines) + write(false, "b\n")
		if got := summarize(strings.NewReader(in), format, ""); got != string(format)+" 0x0 a\r\n"+strings.Repeat(line256, lines)+"b\n" {
			t.Errorf("%s: got %.40q", format, got)
		}
	}
}

// The data of these pieces is far below the limit, but each piece takes memory of its own.
func TestManyTinyPiecesEndTheWait(t *testing.T) {
	const pieces = maxWaiting / 32
	in := dockerFrame(1, "a") + strings.Repeat(dockerFrame(2, "\n"), pieces) + dockerFrame(1, "b\n")
	if got := summarize(strings.NewReader(in), Docker, ""); got != "docker 0x0 a\n"+strings.Repeat("\n", pieces)+"b\n" {
		t.Errorf("got %.40q", got)
	}
}

func TestPiecesThatWerePassedOnDoNotEndALaterWait(t *testing.T) {
	const pieces = maxWaiting / 32
	in := strings.Repeat(dockerFrame(1, "a"), pieces) + dockerFrame(2, "b\n") + dockerFrame(1, "c\n")
	if got := summarize(strings.NewReader(in), Docker, ""); !strings.HasSuffix(got, "ac\nb\n") {
		t.Errorf("the output ends with %q", got[len(got)-9:])
	}
}

// The pipe falls silent in the middle of a piece, while standard error waits for the progress bar's line.
func TestAnOpenLineDoesNotStallAPipe(t *testing.T) {
	for format, write := range dockerForms {
		synctest.Test(t, func(t *testing.T) {
			r, w := io.Pipe()
			go func() {
				last := write(false, "99%\n")
				io.WriteString(w, write(false, "10%\r")+write(true, "slow\n")+last[:10])
				time.Sleep(time.Minute)
				io.WriteString(w, last[10:])
				w.Close()
			}()
			start := time.Now()
			rec, err := Open(sourceOf(r), Options{})
			if err != nil {
				t.Fatal(err)
			}
			rec.DetectDockerJSON()
			var got string
			for err == nil {
				var frame Frame
				frame, err = rec.Next()
				got += fmt.Sprintf("{%v}%s", time.Since(start), frame.Data)
			}
			if got != "{0s}10%\r{1s}\n{1s}slow\n{1m0s}99%\n{1m0s}" || err != io.EOF {
				t.Errorf("%s: got %q, %v", format, got, err)
			}
		})
	}
}
