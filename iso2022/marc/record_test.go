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
