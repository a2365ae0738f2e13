package markup

import (
	"strings"
	"testing"
)

// piecesWithCRLF returns a line of Kubernetes's log that has a record for each piece. Each record ends in CR LF.
func piecesWithCRLF(pieces []string) string {
	const partial, full = nodeTime + "stdout P ", nodeTime + "stdout F "
	last := len(pieces) - 1
	return partial + strings.Join(pieces[:last], "\r\n"+partial) + "\r\n" + full + pieces[last] + "\r\n"
}

func TestWithNoBareLFOnlyAProgressDisplayKeepsItsCRs(t *testing.T) {
	long := strings.Repeat("9% ", longRecord) + "x"
	for joint, lines := range map[string][][]string{
		"": {
			{"POST /x%2Fy?z=aa", "bb 404"}, {"cpu 75% busy, ", "waiting"}, {"load: 75%", " ok"}, {"at ", "75%", " now"},
			{"987654", "321", "0"}, {"1000", "1001"}, {"row 1, ", "row 2, ", "row 3"}, {"-", "-", "x"}, {"-", "l"},
			{".", ".", " [9%]", ""}, {"abcdef", "abcd"}, {long + "1", long + "2", "a"},
		},
		"\r": {
			{"7%", "finished"}, {" 9.5%", "10.0%", ""}, {"1%\r2%", "3%"}, {"\x1b[1m7%\x1b[m", "ok"},
			{"1/4 x.go", "2/4 y.go", "4/4 main.go"}, {"objects:  9% (9/99)", "objects: 10% (10/99)", "done"},
			{"\\", "|", "/", "ok"}, {"⠋", "⠙", "ok"}, {"⠋ wait", "⠙ wait"},
		},
	} {
		for _, pieces := range lines {
			want := "<" + nodeTime + "stdout P >" + strings.Join(pieces, joint) + "\r\n"
			if got := split(t, piecesWithCRLF(pieces)); got != want {
				t.Errorf("%.30q gives %.200q", pieces, got)
			}
		}
	}
}

func TestOnlyTheBareLFOfARecordProvesTheCRsOfItsLine(t *testing.T) {
	const start = "Kstdout P 80 kB\r\nKstdout P 1.5 MB\r\nKstdout P 3 MB\r\n"
	for log, want := range map[string]string{
		start + "Kstdout F \n":                 "<Kstdout P >80 kB\r1.5 MB\r3 MB\r\n",
		start + "Kstderr F a\nKstdout F b\r\n": "<Kstdout P >80 kB\r1.5 MB\r3 MB\rb\r\n<Kstderr F >a\n",
		start + "Kstdout F end":                "<Kstdout P >80 kB1.5 MB3 MBend",
		start:                                  "<Kstdout P >80 kB1.5 MB3 MB\r\n",
		"Kstdout F a\r\nb\n" + start + "Kstdout F \r\n": "<Kstdout F >a\r\nb\n<Kstdout P >80 kB1.5 MB3 MB\r\n",
	} {
		if got := split(t, spelt.Replace(log)); got != spelt.Replace(want) {
			t.Errorf("%q gives %q", log, got)
		}
	}
}

func TestTheWaitForABareLFEnds(t *testing.T) {
	for name, c := range map[string]struct {
		piece  string
		count  int
		pauses bool
	}{
		"at the limit of records": {"a", mostWaitingRecords + 1, false},
		"at the limit of bytes":   {strings.Repeat("a", 16<<10), mostWaitingBytes/(16<<10) + 1, false},
		"at a long pause":         {"a", 2, true},
	} {
		r := &lineRecorder{t: t, log: strings.Repeat(nodeTime+"stdout P "+c.piece+"\r\n", c.count)}
		s := NewSplitter(r, false)
		s.Write([]byte(r.log))
		if c.pauses {
			s.Pause(true)
		}
		if !strings.Contains(r.String(), strings.Repeat(c.piece, c.count)) {
			t.Errorf("%s: only %d bytes were passed on", name, r.Len())
		}
	}
}
