package catalog_test

import (
	"testing"

	"example.com/iso2022/iso2022"
)

func TestEveryDICOMTerm(t *testing.T) {
	for number, c := range map[string][2]string{
		"100": {"\xe9", "é"}, "101": {"\xb1", "ą"}, "109": {"\xe6", "ĉ"}, "110": {"\xe0", "ā"}, "144": {"\xd0", "а"},
		"127": {"\xc8", "ب"}, "126": {"\xe1", "α"}, "138": {"\xe0", "א"}, "148": {"\xf0", "ğ"}, "203": {"\xa4", "€"},
		"166": {"\xa1", "ก"}, "13": {"\xb1", "ｱ"}, "6": {"~", "~"}, "149": {"\xb0\xa1", "가"}, "58": {"\xb0\xa1", "啊"},
		"87": {"\x1b$B0!\x1b(B", "亜"}, "159": {"\x1b$(D0!\x1b(B", "丂"}, "192": {"é", "é"},
	} {
		for _, prefix := range []string{"ISO_IR ", "ISO 2022 IR ", "ISO IR ", "ISO_2022_IR_", "iso-ir-"} {
			p, err := iso2022.DICOM([]string{prefix + number + " "}, "LO")
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := p.NewDecoder().String(c[0]); got != c[1] {
				t.Errorf("%v: got %q, want %q", p, got, c[1])
			}
		}
	}
}
