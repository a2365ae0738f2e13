package graphicsets_test

import (
	"strings"
	"testing"

	"example.com/iso2022/graphicsets"
)

func TestDefineRefusesAShapeOutOfRange(t *testing.T) {
	for _, c := range []struct {
		size   graphicsets.Size
		final  string
		width  int
		code   graphicsets.Code
		reason string // a part of the error's message, or "" if the definition is valid
	}{
		{graphicsets.Multi94, "!!!0", 4, 0x21212121, ""},
		{graphicsets.Multi94, "!!!0", 5, 0x21212121, "width 5"},
		{graphicsets.Multi94, "!!!!0", 4, 0x21212121, "up to three intermediates"},
		{graphicsets.Multi96 + 1, "0", 2, 0x2121, "unknown size"},
	} {
		cells := map[graphicsets.Code]graphicsets.Cell{c.code: {Text: "x"}}
		_, err := graphicsets.Define(graphicsets.Definition{Name: "own", Size: c.size, Final: c.final, Width: c.width, Cells: cells})
		if (err == nil) != (c.reason == "") || err != nil && !strings.Contains(err.Error(), c.reason) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
