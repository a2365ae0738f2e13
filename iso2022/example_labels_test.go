package iso2022_test

import (
	"fmt"
	"log"
	"strings"

	"example.com/iso2022/iso2022"
)

// A label can list the sets that may be used beside ASCII. ISO-IR 89 is the Arabic set of ISO 9036.
func ExampleLookup_sets() {
	coded, err := mustLookup("ISO-2022-7:89").NewEncoder().String("Cairo: سلام\n")
	fmt.Printf("%q %v\n", coded, err)
	// Output: "Cairo: \x1b(kSdGe\x1b(B\n" <nil>
}

// A label can fix the selector of a DVB string. The selector 15 chooses UTF-8.
func ExampleLookup_dvbSelector() {
	coded, err := mustLookup("dvb:selector=15").NewEncoder().String("Météo")
	fmt.Printf("%q %v\n", coded, err)
	// Output: "\x15Météo" <nil>
}

// The second byte of 日 is that of the delimiter '|', so a message must be decoded before it is split.
func ExampleHL7() {
	p, err := iso2022.HL7([]string{"", "ISO IR87"}, `|^~\&`)
	if err != nil {
		log.Fatal(err)
	}
	segment, err := p.NewDecoder().String("NTE|1||\x1b$BF|K\\\x1b(B")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n", strings.Split(segment, "|"))
	// Output: ["NTE" "1" "" "日本"]
}
