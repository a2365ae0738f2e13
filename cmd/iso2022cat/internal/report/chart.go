package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/cellwidth"
)

// WriteChart writes the code table of a set. A 96-set is shown in columns 10 to 15, as its standard prints it. A
// multi-byte set gets one table for each prefix in use, where a prefix is all the bytes of a character except the
// last.
func WriteChart(w io.Writer, set *graphicsets.Set) error {
	var starts []graphicsets.Code
	count := 0
	for code := range set.All() {
		count++
		if len(starts) == 0 || starts[len(starts)-1] != code>>8 {
			starts = append(starts, code>>8)
		}
	}
	var chart strings.Builder
	size := strings.TrimSuffix(set.Size().String(), "^n")
	fmt.Fprintf(&chart, "%v\n%s-character set", set, strings.Repeat(size+"x", set.Width()-1)+size)
	if set.Final() != "" {
		fmt.Fprintf(&chart, ", final %s", notation([]byte(set.Final())))
	}
	fmt.Fprintf(&chart, ", %d characters; %s marks an unused position\n", count, unused)
	for _, start := range starts {
		chart.WriteByte('\n')
		if set.Width() > 1 {
			prefix := []byte{byte(start >> 16), byte(start >> 8), byte(start)}
			fmt.Fprintf(&chart, "after %s\n", notation(prefix[4-set.Width():]))
		}
		writeTable(&chart, set, start)
	}
	_, err := io.WriteString(w, chart.String())
	return err
}

const (
	unused    = "--" // marks a position that has no character
	cellWidth = 12   // the columns on the terminal for one cell of a table
)

// writeTable writes the table of the characters whose bytes before the last are start.
func writeTable(chart *strings.Builder, set *graphicsets.Set, start graphicsets.Code) {
	shift := 0
	if set.Size() == graphicsets.Size96 {
		shift = 8
	}
	line := "    "
	for column := 2; column < 8; column++ {
		line += fmt.Sprintf("%-*d", cellWidth, column+shift)
	}
	chart.WriteString(strings.TrimRight(line, " ") + "\n")
	for row := range 16 {
		line = fmt.Sprintf("%2d  ", row)
		for column := 2; column < 8; column++ {
			line += pad(describe(set, start, byte(column<<4|row)), cellWidth-1) + " "
		}
		chart.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}

// describe returns the text of one cell of a table: the character and its code points. A combining mark is shown
// on a dotted circle.
func describe(set *graphicsets.Set, start graphicsets.Code, last byte) string {
	cell, used := set.Cell(start<<8 | graphicsets.Code(last))
	switch {
	case !used && !set.Size().Holds(last):
		return controls.Code(last).Acronym()
	case !used:
		return unused
	}
	shape, points := "", []string{}
	for _, r := range cell.Text {
		points = append(points, fmt.Sprintf("%04X", r))
		if shape == "" && unicode.IsMark(r) {
			shape = "◌"
		}
		if unicode.IsGraphic(r) {
			shape += string(r)
		}
	}
	if len(points) == 0 { // This is the second half of a MARC-8 ligature, which has no code point.
		return "◌  (half)"
	}
	return pad(shape, 2) + " U+" + strings.Join(points, "+")
}

// pad adds spaces to text until it fills the given number of columns on a terminal.
func pad(text string, columns int) string {
	for _, r := range text {
		columns -= cellwidth.Of(r)
	}
	return text + strings.Repeat(" ", max(columns, 0))
}

// notation writes bytes in the standard's column/row form, such as "2/1 4/1".
func notation(coded []byte) string {
	positions := make([]string, len(coded))
	for i, b := range coded {
		positions[i] = controls.PositionOf(b).String()
	}
	return strings.Join(positions, " ")
}
