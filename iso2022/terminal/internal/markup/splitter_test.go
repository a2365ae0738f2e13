package markup

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// lineRecorder is a LineReceiver that writes the output as it is, and the data in angle brackets. It checks that
// each byte of output stands in the log at the offset that it is given.
type lineRecorder struct {
	strings.Builder
	t     *testing.T
	log   string
	depth int
	bytes int // of output
}

func (r *lineRecorder) Output(text []byte, offset int64) {
	if !strings.HasPrefix(r.log[offset:], string(text)) {
		r.t.Errorf("%.40q is not at offset %d", text, offset)
	}
	r.Write(text)
	r.bytes += len(text)
}

func (r *lineRecorder) DecodePrefix(coded []byte, offset int64) string {
	if !strings.HasPrefix(r.log[offset:], string(coded)) {
		r.t.Errorf("the prefix %q is not at offset %d", coded, offset)
	}
	return string(coded)
}

func (r *lineRecorder) Prefix(text string, _ int) {
	if text != "" {
		fmt.Fprintf(r, "<%s>", text)
	}
}

func (r *lineRecorder) Time(time.Duration) {}
func (r *lineRecorder) BreakLine()         { r.WriteString("<break>") }
func (r *lineRecorder) OpenSection()       { r.WriteString("<open>"); r.depth++ }
func (r *lineRecorder) CloseSection()      { r.WriteString("<close>"); r.depth-- }

// split returns what a Splitter finds in log. It checks that the way in which the log is cut changes nothing, and
// that the sections and the output stay within their bounds.
func split(t *testing.T, log string) string {
	t.Helper()
	var results []string
	for _, size := range []int{len(log) + 1, 1, 37} {
		r := &lineRecorder{t: t, log: log}
		s := NewSplitter(r, false)
		for piece := range slices.Chunk([]byte(log), size) {
			s.Write(piece)
		}
		s.Close()
		if r.depth < 0 || r.depth > deepestSection || r.bytes > len(log) {
			t.Errorf("%.99q ends at depth %d with %d bytes of output", log, r.depth, r.bytes)
		}
		results = append(results, r.String())
	}
	if len(slices.Compact(slices.Clone(results))) != 1 {
		t.Errorf("%.99q gives %.300q", log, results)
	}
	return results[0]
}

const (
	gitlabTime = "2025-11-30T23:59:58.000001Z "
	githubTime = "2025-11-30T23:59:58.0000001Z "
	nodeTime   = "2025-11-30T23:59:58.123456789+09:00 "
)

// spelt lets the tests write GitLab's time as G, and Kubernetes's as K.
var spelt = strings.NewReplacer("G", gitlabTime, "K", nodeTime)

func TestPrefixes(t *testing.T) {
	for _, prefix := range []string{
		gitlabTime + "0aE ", nodeTime + "stderr F ", nodeTime, "2025-11-30T23:59:58Z ", "2025-11-30T23:59:58.1234567Z ",
		"[pod/web-5d/nginx] " + nodeTime, "db-1   | " + nodeTime, "[2025-11-30 23:59:58] ", "[2025-11-30T23:59:58.120Z] ",
		"[2025-11-30T23:59:58.120] ", "[2025-11-30T23:59:58+0100] ", "[2025-11-30 23:59:58,120] ", "[Sun Nov 02 23:59:58.120 2025] ",
	} {
		if got := split(t, prefix+"a\n\ufeff"+prefix+"b"); got != "<"+prefix+">a\n<"+prefix+">b" {
			t.Errorf("%q gives %q", prefix, got)
		}
	}
	for _, line := range []string{
		"at " + nodeTime + "a", "2025-13-30T23:59:58Z a", "2025-11-30T23:59:58Za", "2025-11-30 23:59:58 a", "[23:59:58] a",
		"job\x1b[m\tstep\t" + nodeTime, "\xff\tstep\t" + nodeTime, strings.Repeat("j", longestPrefix) + "\tstep\t" + nodeTime,
	} {
		if got := split(t, line); got != line {
			t.Errorf("%q gives %q", line, got)
		}
	}
}

