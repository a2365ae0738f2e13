package markup

import (
	"bytes"
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// Buildkite makes a link or an image from an OSC string, which it calls an element:
//
//	1339;url=ADDRESS;content=TEXT
//	1338;url=ADDRESS;alt=TEXT
//	1337;File=name=NAME;alt=TEXT:BASE64
//
// The text stands only inside the string, where no screen would show it. So the text, or else the address, is
// drawn as a link of OSC 8. A value may be in quotes, and a backslash escapes the next character.
//
// An inline image (1337) has no address, so only its alt text is drawn. A replay shows an element's text with no link.
// Plain decoding does not read elements, so StripControls and SafeControls drop the text with its control string.

const (
	linkElement        = "1339"
	imageElement       = "1338"
	inlineImageElement = "1337"

	// longestValue is how many bytes of a value are kept. An image's address may hold the whole image.
	longestValue = 16 << 10
)

// elementReader reads OSC strings piece by piece, and keeps what is to be shown of an element.
type elementReader struct {
	isOpen bool   // the string has not ended, and may be an element with more fields
	kind   string // the string's first field, or "" until that field has ended

	field     []byte // the field that is being read, without its quotes and escapes
	valueAt   int    // where the value starts in field, or 0 before the equals sign
	quote     byte   // the quotation mark that is open, or 0
	isEscaped bool
	isCut     bool

	address, text string
}

// read takes the next event. At the end of an element, it returns the events that draw the element.
func (r *elementReader) read(ev *iso2022.Event) []iso2022.Event {
	if ev.Code != controls.OSC || (ev.Kind != iso2022.KindString && ev.Kind != iso2022.KindError) {
		return nil
	}
	text := ev.Text
	if ev.First {
		*r = elementReader{isOpen: true, field: r.field[:0]}
		text = text[2:] // The opener takes two bytes of UTF-8, in its 7-bit and its 8-bit form.
	}
	if ev.Last {
		for _, terminator := range [...]string{"\a", "\x1b\\", "\u009c"} {
			text = bytes.TrimSuffix(text, []byte(terminator))
		}
	}
	for i := 0; i < len(text) && r.isOpen; i++ {
		r.add(text[i])
	}
	if !ev.Last {
		return nil
	}
	if r.isOpen {
		r.endField()
	}
	r.isOpen = false
	if r.text == "" && r.address == "" {
		return nil
	}
	return linkEvents(cmp.Or(r.text, r.address), r.address, ev.Offset)
}

func (r *elementReader) add(b byte) {
	isPlain := !r.isEscaped && r.quote == 0
	switch {
	case b == '\\' && !r.isEscaped:
		r.isEscaped = true
		return
	case r.quote != 0 && b == r.quote && !r.isEscaped:
		r.quote = 0
	case isPlain && (b == '"' || b == '\'') && len(r.field) == r.valueAt: // Elsewhere the mark is text, as in "it's".
		r.quote = b
	case isPlain && b == ';':
		r.endField()
	case isPlain && b == ':' && r.kind == inlineImageElement: // Only the image's data follows.
		r.endField()
		r.isOpen = false
	case r.isCut || (len(r.field)-r.valueAt >= longestValue && utf8.RuneStart(b)):
		r.isCut = true
	default:
		r.field = append(r.field, b)
		if b == '=' && r.valueAt == 0 {
			r.valueAt = len(r.field)
		}
	}
	r.isEscaped = false
}

func (r *elementReader) endField() {
	key, value := r.field[:r.valueAt], r.field[r.valueAt:]
	is := func(name string) bool { return strings.EqualFold(string(key), name) }
	switch {
	case r.kind == "":
		r.isOpen = false
		for _, kind := range [...]string{linkElement, imageElement, inlineImageElement} {
			if string(r.field) == kind {
				r.kind, r.isOpen = kind, true
			}
		}
	case is("url=") && r.kind != inlineImageElement:
		r.address = shownValue(value, r.isCut)
	case is("content=") && r.kind == linkElement, is("alt=") && r.kind != linkElement:
		r.text = shownValue(value, r.isCut)
	}
	r.field, r.valueAt = r.field[:0], 0
	r.isCut = false
}

// shownValue returns a value with a SPACE for each control, and with an ellipsis if it was cut.
func shownValue(value []byte, isCut bool) string {
	shown := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, string(value))
	if isCut {
		shown += "…"
	}
	return shown
}

// linkEvents returns the events that draw text as a link of OSC 8, so that the screen's rules for an address hold for
// this one too.
func linkEvents(text, address string, offset int64) []iso2022.Event {
	setAddress := func(address string) iso2022.Event {
		return iso2022.Event{
			Kind: iso2022.KindString, Code: controls.OSC, Offset: offset, First: true, Last: true,
			Text: []byte("\x1b]8;;" + address + "\a"),
		}
	}
	shown := iso2022.Event{Kind: iso2022.KindText, Offset: offset, Text: []byte(text)}
	return []iso2022.Event{setAddress(address), shown, setAddress("")}
}

// WithElements returns a function that passes each event to draw, and after an element the events that draw it.
// It is for a caller that wants no other markup, and so has no [Filter].
func WithElements(draw func(*iso2022.Event) error) func(*iso2022.Event) error {
	var elements elementReader
	return func(ev *iso2022.Event) error {
		err := draw(ev)
		link := elements.read(ev)
		for i := 0; i < len(link) && err == nil; i++ {
			err = draw(&link[i])
		}
		return err
	}
}
