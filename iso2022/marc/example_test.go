package marc_test

import (
	"fmt"
	"log"
	"strings"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/marc"
)

func ExampleConvert() {
	const records = "00048nam  2200037   4500" + "245001000000\x1e" + "00\x1faCaf\xe2e\x1e\x1d" + "broken\x1d"
	var out strings.Builder
	err := marc.Convert(&out, strings.NewReader(records), marc.Options{
		NFC:       true,
		OnProblem: func(problem *marc.RecordError) { fmt.Println(problem) },
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", &out)
	// Output:
	// record 2, at offset 48, is left out: it does not start with a leader
	// "00048nam a2200037   4500245001000000\x1e00\x1faCafé\x1e\x1d"
}

// This record is in a code page, although its leader says UTF-8, and its length is wrong.
func ExampleConvert_codePage() {
	const record = "00000nam a2200037   4500" + "245000800000\x1e" + "00\x1fa\xcc\xe8\xf0\x1e\x1d"
	from, err := iso2022.Lookup("windows-1251")
	if err != nil || !marc.CanRead(from) {
		log.Fatal("records cannot be read by this label")
	}
	var out strings.Builder
	err = marc.Convert(&out, strings.NewReader(record), marc.Options{From: from})
	fmt.Printf("%q\n%v\n", &out, err)
	// Output:
	// "00049nam a2200037   4500245001100000\x1e00\x1faМир\x1e\x1d"
	// record 1, at offset 0: its leader says 0 bytes, but it has 46, so it is rebuilt from its terminators; it says UTF-8, but field "245" is not, and is read as windows-1251
}
