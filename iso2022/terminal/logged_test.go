package terminal

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
	"testing/synctest"
	"time"
	"unicode/utf16"

	"example.com/iso2022/iso2022"
)

func gitlab(stream string) string { return "2025-11-30T23:59:58.000001Z " + stream }
func node(stream string) string   { return "2025-11-30T23:59:58.123456789Z " + stream }

func inUTF16(s string) string {
	wide := []byte("\xff\xfe")
	for _, unit := range utf16.Encode([]rune(s)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	return string(wide)
}

func TestLoggedLines(t *testing.T) {
	// The letter P stands for a prefix, and Q for a prefix that is 61.5 s later.
	prefixes := strings.NewReplacer("P", "[2025-11-30 23:59:58] ", "Q", "[2025-12-01 00:00:59.5] ")
	for _, c := range []struct {
		name, in string
		options  Options
		want     string
	}{
		{name: "moves to the left", in: "Pab^1000Dc\nPab\b\b\bc\nPab^Gc\n", want: "Pcb\nPcb\nPcb\n"},
		{name: "erasures", in: "Pab^2K\rc\nPab^1K\n", want: "Pc\n[2025-11-30 23:59:58]\n"},
		{name: "a deletion at the end", in: "P^M\nPa^M\nPb^1M^m\r\nQc^M", want: "[2025-11-30 23:59:58]\nPa\nPb\nQc\n"},
		{name: "a deletion before more text", in: "Pa^M\rb^M\nPc^Md\n", want: "Pb\nPd\n"},
		{name: "a deletion of the line above", in: "Pa\nPb\nQ^A^M\n", want: "Pa\n[2025-12-01 00:00:59.5]\n"},
		{name: "a deletion with no prefix", in: "Pa\nb^M\nPc\n", want: "Pa\n\nPc\n"},
		{name: "an address", in: "Pab\nQcd^1;2Hx^2;1H\n", want: "Pax\nQcd\n"},
		{name: "a move up keeps that row's prefix", in: "Pold\nQ^A^2Knew\r^Bend\n", want: "Pnew\nQend\n"},
		{name: "tab stops", in: "Pa\tb\n", want: "Pa       b\n"},
		{name: "a clear", in: "Pa\nQ^H^2Jb\n", want: "Pa\nQb\n"},
		{name: "the width is the program's", in: "Pabcd\rx\n", options: Options{Size: Size{5, 3}}, want: "Pxbcd\n"},
		{name: "a wrapped line has one prefix", in: "Pabcdefgh\nQi\n", options: Options{Size: Size{5, 3}}, want: "Pabcdefgh\nQi\n"},
		{name: "a line with none", in: "Pa\nb\n\nQc", want: "Pa\nb\n\nQc\n"},
		{name: "colour stays off the prefix", in: "P^31ma\nQb^m\n", options: Options{Color: true}, want: "P^31ma^0m\nQ^31mb^0m\n"},
		{name: "times", in: "Pa\nQ\nQb\n", options: Options{Timestamps: true}, want: "00:00:00.000 a\n00:01:01.500\n00:01:01.500 b\n"},
		{name: "a program that redraws its own time", in: "Pa^2K^GQb\nPc\n^A^2KQd\n", want: "Qb\nQd\n"},
		{name: "erased rows", in: "Pa\nPb\nQ^2A^Jc\n", want: "Pc\n"},
		{name: "a string that spans lines", in: "Pa\x1b]0;t\nQb\ac\n", want: "Pac\n"},
		{name: "times keep a container's name", in: "db | " + githubStamp + "a\n", options: Options{Timestamps: true}, want: "00:00:00.000 db | a\n"},
		{name: "a time before the first", in: "Qa\nPb\n", options: Options{Timestamps: true}, want: "00:00:00.000 a\n-00:01:01.500 b\n"},
		{name: "lines that end with CR", in: "Pa\rQb\r\nPc\r", options: Options{CREndsLine: true}, want: "Pa\nQb\nPc\n"},
		{name: "markers leave no line", in: "^0Ksection_start:1:a\r^0K\nA\n^0Ksection_end:2:a\r^0K\nB", want: "A\nB\n"},
		{name: "a marker erases no progress", in: "99%\rtravis_time:end:1\r^0Kdone\r\n", want: "99%\ndone\n"},
		{name: "a character and a sequence in pieces", in: node("stdout P \xe6\x97\n") + node("stdout P \xa5^3\n") + node("stdout F 1mx\n"), want: node("stdout P 日x\n")},
	} {
		in, want := spelt(prefixes.Replace(c.in)), spelt(prefixes.Replace(c.want))
		if strings.Contains(c.in, "stdout") {
			in, want = spelt(c.in), c.want
		} else if got, _ := transcribe(t, strings.NewReader(inUTF16(in)), c.options); got != want {
			t.Errorf("%s, in UTF-16: got %q, want %q", c.name, got, want)
		}
		if got, warnings := transcribe(t, strings.NewReader(in), c.options); got != want || warnings != nil {
			t.Errorf("%s: got %q and %v, want %q", c.name, got, warnings, want)
		}
	}
}

func TestATerminalHasSeenWhatARecordingHolds(t *testing.T) {
	cast := `{"version":2,"width":40,"height":2}` + "\n" + `[0,"o","2025-11-30T23:59:58Z a\rb"]`
	if got, _ := transcribe(t, strings.NewReader(cast), Options{}); got != "b025-11-30T23:59:58Z a\n" {
		t.Errorf("got %q", got)
	}
}

func TestOffsetsCountWhatTheLoggerAdded(t *testing.T) {
	log := gitlab("01O a\n") + gitlab("01E \xfe\n") + gitlab("01O+\xff\n") + "e" + strings.Repeat("\u0301", 31)
	auto, _ := iso2022.Lookup("auto")
	var found string
	onFault := func(fault *iso2022.Error) { found += log[fault.Offset:][:1] }
	_, warnings := transcribe(t, strings.NewReader(log), Options{Profile: auto.With(iso2022.Options{OnFault: onFault})})
	if limit, ok := errors.AsType[*LimitError](warnings); found != "\xff\xfe" || !ok || limit.Offset < int64(strings.IndexByte(log, 'e')) {
		t.Errorf("found %q, and %v", found, warnings)
	}
	var out strings.Builder
	err := Transcript(&out, strings.NewReader(log), Options{Profile: auto.With(iso2022.Options{Strict: true})})
	if fault, ok := errors.AsType[*iso2022.Error](err); !ok || log[fault.Offset] != 0xff || out.String() != gitlab("01O a\n") {
		t.Errorf("got %q and %v", &out, err)
	}
}

func TestSectionsFoldInAPage(t *testing.T) {
	log := "a\nsection_start:1:x\r\nOuter\nsection_start:1:y\rInner\nb\nsection_end:1:x\rc\n##[group]G\nd\n##[endgroup]\n##[group]Open\ne"
	page, _ := transcribe(t, strings.NewReader(log), Options{HTML: true})
	_, body, _ := strings.Cut(page, "<pre>\n")
	got := strings.NewReplacer("<details open><summary>", "(", "</summary>", ":", "</details>", ")", "\n", " ").Replace(body)
	got = regexp.MustCompile(`<[^>]*>`).ReplaceAllString(got, "")
	if want := "a (Outer :(Inner :b ))c (##[group]G :d ##[endgroup] )(##[group]Open :e )"; strings.TrimSpace(got) != want {
		t.Errorf("got %q", got)
	}
}

func TestALiveLogDoesNotWaitLongForAContinuation(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		lines, done := make(chan string, 9), make(chan error)
		go func() { done <- Transcript(channelWriter(lines), r, Options{}) }()
		start := time.Now()
		io.WriteString(w, gitlab("00O a\n")+gitlab("01O 1%\r\n"))
		first, waited := <-lines, time.Since(start)
		io.WriteString(w, gitlab("01O+2%\n"))
		second := <-lines
		w.Close()
		if <-done != nil || first != gitlab("00O a\n") || second != gitlab("01O 2%\n") || waited > time.Second {
			t.Errorf("got %q after %v, and %q", first, waited, second)
		}
	})
}