var splitterCases = []struct{ name, log, want string }{
	{"a job and a step", "試験\tRun: all\t\ufeff" + githubTime + "a", "<試験    Run: all        " + githubTime + ">a"},
	{"a table with a time in it", "name\taction\tKa", "name\taction\tKa"},
	{"a trimmed line", strings.TrimSpace(nodeTime) + "\r\n", "<" + strings.TrimSpace(nodeTime) + ">\r\n"},
	{"a continuation", "G01O a\r\nG01O+b\nG01O c\n", "<G01O >a\rb\n<G01O >c\n"},
	{"a continuation after another stream", "G01O a\nG01E x\nG01E y\nG01O+b\nG01E+z\n", "<G01O >ab\n<G01E >x\n<G01E >yz\n"},
	{"a continuation of nothing", "G01O a\nplain\nG01O+b\n", "<G01O >a\nplain\n<G01O+>b\n"},
	{"partial lines", "Kstdout P a\nKstderr P x\nKstdout P b\nKstderr F y\nKstdout F c\nKstdout F d\n", "<Kstdout P >abc\n<Kstderr P >xy\n<Kstdout F >d\n"},
	{"a log that ends in a partial line", "Kstdout P a\nKstderr F x\n", "<Kstdout P >a\n<Kstderr F >x\n"},
	{"a log saved with CR LF", "Kstdout P c\r\nKstdout F d\r\nG01O \r1%\r\nG01O+ ok\r\n", "<Kstdout P >cd\r\n<G01O >\r1% ok\r\n"},
	{"a CR that is the program's", "Kstdout P 1%\r\nKstdout F 2%\nG01O 1%\r\nG01O+2%\r\n", "<Kstdout P >1%\r2%\n<G01O >1%\r2%\r\n"},
	{"CR after a bare LF", "Kstdout F a\nKstdout P b\r\nKstdout F c\r\n", "<Kstdout F >a\n<Kstdout P >b\rc\r\n"},
	{"per cent from a terminal", "Kstdout P 9%\r\nKstdout P ok\r\nKstdout F end\r\n", "<Kstdout P >9%\rok\rend\r\n"},
	{"a counter from a terminal", "Kstdout P 1/2\r\nKstdout P 2/2\r\nKstdout F ok\r\n", "<Kstdout P >1/2\r2/2\rok\r\n"},
	{"a spinner from a terminal", "Kstdout P - wait\r\nKstdout F / wait\r\n", "<Kstdout P >- wait\r/ wait\r\n"},
	{"dots saved with CR LF", "Kstdout P .\r\nKstdout P .\r\nKstdout F  [9%]\r\n", "<Kstdout P >.. [9%]\r\n"},
	{"coloured dots", "Kstdout P \x1b[1m.\r\nKstdout F \x1b[1m.\r\n", "<Kstdout P >\x1b[1m.\x1b[1m.\r\n"},
	{"progress saved with CR LF", "Kstdout P \r9%\r\nKstdout F  ok\r\n", "<Kstdout P >\r9% ok\r\n"},
	{
		"progress does not speak for the next line", "Kstdout P 9%\r\nKstdout F a\r\nKstdout P b\r\nKstdout F c\r\n",
		"<Kstdout P >9%\ra\r\n<Kstdout P >bc\r\n",
	},
	{"a last record with no LF", "Kstdout P a\nKstderr F x\nKstdout F b", "<Kstdout P >ab<break><Kstderr F >x\n"},
	{"a marker that has lost its CR", "G00O section_start:1:a\nG00O+A\n", "<G00O ><break><open><G00O >A<break>"},
	{"a time after LF CR", "Ka\n\rKb\n", "<K>a\n\r<K>b\n"},
	{"a program that redraws its own time", "K1%\r\x1b[2KK2%\n", "<K>1%\r\x1b[2K<K>2%\n"},
	{"the same, under a logger", "KK1%\rK2%\n", "<K>K1%\rK2%\n"},

	{"nested sections", "section_start:1:a\rA\nsection_start:2:b[collapsed=true, x=y]\rB\nsection_end:3:a\r", "<break><open>A<break><break><open>B<break><break><close><close><break>"},
	{"the end of a section that is not open", "asection_end:3:a\rb\n", "a<break>b<break>"},
	{"text after a marker gets the prefix", "G00O asection_end:3:a\rb\n", "<G00O >a<break><G00O >b<break>"},
	{"what follows a marker keeps its place", "G00O section_end:3:a\r\nG01O x\nG00O+y\n", "<G00O ><break><G00O ><break><G01O >x\n<G00O+>y\n"},
	{"Travis", "travis_fold:start:a.1\rtravis_time:end:0f:start=1,finish=2\rA\ntravis_fold:end:a.1\r", "<break><open><break>A<break><break><close><break>"},
	{"the words of a marker", "section_start:1:a\ngrep travis_fold:end: log\r\nsection_end:x:a\r", "section_start:1:a\ngrep travis_fold:end: log\r\nsection_end:x:a\r"},
	{"groups", "K##[group]A\nK##[group]B\nK##[endgroup]\n", "<K><open>##[group]A\n<K><close><open>##[group]B\n<K>##[endgroup]\n<close>"},
	{"Buildkite", "\x1b_bk;t=1\a~~~ A\n--- a.c\n\x1b_bk;t=2\a+++ B\n", "<open>\x1b_bk;t=1\a~~~ A\n--- a.c\n<close><open>\x1b_bk;t=2\a+++ B\n"},
}

