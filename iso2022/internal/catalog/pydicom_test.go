package catalog_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

// pydicomReader is a Python program that decodes with pydicom. Each line of its input has two terms and some bytes
// in hexadecimal, and it prints the text of those bytes.
const pydicomReader = `
import sys
from pydicom.charset import convert_encodings, decode_bytes
for line in sys.stdin:
    first, second, coded = line.rstrip("\n").split("|")
    print(decode_bytes(bytes.fromhex(coded), convert_encodings([first, second]), {0x5E, 0x3D}))
`

func TestPydicomReadsEveryPairOfTerms(t *testing.T) {
	const python = "/usr/bin/python3" // This Python has the system's packages.
	if exec.Command(python, "-c", "import pydicom").Run() != nil {
		t.Skip("needs pydicom")
	}
	// pydicom 2.3 lacks IR 203, and leaves the designation of IR 58 in its text.
	letters := map[string]string{
		"6": "x", "100": "ð", "101": "ł", "109": "ĉ", "110": "ā", "144": "ж", "127": "ب", "126": "α", "138": "א", "148": "ğ",
		"166": "ก", "13": "ｱ", "87": "込", "159": "丂", "149": "가",
	}
	var lines, want []string
	for first, a := range letters {
		for second, b := range letters {
			terms := []string{"ISO 2022 IR " + first, "ISO 2022 IR " + second}
			p, err := iso2022.DICOM(terms, "PN")
			if err != nil {
				t.Fatal(err)
			}
			text := a + b + a + "n" + b + " " + a + b + "^" + a + "n" + b + "n" + a + "=" + b + b + "^" + b
			coded, err := p.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			lines, want = append(lines, fmt.Sprintf("%s|%s|%x\n", terms[0], terms[1], coded)), append(want, text)
		}
	}
	pydicom := exec.Command(python, "-X", "utf8", "-c", pydicomReader)
	pydicom.Stdin = strings.NewReader(strings.Join(lines, ""))
	out, err := pydicom.Output()
	got := strings.Fields(strings.ReplaceAll(string(out), " ", "_"))
	if err != nil || len(got) != len(want) {
		t.Fatalf("got %d lines, %v", len(got), err)
	}
	for i := range want {
		if got[i] != strings.ReplaceAll(want[i], " ", "_") {
			t.Errorf("%s reads as %q, want %q", lines[i], got[i], want[i])
		}
	}
}
