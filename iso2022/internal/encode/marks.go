package encode

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/table"
)

// This file writes the formats in which a mark is coded before its base letter.

// encodeMarked writes the character at the start of src and the combining marks that follow it, with the marks
// first. It takes apart a composed letter that no set has. If the format has references, it writes a reference for
// a character that it cannot write otherwise.
func (e *encoder) encodeMarked(src []byte, atEOF bool) outcome {
	var store [format.MaxMarks]rune
	base, n := utf8.DecodeRune(src)
	marks := store[:0]
	whole, spelt := base, false // spelt says that the base is written as a reference.
	// Text that only looks like a reference must not be read as one, so its first character is written as a reference.
	// The same is done if the next character may be left out, because what follows could then complete the opener.
	references := e.format.References
	if references != nil && src[0] == references.Opener[0] {
		if len(src) == 1 && !atEOF {
			return outcome{n: table.NeedMore}
		}
		if len(src) == 1 {
			spelt = e.isFlushing // Any text may follow, and a reader would wait to see it.
		} else {
			mayOmit := e.options.OmitFaults || e.options.IsLive
			spelt = src[1] == references.Opener[1] || (mayOmit && !kernel.IsPlain(src[1]))
		}
	}
	for base != ' ' && !e.someSetHas(base) {
		parts, ok := e.partsOf(base)
		if !ok && references == nil {
			return outcome{n: n, cause: faults.Unencodable}
		} else if !ok {
			base = whole
			marks = marks[:0]
			spelt = true
			break
		}
		base, marks = parts.Base, slices.Insert(marks, 0, parts.Mark)
	}
	// One place is kept for the second half of a double mark.
	for len(marks) < format.MaxMarks-1 {
		if !atEOF && !utf8.FullRune(src[n:]) {
			return outcome{n: table.NeedMore}
		}
		mark, size := utf8.DecodeRune(src[n:])
		if placed, _ := e.markSet(mark); placed == nil {
			break
		}
		marks, n = append(marks, mark), n+size
	}
	if e.owedMark != nil {
		e.putCode(e.markSet(e.owedMark.Halves[1]))
		e.owedMark = nil
	}
	for _, mark := range marks {
		e.putCode(e.markSet(mark))
		for i := range e.format.DoubleMarks {
			if double := &e.format.DoubleMarks[i]; double.Whole == mark {
				e.owedMark = double
			}
		}
	}
	if spelt {
		e.putPrimary("")
		e.out = references.AppendOne(e.out, base)
		return outcome{n: n}
	}
	if base == ' ' {
		e.putSpace()
		return outcome{n: n}
	}
	// Looking ahead could make choose wait for more text, but the marks are already written.
	placed, _ := e.choose(base, nil, true)
	e.put(placed, base)
	return outcome{n: n}
}

// someSetHas reports whether any placed set can write r.
func (e *encoder) someSetHas(r rune) bool {
	placed, _ := e.choose(r, nil, true)
	return placed != nil
}

// markSet returns a set that has r as a mark, with the code of the mark. It prefers a set that is already invoked,
// and returns nil if no set has such a mark.
func (e *encoder) markSet(r rune) (chosen *placedSet, code reverse.Code) {
	for i := range e.placedSets {
		placed := &e.placedSets[i]
		found := placed.index.Find(r)
		for _, double := range e.format.DoubleMarks {
			if half := slices.Index(double.Halves[:], r); half >= 0 && placed.index.Find(double.Whole) != 0 {
				found = reverse.Code(double.Codes[half]) | reverse.IsMark
			}
		}
		if found&reverse.IsMark != 0 && (chosen == nil || (e.invoked(placed) && !e.invoked(chosen))) {
			chosen, code = placed, found&^reverse.IsMark
		}
	}
	return chosen, code
}

// partsOf takes a composed letter apart into its last mark and the rest, and reports whether it could. It asks the
// placed sets first, and then Unicode's canonical decomposition.
func (e *encoder) partsOf(r rune) (graphicsets.Composition, bool) {
	for i := range e.placedSets {
		if parts, ok := e.placedSets[i].index.Parts[r]; ok {
			return parts, true
		}
	}
	if parts := bytes.Runes(norm.NFD.Properties(utf8.AppendRune(e.char[:0], r)).Decomposition()); len(parts) > 1 {
		mark, base := parts[len(parts)-1], []rune(norm.NFC.String(string(parts[:len(parts)-1])))
		if placed, _ := e.markSet(mark); placed != nil && len(base) == 1 {
			return graphicsets.Composition{Mark: mark, Base: base[0], Result: r}, true
		}
	}
	return graphicsets.Composition{}, false
}
