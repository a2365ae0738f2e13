package render

import (
	"math"
	"sync"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// rgb is a colour as 0xRRGGBB.
type rgb uint32

const black, white rgb = 0, 0xFFFFFF

// theme has the colours of a page in light or in dark. page.css has the same text and background.
type theme struct {
	text, background rgb
	// tint is the background that is nearest to the text: that of a section's title, or of the line that an anchor
	// names.
	tint    rgb
	palette *[16]uint32
}

var (
	darkTheme  = theme{0xD4D4D4, 0x14161A, 0x25271A, &basicPalette}
	lightTheme = theme{0x1F2328, 0xFFFFFF, 0xF3F5F7, &[16]uint32{
		0x1F2328, 0xC4202B, 0x17722F, 0x8A5D00, 0x0B5CC4, 0x9330B0, 0x0E7280, 0x4B535D,
		0x656D76, 0xD1242F, 0x1A7F37, 0x946400, 0x0969DA, 0xA13AC0, 0x107A89, 0x000000,
	}}
)

// colorsOf returns the colours of a style's text and background. The text is moved as far as it must be to stay
// legible.
func (t *theme) colorsOf(s screen.Style, isPicture bool) (text, background rgb) {
	// WCAG asks for the first ratio. A program that chose both colours gets the second, which WCAG allows for large
	// text.
	const leastOnPage, leastOnChosen = 4.5, 3
	if s.Background != 0 {
		// The program chose its colours to go together in a terminal, so the page's theme does not change them.
		t = &darkTheme
	}
	text, background = t.color(s.Foreground, t.text), t.color(s.Background, t.background)
	if s.Has(screen.Reversed) {
		text, background = background, text
	}
	if s.Has(screen.Faint) {
		text = text.toward(background, 0.35)
	}
	switch {
	case !showsWhenBlank(s.Pack()):
		text = text.legibleOn(t.tint, leastOnPage)
	case !isPicture:
		text = text.legibleOn(background, leastOnChosen)
	}
	return text, background
}

func (t *theme) color(c screen.Color, byDefault rgb) rgb {
	switch index, isIndexed := c.Index(); {
	case c == 0:
		return byDefault
	case isIndexed && int(index) < len(t.palette):
		return rgb(t.palette[index])
	}
	return rgb(RGB(c))
}

// legibleOn returns the colour, made lighter or darker until it has a ratio of contrast with the background.
func (c rgb) legibleOn(background rgb, least float64) rgb {
	const steps = 12
	end, other := white, black
	if c.luminance() < background.luminance() {
		end, other = black, white
	}
	if end.contrast(background) < least {
		end = other
	}
	for step := range steps {
		if moved := c.toward(end, float64(step)/steps); moved.contrast(background) >= least {
			return moved
		}
	}
	return end
}

// toward returns the colour that lies a share of the way to another.
func (c rgb) toward(other rgb, share float64) (mixed rgb) {
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xFF), float64(other>>shift&0xFF)
		mixed |= rgb(math.Round(from+share*(to-from))) << shift
	}
	return mixed
}

// contrast returns WCAG's ratio for two colours, from 1 to 21.
func (c rgb) contrast(other rgb) float64 {
	a, b := c.luminance()+0.05, other.luminance()+0.05
	return max(a, b) / min(a, b)
}

func (c rgb) luminance() float64 {
	light := linearLevels()
	return 0.2126*light[c>>16&0xFF] + 0.7152*light[c>>8&0xFF] + 0.0722*light[c&0xFF]
}

// linearLevels has the amount of light for each level of sRGB.
var linearLevels = sync.OnceValue(func() *[256]float64 {
	light := new([256]float64)
	for level := range light {
		share := float64(level) / 255
		light[level] = share / 12.92
		if share > 0.04045 {
			light[level] = math.Pow((share+0.055)/1.055, 2.4)
		}
	}
	return light
})
