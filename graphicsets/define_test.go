package graphicsets

import (
	"maps"
	"strings"
	"testing"
)

func TestDefineAndWith(t *testing.T) {
	cells := map[Code]Cell{0x212121: {Text: "a b"}, 0x7E7E7E: {Text: "\u0301", Mark: true}}
	mine, err := Define(Definition{Name: "mine", Size: Multi94, Final: "B", Width: 3, Cells: cells})
	if err != nil || !maps.Equal(cellsOf(mine), cells) {
		t.Fatal(err, mine)
	}
	register := Standard().With(mine)
	if register.Find(Multi94, "B") != mine || register.ByName("MINE") != mine || register.ByNumber("127") == nil {
		t.Error("the new register is wrong")
	}
	if Standard().Find(Multi94, "B") == mine || Standard().ByName("mine") != nil {
		t.Error("the standard register changed")
	}
}

func TestDefineRefuses(t *testing.T) {
	only := func(code Code, text string) func(*Definition) {
		return func(d *Definition) { d.Cells = map[Code]Cell{code: {Text: text}} }
	}
	for name, spoil := range map[string]func(*Definition){
		"no name":              func(d *Definition) { d.Name = "" },
		"size":                 func(d *Definition) { d.Size = 9 },
		"only an intermediate": func(d *Definition) { d.Final = "!" },
		"empty set":            func(d *Definition) { d.Final = "~" },
		"two finals":           func(d *Definition) { d.Final = "AB" },
		"width":                func(d *Definition) { d.Width = 2 },
		"no cells":             func(d *Definition) { d.Cells = nil },
		"2/0":                  only(' ', "x"), "GR": only(0xA1, "x"), "two bytes": only(0x2121, "x"),
		"ESC": only('!', "\x1b"), "C1": only('!', "\u009b"), "not UTF-8": only('!', "\xff"), "no text": only('!', ""),
		"long text": only('!', strings.Repeat("x", MaxCellText+1)),
	} {
		d := Definition{Name: "x", Final: "0", Cells: map[Code]Cell{'!': {Text: "x"}}}
		if _, err := Define(d); err != nil {
			t.Fatal(err)
		}
		spoil(&d)
		if _, err := Define(d); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestDefineRefusesAShapeOutOfRange(t *testing.T) {
	for _, c := range []struct {
		size   Size
		final  string
		width  int
		code   Code
		reason string // a part of the error's message, or "" if the definition is valid
	}{
		{Multi94, "!!!0", 4, 0x21212121, ""},
		{Multi94, "!!!0", 5, 0x21212121, "width 5"},
		{Multi94, "!!!!0", 4, 0x21212121, "up to three intermediates"},
		{Multi96 + 1, "0", 2, 0x2121, "unknown size"},
	} {
		cells := map[Code]Cell{c.code: {Text: "x"}}
		_, err := Define(Definition{Name: "own", Size: c.size, Final: c.final, Width: c.width, Cells: cells})
		if (err == nil) != (c.reason == "") || err != nil && !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
