package marc_test

import (
	"fmt"
	"log"
	"strings"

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
