package main

import (
	"os/exec"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// dumpMARC is a Perl program that prints the Library of Congress mapping, which Debian ships as a Perl database.
// Each line has a set's final byte, a code, its code point, whether the character is a mark, and whether it is the
// second half of a double mark.
const dumpMARC = `
my $table = MARC::Charset::Table->new;
for my $key (grep /:/, keys %{$table->db}) {
	my $c = $table->get_code($key);
	printf "%s %s %s %d %d\n", $c->charset, $c->marc, $c->ucs, !!$c->is_combining, !!$c->marc_left_half;
}`

// marcSets returns the sets of MARC-8 other than ASCII. The first is ANSEL.
func marcSets() []*set {
	var sets []*set
	byFinal := map[string]*set{}
	for _, d := range []struct{ final, name, title string }{
		{"E", "ANSEL", "extended Latin"}, {"g", "Greek-Symbols", "Greek symbols"},
		{"b", "Subscripts", "subscripts"}, {"p", "Superscripts", "superscripts"},
		{"S", "Greek", "basic Greek"}, {"N", "Cyrillic", "basic Cyrillic"},
		{"Q", "Extended-Cyrillic", "extended Cyrillic"}, {"2", "Hebrew", "basic Hebrew"},
		{"3", "Arabic", "basic Arabic"}, {"4", "Extended-Arabic", "extended Arabic"},
		{"1", "EACC", "East Asian"},
	} {
		s := &set{
			name: "MARC-" + d.name, title: d.title, size: "Size94", width: 1, final: d.final,
			source: "the Library of Congress code tables, from MARC::Charset", cells: map[uint32]cell{},
		}
		sets, byFinal[d.final] = append(sets, s), s
	}
	byFinal["1"].size, byFinal["1"].width = "Multi94", 3
	byFinal["E"].final = "!E"

	dump, err := exec.Command("perl", "-MMARC::Charset::Table", "-e", dumpMARC).Output()
	check(err)
	for line := range strings.Lines(string(dump)) {
		field := strings.Fields(line)
		s, coded := byFinal[unhex(field[0])], unhex(field[1])
		// Leave out ASCII, the C1 controls, and one vendor's codes that start with DEL.
		if s == nil || coded[0] <= ' ' || coded[0] > '~' {
			continue
		}
		c := cell{string(rune(parseHex(field[2]))), field[3] == "1"}
		if secondHalf := field[4] == "1"; secondHalf {
			c.text = "" // In Unicode, the code point of the first half spans both letters.
		}
		s.cells[parseHex(field[1])] = c
	}
	addCompositions(sets)
	return sets
}

// addCompositions finds each Unicode character that MARC-8 can write only as a base and marks, and lists the
// character with the set that has its last mark. The encoder takes characters apart by this list, and so needs
// none of Unicode's tables.
func addCompositions(sets []*set) {
	writable, markSet := map[rune]bool{}, map[rune]*set{}
	for r := '!'; r <= '~'; r++ {
		writable[r] = true
	}
	for _, s := range slices.Backward(sets) {
		for _, c := range s.cells {
			if r, _ := utf8.DecodeRuneInString(c.text); c.mark {
				markSet[r] = s
			} else {
				writable[r] = true
			}
		}
	}
	// A base may itself be composed, so each pass can add the characters that have one mark more.
	const mostMarks = 3
	for range mostMarks {
		for r := rune(0xA0); r <= 0xFFFF; r++ {
			parts := []rune(norm.NFD.String(string(r)))
			if writable[r] || len(parts) < 2 {
				continue
			}
			mark, base := parts[len(parts)-1], []rune(norm.NFC.String(string(parts[:len(parts)-1])))
			if s := markSet[mark]; s != nil && len(base) == 1 && writable[base[0]] {
				s.composed, writable[r] = append(s.composed, mark, base[0], r), true
			}
		}
	}
}