func TestALiveLogDoesNotKeepOtherStreamsWaiting(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, w := io.Pipe()
		lines, done := make(chan string, 99), make(chan error)
		go func() { done <- Transcript(channelWriter(lines), r, Options{}) }()
		io.WriteString(w, gitlab("01E 1%\r\n"))
		for range 5 {
			io.WriteString(w, gitlab("01O a\n"))
			time.Sleep(time.Second)
		}
		shown := len(lines)
		w.Close()
		if <-done != nil || shown == 0 {
			t.Error("nothing was shown")
		}
	})
}

func TestGitHubKeepsEachStateOfAProgressDisplay(t *testing.T) {
	for _, prefix := range []string{githubStamp, "job\tstep\t" + githubStamp} {
		for _, erasure := range []string{
			"^M", "^2K", "^1K", "^2K^0m", "^?25l^2K^1G", "^M^K\r", "^1G^0K", "^0G^J", "^9D^K", "\r^K",
			"\b\b^2X", "\r^3P", "^1J", "^2M", "^M\x1b(B^m", "^M\r\r", "^2K^38:5:1m\x0f",
			"^2K\x1b]8;;\x1b\\", "^2K\x1b]0;title\a",
		} {
			got, _ := transcribe(t, strings.NewReader(spelt(prefix+"one"+erasure+"\n"+prefix+"two\n")), Options{})
			if !strings.HasSuffix(got, "two\n") || !strings.Contains(got, githubStamp+"one\n") {
				t.Errorf("%q after %q: got %q", erasure, prefix, got)
			}
		}
	}
}

func TestGitHubObeysAnErasureThatSparesTheLastText(t *testing.T) {
	for line, want := range map[string]string{"longer^Gab^K^G^K": "ab", "longer^2K^Gab": "ab", "longer\rab^J": "ab"} {
		got, _ := transcribe(t, strings.NewReader(spelt(githubStamp+line+"\n")), Options{})
		if got != githubStamp+want+"\n" {
			t.Errorf("%q gives %q", line, got)
		}
	}
}

func TestADeletionActsIfItsLineGoesOn(t *testing.T) {
	for log, want := range map[string]string{
		gitlab("01O long^M\r\n") + gitlab("01O+b^M\n"):     gitlab("01O b\n"),
		node("stdout P long^M\n") + node("stdout F b^M\n"): node("stdout P b\n"),
	} {
		if got, _ := transcribe(t, strings.NewReader(spelt(log)), Options{}); got != want {
			t.Errorf("%q gives %q", log, got)
		}
	}
}
