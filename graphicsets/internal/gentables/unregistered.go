package main

import (
	"maps"

	"golang.org/x/text/encoding/japanese"
)

// These strings have the characters of two DEC sets from position 2/1 on, with SPACE for an unused position.
// Unicode lacks the seven pieces of DEC Technical's large sigma, 3/1 to 3/7.
const (
	decSpecial = "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^\u00A0" +
		"◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"
	decTechnical = "⎷┌─⌠⌡│⎡⎣⎤⎦⎛⎝⎞⎠⎨" + "⎬           ≤≠≥∫" + "∴∝∞÷Δ∇ΦΓ∼≃Θ×Λ⇔⇒≡" +
		"ΠΨ Σ  √ΩΞΥ⊂⊃∩∪∧∨" + "¬αβχδεφγηιθκλ ν∂" + "πψρστ ƒωξυζ←↑→↓"
)

// unregisteredSets returns DEC's two graphics sets, and the sets with no ISO-IR number that only a name selects.
func unregisteredSets(registered []*set) []*set {
	fromCharmap := func(s *set, name, part string) *set {
		s.fillFromCharmap(name, part)
		return s
	}
	jis := byNumber(registered, "168")
	windows := windowsJIS()
	vendor := &set{
		name: "JIS_X0208-NEC", title: "JIS X 0208 with the NEC and IBM rows", size: "Multi94", width: 2,
		source: "x/text japanese.EUCJP", cells: maps.Clone(windows.cells),
	}
	maps.Copy(vendor.cells, jis.cells)
	windows.deriveFrom(jis)
	vendor.deriveFrom(jis)
	ms0208 := &set{name: "JIS_X0208-MS", title: "JIS X 0208 as eucJP-ms extends it", size: "Multi94", width: 2}
	ms0212 := &set{name: "JIS_X0212-MS", title: "JIS X 0212 as eucJP-ms extends it", size: "Multi94", width: 2}
	ms0208 = fromCharmap(ms0208, "EUC-JP-MS", "right")
	ms0212 = fromCharmap(ms0212, "EUC-JP-MS", "8f")
	ms0208.deriveFrom(jis)
	ms0212.deriveFrom(byNumber(registered, "159"))
	return []*set{
		decSet("DEC-Special-Graphics", "line drawing", "0", decSpecial),
		decSet("DEC-Technical", "mathematical symbols", ">", decTechnical),
		fromCharmap(&set{name: "ISO-8859-11", title: "Latin/Thai", size: "Size96", width: 1}, "ISO-8859-11", "right"),
		fromCharmap(&set{name: "DS_2089", title: "Danish", size: "Size94", width: 1}, "DS_2089", "left"),
		fromCharmap(&set{name: "KSC5636", title: "Korean Roman", size: "Size94", width: 1}, "KSC5636", "left"),
		fromCharmap(&set{name: "ISO_646.basic", title: "ISO 646 basic", size: "Size94", width: 1},
			"ISO_646.BASIC", "left"),
		fromCharmap(&set{
			name: "ASCII-Currency", title: "ASCII with the currency sign at 2/4", size: "Size94", width: 1,
		}, "CSN_369103", "left"),
		fromCharmap(&set{name: "CNS11643-15", title: "CNS 11643 plane 15", size: "Multi94", width: 2},
			"EUC-TW", "8eaf"),
		vendor, windows, ms0208, ms0212,
	}
}

func decSet(name, title, final, chart string) *set {
	s := &set{
		name: name, title: title, size: "Size94", width: 1, final: final,
		source: "DEC's code chart", cells: map[uint32]cell{},
	}
	for i, r := range []rune(chart) {
		if r != ' ' {
			s.cells['!'+uint32(i)] = cell{text: string(r)}
		}
	}
	return s
}

// windowsJIS returns JIS X 0208 as Windows maps it. The mapping is the WHATWG index jis0208, read through x/text.
func windowsJIS() *set {
	s := &set{
		name: "JIS_X0208-Windows", title: "JIS X 0208 as Windows and WHATWG map it", size: "Multi94", width: 2,
		source: "x/text japanese.EUCJP", cells: map[uint32]cell{},
	}
	for _, code := range s.positions() {
		text, err := japanese.EUCJP.NewDecoder().String(codeBytes(code, 2, 0x80))
		check(err)
		if text != "\uFFFD" {
			s.cells[code] = cell{text: text}
		}
	}
	return s
}
