package marc

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// rawRecord returns a record with a correct leader, and with the given directory and data, which may be wrong.
// The directory must include its terminator.
func rawRecord(directory, data string) string {
	base := 24 + len(directory)
	return fmt.Sprintf("%05dnam  22%05d   4500%s%s\x1d", base+len(data)+1, base, directory, data)
}

// unimarcEndingWith returns a UNIMARC record with a field 100 and a title. rest is the end of field 100, from the
// codes of the sets on.
func unimarcEndingWith(rest, title string) string {
	general, title := "  \x1fa20310506d2031    m  y0frey"+rest+"\x1e", title+"\x1e"
	return rawRecord(fmt.Sprintf("100%04d00000200%04d%05d\x1e", len(general), len(title), len(general)), general+title)
}

func TestARecordWhoseDirectoryMisleadsIsLeftOut(t *testing.T) {
	const misplaced = "is not where the directory says"
	for _, c := range []struct{ name, record, reason string }{
		{"two entries for one field", rawRecord("001000400000"+"002000400000\x1e", "abc\x1e"), "its fields overlap"},
		{"a field with no entry", rawRecord("001000400000\x1e", "abc\x1edef\x1e"), "does not list"},
		{"an entry of no length", rawRecord("001000400000"+"002000000004\x1e", "abc\x1e"), misplaced},
		{"a last field with no terminator", rawRecord("001000500000\x1e", "abc\x1ed"), misplaced},
		{"an entry over two fields", rawRecord("001000800000\x1e", "abc\x1edef\x1e"), misplaced},
		{"a directory with no terminator", rawRecord("001000400000!", "abc\x1e"), "its directory does not end"},
		{"a length and nothing more", "00006\x1d", "does not start with a leader"},
	} {
		var out strings.Builder
		err := Convert(&out, strings.NewReader(c.record), Options{})
		if problem, ok := errors.AsType[*RecordError](err); !ok || !problem.LeftOut || !strings.Contains(err.Error(), c.reason) || out.Len() > 0 {
			t.Errorf("%s: got %q, %v; want %q", c.name, out.String(), err, c.reason)
		}
	}
}

func TestABlankInTheEntryMapMeansNoExtraBytes(t *testing.T) {
	record := strings.Replace(rawRecord("001000400000\x1e", "abc\x1e"), "4500", "45  ", 1)
	var out strings.Builder
	if err := Convert(&out, strings.NewReader(record), Options{}); err != nil || out.String() != record[:9]+"a"+record[10:] {
		t.Errorf("got %q, %v", out.String(), err)
	}
}

func TestDetectNeedsALeaderAndAWholeEntry(t *testing.T) {
	record := []byte(rawRecord("001000400000\x1e", "abc\x1e"))
	for length := range len(record) {
		if got := Detect(record[:length]); got != (length >= 24+12) {
			t.Errorf("%d bytes give %v", length, got)
		}
	}
}

func TestNewCodesForTheSetsStayInsideTheirSubfield(t *testing.T) {
	var out strings.Builder
	err := Convert(&out, strings.NewReader(unimarcEndingWith("0103\x1fbkept", "title")), from("unimarc"))
	if want := unimarcEndingWith("50  \x1fbkept", "title"); err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
}

func TestTheDecodersKeptForUNIMARCAreBounded(t *testing.T) {
	c, err := newConverter(from("unimarc"))
	if err != nil {
		t.Fatal(err)
	}
	const mostKept = 64
	want, most := unimarcEndingWith("50      ", "title"), 0
	for i := range 5 * 5 * 5 {
		codes := fmt.Sprintf("01%02d%02d%02d", 1+i%5, 1+i/5%5, 1+i/25)
		if got, err := c.convert([]byte(unimarcEndingWith(codes, "title")), 0); err != nil || string(got) != want {
			t.Fatalf("%s: got %q, %v", codes, got, err)
		}
		most = max(most, len(c.unimarc))
	}
	if most != mostKept {
		t.Errorf("the converter kept up to %d decoders, want %d", most, mostKept)
	}
}
