package iso2022_test

import (
	"fmt"
	"log"
	"maps"
	"slices"
	"strings"

	"example.com/iso2022/iso2022"
)

// An ARIB caption places its text by position, and not by line ends. It also has ruby, which are reading aids in
// the small size. This example puts the lines in order and leaves out the ruby.
func Example_aribCaption() {
	const statement = "\x0c\x1cHB\x1b+1\x1b|\xcb\xe5\xf9\xb9\x1b}\xc7\xb9" + // text in row 8
		"\x88\x1cMB\xc6\xf3\xad" + // ruby, in the small size
		"\x8a\x1cGBE75$\xce\x1b) A\x0e!" // text in row 7, with a downloaded (DRCS) character
	lines := map[int]string{} // the text of each line, by the position of its lower edge in dots
	y, rowHeight, small := 0, 60, false
	for ev, err := range mustLookup("arib:caption").NewReader(strings.NewReader(statement)).All() {
		if err != nil {
			log.Fatal(err)
		}
		if ev.Kind == iso2022.KindText && !small {
			lines[y] += string(ev.Text)
		}
		if ev.Cell != 0 {
			fmt.Printf("%s, cell %X\n", ev.Set.Name(), ev.Cell)
		}
		if ev.Control == nil {
			continue
		}
		switch ev.Control.Acronym {
		case "CS":
			clear(lines)
			y, rowHeight, small = 0, 60, false
		case "SSZ":
			rowHeight, small = 30, true
		case "MSZ", "NSZ":
			rowHeight, small = 60, false
		case "APS":
			y = (int(ev.Params[0]-'@') + 1) * rowHeight
		case "APR", "APD":
			y += rowHeight
		case "CSI":
			var x, dots int
			// This sequence, ACPS, sets the position in dots.
			if _, err := fmt.Sscanf(string(ev.Params), "%d;%d a", &x, &dots); err == nil {
				y = dots
			}
		}
	}
	for _, y := range slices.Sorted(maps.Keys(lines)) {
		fmt.Println(lines[y])
	}
	// Output:
	// ARIB-DRCS-1, cell 21
	// 天気の〓
	// ニュースです
}
