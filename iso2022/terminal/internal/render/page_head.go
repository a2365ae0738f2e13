package render

import (
	"cmp"
	_ "embed" // for go:embed
	"fmt"

	"example.com/iso2022/internal/htmltext"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// styleSheet lays out a page. No box stands inside a line, because a browser neither searches nor orders
// right-to-left text across a box. See appendInColumns for how the columns are kept without one.
//
//go:embed page.css
var styleSheet string

const pageEnd = "</pre>\n</body>\n</html>\n"

func appendPageStart(dst []byte, title string) []byte {
	sheet := []byte(styleSheet)
	for index := range screen.Color(len(basicPalette)) {
		sheet = fmt.Appendf(sheet, ".c%d{", index)
		sheet = appendCSS(sheet, screen.Style{Foreground: screen.IndexedColor | index}, false)
		sheet = append(sheet, "}\n"...)
	}
	return append(htmltext.AppendHead(dst, cmp.Or(title, "Terminal output"), string(sheet)), "<pre>\n"...)
}
