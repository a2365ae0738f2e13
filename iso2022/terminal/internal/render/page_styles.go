package render

import (
	"fmt"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// styleTags remembers the start tags of the latest styles, because working out their colours is slow.
type styleTags [256]struct {
	style     screen.PackedStyle
	isPicture bool
	tag       string
}

// startTag returns the start of a span in a style other than the default. See onlyDraws for isPicture.
func (t *styleTags) startTag(style screen.PackedStyle, isPicture bool) string {
	const mixer = 0x9E3779B97F4A7C15 // Multiplying by this spreads all the bits of a style into the top byte.
	entry := &t[uint64(style)*mixer>>56]
	if entry.style != style || entry.isPicture != isPicture {
		entry.style, entry.isPicture = style, isPicture
		entry.tag = newStartTag(style.Unpack(), isPicture)
	}
	return entry.tag
}

func newStartTag(s screen.Style, isPicture bool) string {
	// As in xterm, bold brightens the eight basic colours. The program dialog counts on this: it draws bold white on
	// white.
	if s.Has(screen.Bold) && screen.BasicColor <= s.Foreground && s.Foreground < screen.BasicColor+8 {
		s.Foreground += 90 - 30
	}
	index, isIndexed := s.Foreground.Index()
	switch hasClass := isIndexed && int(index) < len(basicPalette) && s.Background == 0; {
	case hasClass && s.Attributes == 0:
		return fmt.Sprintf(`<span class="c%d">`, index)
	case hasClass && s.Attributes == screen.Bold:
		return fmt.Sprintf(`<span class="c%d b">`, index)
	}
	return string(appendCSS([]byte(`<span style="`), s, isPicture)) + `">`
}

// showsWhenBlank reports whether a blank in this style can be seen.
func showsWhenBlank(p screen.PackedStyle) bool {
	s := p.Unpack()
	return s.Background != 0 || s.Has(screen.Reversed)
}

func appendCSS(dst []byte, s screen.Style, isPicture bool) []byte {
	lightText, lightBack := lightTheme.colorsOf(s, isPicture)
	darkText, darkBack := darkTheme.colorsOf(s, isPicture)
	if s.Has(screen.Concealed) {
		dst = append(dst, "color:transparent;"...)
	} else if lightText != lightTheme.text || darkText != darkTheme.text {
		dst = appendProperty(dst, "color", lightText, darkText)
	}
	if showsWhenBlank(s.Pack()) {
		dst = appendProperty(dst, "background", lightBack, darkBack)
	}
	const bothLines = screen.Underlined | screen.CrossedOut
	for _, rule := range [...]struct {
		among, are screen.Attributes
		css        string
	}{
		{screen.Bold, screen.Bold, "font-weight:bold;"},
		{screen.Italic, screen.Italic, "font-style:italic;"},
		{bothLines, screen.Underlined, "text-decoration:underline;"},
		{bothLines, screen.CrossedOut, "text-decoration:line-through;"},
		{bothLines, bothLines, "text-decoration:underline line-through;"},
	} {
		if s.Attributes&rule.among == rule.are {
			dst = append(dst, rule.css...)
		}
	}
	return dst
}

func appendProperty(dst []byte, name string, light, dark rgb) []byte {
	if light == dark {
		return fmt.Appendf(dst, "%s:#%06x;", name, light)
	}
	return fmt.Appendf(dst, "%s:light-dark(#%06x,#%06x);", name, light, dark)
}
