package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// windowsMailEntries are ISO-2022-JP as Windows sends it.
func windowsMailEntries() []*entry {
	return []*entry{
		newEntry("CP50220 csCP50220 windows-50220", func() format {
			f := windowsMail()
			f.alsoReads = append(f.alsoReads, "(I")
			f.substitute = func(r rune) rune { return windowsForm(widenKatakana(r)) }
			return f
		}),
		newEntry("CP50221 windows-50221 _iso-2022-jp$ESC", func() format { return windowsMail(inG0(builtin.JISKatakana)) }),
		newEntry("CP50222 windows-50222 _iso-2022-jp$SIO", func() format {
			f := windowsMail(shiftedOut(builtin.JISKatakana))
			f.initial[G1], f.lockingShift, f.alsoReads = builtin.JISKatakana.Set(), true, append(f.alsoReads, "(I")
			return f
		}),
		newEntry("ISO-2022-JP-MS", func() format {
			user := userDefinedSet()
			f := windowsMail(inG0(builtin.JISKatakana), inG0(builtin.JISX0212), place(user, G0, viaGL))
			f.lenientSets = windowsSets.Over(graphicsets.Standard().With(user))
			f.strictSets = f.lenientSets
			return f
		}),
	}
}

func windowsMail(more ...placement) format {
	f := japaneseMail(append([]placement{inG0(builtin.JISX0208), inG0(builtin.JISRoman)}, more...)...)
	f.lenientSets, f.strictSets = &windowsSets, &windowsSets
	f.ownControl, f.substitute = readUserRow, windowsForm
	return f
}

// windowsForm gives the code point that Windows has where JIS has r.
func windowsForm(r rune) rune {
	for _, pair := range [...][2]rune{{'〜', '～'}, {'−', '－'}, {'‖', '∥'}, {'—', '―'}, {'¢', '￠'}, {'£', '￡'}, {'¬', '￢'}} {
		if pair[0] == r {
			return pair[1]
		}
	}
	return r
}

// windowsEightBit is windowsForm for the codes that lack JIS X 0201 Roman. It follows WHATWG.
func windowsEightBit(r rune) rune {
	switch r {
	case '¥':
		return '\\'
	case '‾':
		return '~'
	}
	return windowsForm(r)
}

// widenKatakana follows the WHATWG index "ISO-2022-JP katakana".
func widenKatakana(r rune) rune {
	const wide = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜"
	if i := 3 * int(r-'｡'); 0 <= i && i < len(wide) {
		r, _ = utf8.DecodeRuneInString(wide[i:])
	}
	return r
}

// Windows has 20 rows for the user's own characters, and then 5 of IBM's. Its mail
// gives them the lead bytes that follow 7/14.
const (
	userRows, ibmRows = 20, 5
	firstPrivateUse   = 0xE000
)

// userDefinedSet has the user's rows as ISO-2022-JP-MS designates them.
func userDefinedSet() *graphicsets.Set {
	cells := map[graphicsets.Code]graphicsets.Cell{}
	for i := range rune(userRows * 94) {
		cells[graphicsets.Code(('!'+i/94)<<8|('!'+i%94))] = graphicsets.Cell{Text: string(firstPrivateUse + i)}
	}
	set, _ := graphicsets.Define(graphicsets.Definition{ // a test reads it back
		Name: "JIS-User-Defined", Title: "user-defined characters", Size: graphicsets.Multi94, Final: "?", Cells: cells,
	})
	return set
}

// refuseUserRow makes one fault of such a character, so that the rest stay in step.
func refuseUserRow(m *Machine, ev *Event, src []byte, atEOF bool) (n int, took bool) {
	switch {
	case m.left.Width != 2 || src[0] < syntax.DEL || src[0] >= syntax.DEL+userRows+ibmRows:
		return 0, false
	case len(src) == 1:
		return needMore, !atEOF
	case src[1] <= ' ' || src[1] >= syntax.DEL:
		return 0, false
	}
	return m.failIn(ev, table.Character{Length: 2, Cause: faults.Unassigned}, m.left, m.state.gl), true
}

// readUserRow reads it as Shift_JIS would.
func readUserRow(m *Machine, ev *Event, src []byte, atEOF bool) (n int, took bool) {
	if n, took = refuseUserRow(m, ev, src, atEOF); !took || n == needMore {
		return n, took
	}
	row, cell := src[0]-syntax.DEL, src[1]-'!'
	m.runeText(firstPrivateUse + rune(row)*94 + rune(cell))
	if row >= userRows {
		trail := 0x40 + row%2*94 + cell
		if trail >= syntax.DEL {
			trail++
		}
		var c table.Character
		if m.text, c = table.ReadMultibyte(m.text[:0], &multibyte.ShiftJIS, []byte{0xF0 + row/2, trail}, true); c.Cause != 0 {
			return refuseUserRow(m, ev, src, atEOF)
		}
	}
	*ev = Event{Kind: KindText, Set: m.left.Set, Text: m.text}
	return n, true
}
