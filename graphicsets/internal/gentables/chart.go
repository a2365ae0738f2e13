package main

import (
	"embed"
	"io/fs"
	"log"
	"strings"
	"unicode/utf8"
)

// charts holds the mappings that no Debian package has. A chart starts with the line "[name] source" and ends at
// an empty line. Each row has a position in hexadecimal, and then the cells from that position on. A cell is
// either a character, or code points in hexadecimal joined by +; a ^ before the code points makes the cell a mark.
// The row "ascii" fills every position with its ASCII character, and the cell "unused" empties a position again. Text
// outside the charts is ignored, and such notes start with #.
//
//go:embed charts
var charts embed.FS

// fillFromChart fills s from the chart that has the name of s, and returns s.
func (s *set) fillFromChart() *set {
	paths, err := fs.Glob(charts, "charts/*")
	check(err)
	for _, path := range paths {
		file, err := charts.ReadFile(path)
		check(err)
		if _, rest, found := strings.Cut(string(file), "["+s.name+"] "); found {
			chart, _, _ := strings.Cut(strings.TrimSpace(rest), "\n\n")
			rows := strings.Split(chart, "\n")
			s.source, s.cells = rows[0], map[uint32]cell{}
			for _, row := range rows[1:] {
				s.addRow(strings.Split(row, " "))
			}
			return s
		}
	}
	log.Fatalf("%s has no chart", s.name)
	return nil
}

// addRow enters one row of a chart, which has been split at its spaces.
func (s *set) addRow(row []string) {
	if row[0] == "ascii" {
		for _, code := range s.positions() {
			s.cells[code] = cell{text: string(rune(code))}
		}
		return
	}
	for i, token := range row[1:] {
		code := parseHex(row[0]) + uint32(i)
		if token == "unused" {
			delete(s.cells, code)
			continue
		}
		c := cell{text: token}
		if utf8.RuneCountInString(token) > 1 {
			c.text = ""
			token, c.mark = strings.CutPrefix(token, "^")
			for point := range strings.SplitSeq(token, "+") {
				c.text += string(rune(parseHex(point)))
			}
		}
		s.cells[code] = c
	}
}

// charted94 returns a new 94-set, filled from the chart of the given name.
func charted94(name, title, final string) *set {
	return (&set{name: name, title: title, size: "Size94", width: 1, final: final}).fillFromChart()
}
