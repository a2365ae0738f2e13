package render

import (
	"cmp"
	"fmt"
	"strconv"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// pageHead starts a page. Nothing from the log is ever written as markup, so the Content-Security-Policy is only a
// second guard.
const pageHead = `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<meta name="referrer" content="no-referrer">
<style>
body{margin:0;background:#14161a;color:#d4d4d4}
pre{margin:0;padding:8px 0;width:max-content;min-width:100%;font:14px/16px "DejaVu Sans Mono",Menlo,Consolas,monospace;font-variant-ligatures:none;counter-reset:line}
span[id]{display:inline-block;min-width:100%;vertical-align:top;unicode-bidi:isolate}
span[id]:target{background:#34391f}
summary{display:block;cursor:pointer}
summary a.n:after{content:"\25B8";position:absolute;width:2ch;text-align:center}
[open]>summary a.n:after{content:"\25BE"}
span span,a,i{display:inline-block;vertical-align:top}
a{color:inherit}
a.n{width:7ch;margin-right:2ch;text-align:right;text-decoration:none;color:#767676}
a.n:before{counter-increment:line;content:counter(line)}
time{color:#8b949e}
i{width:1ch;font-style:inherit;text-decoration:inherit;text-align:center}
i.w{width:2ch}
</style>
<title>`

const (
	pageForeground, pageBackground = 0xD4D4D4, 0x14161A
	lineEnd, pageEnd               = "</span>", "</pre>\n</body>\n</html>\n"
)

func appendPageStart(dst []byte, title string) []byte {
	dst = append(dst, pageHead...)
	return append(appendEscapedString(dst, cmp.Or(title, "Terminal output")), "</title>\n</head>\n<body>\n<pre>\n"...)
}

// appendLineStart opens a line, and gives it an anchor such as #L12. The style sheet supplies the visible number.
func appendLineStart(dst []byte, number int) []byte {
	dst = strconv.AppendInt(append(dst, `<span id="L`...), int64(number), 10)
	dst = strconv.AppendInt(append(dst, `"><a class="n" href="#L`...), int64(number), 10)
	return append(dst, `"></a>`...)
}

// showsWhenBlank reports whether a blank in this style can be seen.
func showsWhenBlank(p screen.PackedStyle) bool {
	s := p.Unpack()
	return s.Background != 0 || s.Attributes&screen.Reversed != 0
}

func appendClosing(dst []byte, from screen.PackedStyle, link string) []byte {
	if link != "" {
		dst = append(dst, "</a>"...)
	}
	if from != 0 {
		dst = append(dst, "</span>"...)
	}
	return dst
}

func appendOpening(dst []byte, to screen.PackedStyle, link string) []byte {
	if to != 0 {
		dst = append(appendCSS(append(dst, `<span style="`...), to.Unpack()), `">`...)
	}
	if link != "" {
		dst = append(appendEscapedString(append(dst, `<a rel="nofollow" href="`...), link), `">`...)
	}
	return dst
}

func appendCSS(dst []byte, s screen.Style) []byte {
	fg, bg := uint32(pageForeground), uint32(pageBackground)
	// As in xterm, bold brightens the eight basic colours. The program dialog counts on this:
	// it draws bold white on white.
	if s.Attributes&screen.Bold != 0 && screen.BasicColor <= s.Foreground && s.Foreground < screen.BasicColor+8 {
		s.Foreground += 90 - 30
	}
	if s.Foreground != 0 {
		fg = RGB(s.Foreground)
	}
	if s.Background != 0 {
		bg = RGB(s.Background)
	}
	if s.Attributes&screen.Reversed != 0 {
		fg, bg = bg, fg
	}
	switch {
	case s.Attributes&screen.Concealed != 0:
		dst = append(dst, "color:transparent;"...)
	case s.Attributes&screen.Faint != 0:
		dst = fmt.Appendf(dst, "color:#%06xa0;", fg)
	case fg != pageForeground:
		dst = fmt.Appendf(dst, "color:#%06x;", fg)
	}
	if bg != pageBackground {
		dst = fmt.Appendf(dst, "background:#%06x;", bg)
	}
	for _, rule := range [...]struct {
		among, are screen.Attributes
		css        string
	}{
		{screen.Bold, screen.Bold, "font-weight:bold;"},
		{screen.Italic, screen.Italic, "font-style:italic;"},
		{screen.Underlined | screen.CrossedOut, screen.Underlined, "text-decoration:underline;"},
		{screen.Underlined | screen.CrossedOut, screen.CrossedOut, "text-decoration:line-through;"},
		{screen.Underlined | screen.CrossedOut, screen.Underlined | screen.CrossedOut, "text-decoration:underline line-through;"},
	} {
		if s.Attributes&rule.among == rule.are {
			dst = append(dst, rule.css...)
		}
	}
	return dst
}

// appendEscaped appends the text of cells, escaped for HTML. It puts each wide character and each symbol in a box
// as wide as its columns, because the browser may take such a character from a font of another width. Narrow
// letters get no box, so that Arabic letters can join.
func appendEscaped(dst []byte, s *screen.Screen, cells []screen.Cell) []byte {
	const firstSymbol = 0x2000
	for i, c := range cells {
		if c.Char < 0 {
			continue
		}
		box := ""
		if i+1 < len(cells) && cells[i+1].Char == screen.RightHalf {
			box = `<i class="w">`
		} else if c.Char >= firstSymbol {
			box = "<i>"
		}
		dst = appendEscapedRune(append(dst, box...), max(c.Char, ' '))
		dst = s.AppendMarks(dst, c.Marks)
		if box != "" {
			dst = append(dst, "</i>"...)
		}
	}
	return dst
}

func appendEscapedString(dst []byte, s string) []byte {
	for _, r := range s {
		dst = appendEscapedRune(dst, r)
	}
	return dst
}

func appendEscapedRune(dst []byte, r rune) []byte {
	switch {
	case r == '<':
		return append(dst, "&lt;"...)
	case r == '>':
		return append(dst, "&gt;"...)
	case r == '&':
		return append(dst, "&amp;"...)
	case r == '"':
		return append(dst, "&quot;"...)
	case unicode.IsControl(r):
		r = utf8.RuneError
	}
	return utf8.AppendRune(dst, r)
}
