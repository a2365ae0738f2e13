package main

import (
	_ "embed"
	"log"
	"maps"
	"os/exec"
	"slices"
	"strings"
)

//go:embed register.tsv
var register string

// added2004 are the cells that JIS X 0213:2004 added to plane 1.
var added2004 = []uint32{0x2E21, 0x2F7E, 0x4F54, 0x4F7E, 0x7427, 0x7E7A, 0x7E7B, 0x7E7C, 0x7E7D, 0x7E7E}

// registeredSets returns the ISO-IR sets that register.tsv lists. ISO-IR 231 takes its cells from ansel.
func registeredSets(ansel *set) (sets []*set) {
	for line := range strings.Lines(register) {
		if line[0] == '#' {
			continue
		}
		field := strings.Split(strings.TrimSpace(line), "\t")
		s := &set{
			name: "ISO-IR-" + field[0], number: field[0], title: field[4],
			size: "Size" + field[1], width: 1, final: field[2],
		}
		if field[1] == "94x94" {
			s.size, s.width = "Multi94", 2
		}
		if field[5] != "-" {
			s.aliases = strings.Fields(field[5])
		}
		switch source, part, _ := strings.Cut(field[3], " "); source {
		case "-":
		case "iconv":
			s.fillFromIconv(part)
		case "chart":
			s.fillFromChart()
		case "emacs":
			s.fillFromEmacs(part, 0x80)
		case "marc":
			s.source, s.cells = ansel.source, maps.Clone(ansel.cells)
			delete(s.cells, 0x47) // MARC 21 added these two cells, which the registered set lacks.
			delete(s.cells, 0x48)
		default:
			s.fillFromCharmap(source, part)
		}
		sets = append(sets, s)
	}
	// glibc's converter reads and writes three codes that its charmap omits.
	supplementary := byNumber(sets, "90")
	supplementary.cells['&'], supplementary.cells['('] = cell{text: "#"}, cell{text: "¤"}
	supplementary.composed = append(supplementary.composed, '\u0304', ' ', '¯')
	// glibc's charmap of ISO 6937 has a low line at 12/9, but no edition has one there, and glibc's
	// converter refuses the byte. T.61 (ISO-IR 103) leaves 12/9 unused too, as in glibc, although ecma35lib has an
	// umlaut there.
	delete(byNumber(sets, "156").cells, 0x49)

	edition2000 := byNumber(sets, "228")
	for _, code := range added2004 {
		delete(edition2000.cells, code)
	}
	byNumber(sets, "233").deriveFrom(edition2000)
	byNumber(sets, "165").deriveFrom(byNumber(sets, "58"))
	return sets
}

func byNumber(sets []*set, number string) *set {
	return sets[slices.IndexFunc(sets, func(s *set) bool { return s.number == number })]
}

// deriveFrom makes s a variant of base, and keeps only the cells in which s differs from base. A variant cannot
// remove a cell, so s must use every position that base uses.
func (s *set) deriveFrom(base *set) {
	for code := range base.cells {
		if _, ok := s.cells[code]; !ok {
			log.Fatalf("%s lacks cell %#x of its base %s", s.name, code, base.name)
		}
	}
	s.base = base
	maps.DeleteFunc(s.cells, func(code uint32, c cell) bool { return base.cells[code] == c })
}

// fillFromIconv fills a set that has no charmap by asking iconv to decode each cell. It runs iconv once for each
// cell, because iconv -c pairs the bytes wrongly after an unused cell.
func (s *set) fillFromIconv(encoding string) {
	s.source = "glibc iconv, " + encoding
	s.cells = map[uint32]cell{}
	for _, code := range s.positions() {
		iconv := exec.Command("iconv", "-f", encoding, "-t", "UTF-8")
		iconv.Stdin = strings.NewReader("\x1b$)" + s.final + "\x0e" + codeBytes(code, s.width, 0))
		if text, err := iconv.Output(); err == nil {
			s.cells[code] = cell{text: string(text)}
		}
	}
	if len(s.cells) == 0 {
		log.Fatalf("%s: iconv read no cell", s.name)
	}
}
