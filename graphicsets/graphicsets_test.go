package graphicsets

import (
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

func cellsOf(s *Set) map[Code]Cell { return maps.Collect(s.All()) }

func TestRegisterHasEveryISOIRSet(t *testing.T) {
	numbered, mapped := 0, 0
	for s := range Standard().All() {
		if s.Final() != "" && Standard().Find(s.Size(), s.Final()) != s {
			t.Errorf("%v is not found by its designation", s)
		}
		for _, name := range append(s.Aliases(), s.Name(), strings.ToLower(s.Name())) {
			if got := Standard().ByName(name); got != s {
				t.Errorf("%q finds %v, want %v", name, got, s)
			}
		}
		if s.Number() == "" {
			continue
		}
		numbered++
		if s.Mapped() {
			mapped++
		}
		if Standard().ByNumber(s.Number()) != s {
			t.Errorf("%v is not found by its number", s)
		}
	}
	if numbered != 129 || mapped != 124 {
		t.Errorf("%d sets, %d mapped; want 129 and 124", numbered, mapped)
	}
	if Standard().Find(Size94, "") != nil || Standard().ByNumber("") != nil || Standard().ByName("") != nil {
		t.Error("an empty key found a set")
	}
}

// span fills the positions from first to last with consecutive code points, of which the first is start.
func span(cells map[Code]Cell, first, last Code, start rune) map[Code]Cell {
	for code := first; code <= last; code++ {
		cells[code] = Cell{Text: string(start + rune(code-first))}
	}
	return cells
}

func arabicLetters() map[Code]Cell {
	return span(span(map[Code]Cell{}, 0x41, 0x5A, '\u0621'), 0x60, 0x72, '\u0640')
}

func TestISO8859Part6IsExact(t *testing.T) {
	want := arabicLetters()
	for code, r := range map[Code]rune{0x20: '\u00A0', 0x24: '¤', 0x2C: '،', 0x2D: '\u00AD', 0x3B: '؛', 0x3F: '؟'} {
		span(want, code, code, r)
	}
	got := cellsOf(Standard().Find(Size96, "G"))
	// The standard's count of 146 includes the left half, which is ASCII's 94 characters and SPACE.
	if !maps.Equal(got, want) || 95+len(got) != 146 {
		t.Errorf("got %v", got)
	}
}

func TestISO8859Part3IsExact(t *testing.T) {
	got := cellsOf(Standard().Find(Size96, "C"))
	unused := []Code{0xA5, 0xAE, 0xBE, 0xC3, 0xD0, 0xE3, 0xF0}
	for b := Code(0xA0); b <= 0xFF; b++ {
		cell, used := got[b&0x7F]
		if used == slices.Contains(unused, b) || used && cell.Text != string(charmap.ISO8859_3.DecodeByte(byte(b))) {
			t.Errorf("%#x: got %q, used %v", b, cell.Text, used)
		}
	}
	if 95+len(got) != 184 || got[0x27].Text != "§" {
		t.Errorf("%d characters, 10/7 is %q", 95+len(got), got[0x27].Text)
	}
}

func TestISO9036IsExact(t *testing.T) {
	want := span(span(span(arabicLetters(), 0x21, 0x40, '!'), 0x5B, 0x5F, '['), 0x7B, 0x7D, '{')
	for code, r := range map[Code]rune{0x24: '¤', 0x2C: '،', 0x3B: '؛', 0x3F: '؟', 0x7E: '‾'} {
		span(want, code, code, r)
	}
	if got := cellsOf(Standard().Find(Size94, "k")); !maps.Equal(got, want) || len(got) != 86 {
		t.Errorf("got %v", got)
	}
}

func TestCellCounts(t *testing.T) {
	for name, want := range map[string]int{
		"JIS_X0208": 6879, "JIS_X0212": 6067, "GB2312": 7445, "KS_X_1001": 8227, "ISO-IR-165": 8388,
		"ISO-IR-228": 8787, "ISO-IR-233": 8797, "ISO-IR-229": 2436, "JIS_X0208-Windows": 7336, "JIS_X0208-NEC": 7336,
		"CNS11643-1": 5867, "CNS11643-2": 7650, "CNS11643-3": 6394, "CNS11643-4": 7286,
		"CNS11643-5": 8601, "CNS11643-6": 6386, "CNS11643-7": 6537,
		"ISO-IR-13": 63, "ISO-IR-8-2": 14, "ISO-IR-95": 1, "DEC-Special-Graphics": 94, "DEC-Technical": 78,
	} {
		if got := len(cellsOf(Standard().ByName(name))); got != want {
			t.Errorf("%s has %d cells, want %d", name, got, want)
		}
	}
}

func TestAllAgreesWithCell(t *testing.T) {
	for s := range Standard().With(slices.Collect(MARC8().All())...).All() {
		previous := Code(0)
		for code, cell := range s.All() {
			if got, ok := s.Cell(code); !ok || got != cell || code <= previous || cell.Text == "" && !cell.Mark ||
				strings.ContainsFunc(cell.Text, unicode.IsControl) {
				t.Fatalf("%v at %#x: All gives %+v, Cell %+v", s, code, cell, got)
			}
			previous = code
		}
		if _, ok := s.Cell(previous + 1); ok || (previous > 0) != s.Mapped() {
			t.Errorf("%v: wrong after its last cell %#x", s, previous)
		}
	}
}

func TestAnEarlierNumberFindsTheSet(t *testing.T) {
	if set := Standard().ByNumber("87"); set == nil || set.Title() != "JIS X 0208" {
		t.Errorf("got %v", set)
	}
	if set := Standard().ByNumber("8"); set != nil {
		t.Errorf("a part of a number finds %v", set)
	}
}
