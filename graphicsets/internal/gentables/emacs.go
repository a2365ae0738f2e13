package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
)

// fillFromEmacs fills s from one of Emacs's map files, and returns s. high is subtracted from each code in the
// file, so it is 0x80 for a file that lists the set in GR.
func (s *set) fillFromEmacs(name string, high uint32) *set {
	paths, err := filepath.Glob("/usr/share/emacs/*/etc/charsets/" + name + ".map")
	check(err)
	if len(paths) == 0 {
		log.Fatalf("%s: Emacs has no map %s", s.name, name)
	}
	file, err := os.ReadFile(paths[0])
	check(err)
	s.source, s.cells = "Emacs's "+name+".map", map[uint32]cell{}
	positions := s.positions()
	for _, m := range regexp.MustCompile(`(?m)^0x(\w+) 0x(\w+)$`).FindAllStringSubmatch(string(file), -1) {
		if code := parseHex(m[1]) - high; slices.Contains(positions, code) {
			s.cells[code] = cell{text: string(rune(parseHex(m[2])))}
		}
	}
	return s
}

// fillInOrder fills the positions of s, in order, with the code points from first to last, and returns s.
func (s *set) fillInOrder(first, last rune) *set {
	s.source, s.cells = "Emacs's definition", map[uint32]cell{}
	for i, code := range s.positions() {
		if r := first + rune(i); r <= last {
			s.cells[code] = cell{text: string(r)}
		}
	}
	return s
}

// muleUnicodeSets returns the three private sets by which Emacs codes ranges of Unicode.
func muleUnicodeSets() (sets []*set) {
	for i, span := range [][2]rune{{0x0100, 0x24FF}, {0x2500, 0x33FF}, {0xE000, 0xFFFF}} {
		s := &set{
			name: fmt.Sprintf("mule-unicode-%04x-%04x", span[0], span[1]), title: "Emacs's part of Unicode",
			size: "Multi96", width: 2, final: string('1' + rune(i)),
		}
		sets = append(sets, s.fillInOrder(span[0], span[1]))
	}
	return sets
}

// emacsSets returns the private sets of Emacs that need a register of their own.
func emacsSets() []*set {
	lao := &set{name: "MULE-lao", title: "Lao", size: "Size94", width: 1, final: "1"}
	sets := []*set{lao.fillInOrder(0x0E81, 0x0EDE)}
	for _, s := range []*set{
		{name: "MULE-sisheng", title: "Pinyin and Zhuyin", size: "Size94", width: 1, final: "0"},
		{name: "MULE-is13194", title: "Indian IS 13194", size: "Size94", width: 1, final: "5"},
		{name: "MULE-ipa", title: "phonetic alphabet", size: "Size96", width: 1, final: "0"},
		{name: "MULE-lviscii", title: "Vietnamese small letters", size: "Size96", width: 1, final: "1"},
		{name: "MULE-uviscii", title: "Vietnamese capitals", size: "Size96", width: 1, final: "2"},
		{name: "BIG5-1", title: "Big5, frequent characters", size: "Multi94", width: 2, final: "0"},
		{name: "BIG5-2", title: "Big5, rare characters", size: "Multi94", width: 2, final: "1"},
		{name: "MULE-ethiopic", title: "Ethiopic", size: "Multi94", width: 2, final: "3"},
		{name: "MULE-tibetan", title: "Tibetan", size: "Multi94", width: 2, final: "7"},
	} {
		sets = append(sets, s.fillFromEmacs(s.name, 0))
	}
	return sets
}