func TestSplitter(t *testing.T) {
	spell := func(s string) string {
		return strings.ReplaceAll(spelt.Replace(strings.ReplaceAll(s, "[2K", "\x00")), "\x00", "[2K")
	}
	for _, c := range splitterCases {
		if got := split(t, spell(c.log)); got != spell(c.want) {
			t.Errorf("%s:\n got %q\nwant %q", c.name, got, spell(c.want))
		}
	}
}

func TestAMarkerIsFoundAnywhereInALongLine(t *testing.T) {
	for _, length := range []int{longestRecord - longestMarker - 40, longestRecord - 40, longestRecord - 33, 3 * longestRecord} {
		long := strings.Repeat("x", length)
		if got := split(t, nodeTime+long+"section_end:1:a\r"+long+"\n"); got != "<"+nodeTime+">"+long+"<break><"+nodeTime+">"+long+"<break>" {
			t.Errorf("%d: got %q", length, strings.ReplaceAll(got, long, "..."))
		}
	}
}

func TestWaitingIsBounded(t *testing.T) {
	for name, others := range map[string]string{
		"records": strings.Repeat("G01E x\n", mostWaitingRecords+1),
		"bytes":   strings.Repeat("G01E "+strings.Repeat("x", 50000)+"\n", mostWaitingBytes/50000+1),
	} {
		got := split(t, spelt.Replace("G01O a\n"+others+"G01O+b\n"))
		if !strings.HasSuffix(got, spelt.Replace("x\n<G01O+>b\n")) {
			t.Errorf("%s: the output ends with %q", name, got[len(got)-50:])
		}
	}
}

// TestStreamsAreJoinedAsTheyWereCut cuts the lines of two streams at random, and mixes the pieces.
func TestStreamsAreJoinedAsTheyWereCut(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 1))
	for round := range 300 {
		var log strings.Builder
		var lines []string
		open := map[string]int{} // the index in lines of each stream's unfinished line
		for i := range 40 {
			stream, piece, ends := []string{"O", "E"}[random.IntN(2)], fmt.Sprint(i, "\xe3"), random.IntN(3) == 0
			at, continues := open[stream]
			prefix := gitlabTime + "01" + stream + map[bool]string{true: "+", false: " "}[continues]
			if round%2 == 0 {
				prefix = nodeTime + map[string]string{"O": "stdout", "E": "stderr"}[stream] + map[bool]string{true: " F ", false: " P "}[ends]
			}
			log.WriteString(prefix + piece + "\n")
			if !continues {
				at, lines = len(lines), append(lines, "<"+prefix+">")
			}
			lines[at] += piece
			open[stream] = at
			if ends {
				delete(open, stream)
			}
		}
		if got, want := split(t, log.String()), strings.Join(lines, "\n")+"\n"; got != want {
			t.Fatalf("%q:\n got %q\nwant %q", &log, got, want)
		}
	}
}

// FuzzSplitter checks that the cutting of a log changes nothing, that each byte of output keeps its offset, and that
// the depth of the sections stays within its bounds.
func FuzzSplitter(f *testing.F) {
	for _, c := range splitterCases {
		f.Add(spelt.Replace(c.log))
	}
	f.Fuzz(func(t *testing.T, log string) {
		if got := split(t, log); !strings.ContainsAny(log, ":#\x1b") && got != log {
			t.Errorf("%q has no markup, but gives %q", log, got)
		}
	})
}

// TestEveryFormIsSuspected finds a form that the quick tests would keep from the table. A new form needs a sample here.
func TestEveryFormIsSuspected(t *testing.T) {
	samples := strings.Split(spelt.Replace("G01O a|Kstdout F a|Ka|j\ts\t"+githubTime+"a|[pod/a/b] Ka|[2025-11-30 23:59:58] a|##[group]|##[endgroup]|"+
		"section_start:1:a|section_end:1:a|travis_fold:start:a|travis_fold:end:a|travis_time:end:a|\x1b_bk;t=1\a--- a"), "|")
	samples = append(samples, spelt.Replace("a | Ka"), githubTime+"a")
	for i := range forms {
		var m match
		sample := slices.IndexFunc(samples, func(sample string) bool { return m.fit(&forms[i], []byte(sample)) })
		if sample < 0 || firstSuspect([]byte(samples[sample])) == len(samples[sample]) {
			t.Errorf("form %d has no sample, or its sample is not suspected", i)
		}
	}
}
