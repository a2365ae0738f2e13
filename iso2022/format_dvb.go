package iso2022

import (
	"errors"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/table"
)

// The modes of DVB text (EN 300 468, Annex A).
const (
	dvbSelecting = iota + 1 // the first byte is yet to come
	dvbWide                 // the controls are among the table's own characters
)

// The controls of Annex A.1. In a table of several bytes they stand after dvbWideControls.
const (
	dvbEmphasisOn, dvbEmphasisOff, dvbLineBreak = 0x86, 0x87, 0x8A

	dvbWideControls = 0xE000
)

// The selectors of Table A.3 that name no part of ISO 8859.
const (
	dvbPartFollows, dvbUCS2, dvbKorean, dvbChinese, dvbBig5Subset, dvbUTF8, dvbCompressed = 0x10, 0x11, 0x12, 0x13, 0x14, 0x15, 0x1F
)

func lookupDVB(name string) (*Profile, error) {
	base, err := findLocale("dvb:", name)
	if err != nil {
		return nil, err
	}
	if base.initial[G2] != nil && base.bytesShiftSingly {
		return nil, errors.New("iso2022: DVB has no single shifts, so " + base.name + " cannot be its default table")
	}
	f := dvbFormat(base)
	f.name = "dvb:" + base.name
	return newProfile(&f, Options{}), nil
}

func dvbTable(right builtin.Name) *format { return new(fixedFormat(builtin.ASCII.Set(), right.Set())) }

// dvbPart returns the right half of a part of ISO 8859, or "".
func dvbPart(n byte) builtin.Name {
	parts := [...]builtin.Name{
		1: builtin.Latin1, builtin.Latin2, builtin.Latin3, builtin.Latin4, builtin.LatinCyrillic, builtin.LatinArabic, builtin.LatinGreek, builtin.LatinHebrew, builtin.Latin5, builtin.Latin6, builtin.LatinThai, 13: builtin.Latin7, builtin.Latin8, builtin.Latin9,
	}
	if int(n) >= len(parts) {
		return ""
	}
	return parts[n]
}

// dvbFormat takes the table of a string that has no selector.
func dvbFormat(base *format) format {
	f := format{initial: base.initial, startGR: base.startGR, writing: writing{writes: base.writes, marksFirst: base.marksFirst, ownEncoder: newDVBEncoder}}
	f.noExtension, f.plainEscape, f.startMode, f.ownUnits = true, true, dvbSelecting, &table.UTF16BE
	f.noFunctions, f.noC1 = true, true
	f.ownStep = func(m *Machine, ev *Event, src []byte, atEOF bool) (int, bool) {
		if m.state.mode == dvbSelecting {
			return stepDVBSelector(m, ev, base.coding, src, atEOF), true
		}
		return stepWideDVBControl(m, ev, src)
	}
	own := []Control{
		{Code: dvbEmphasisOn, Acronym: "EMON", Name: "CHARACTER EMPHASIS ON"}, {Code: dvbEmphasisOff, Acronym: "EMOFF", Name: "CHARACTER EMPHASIS OFF"},
		{Code: dvbLineBreak, Acronym: "CRLF", Name: "LINE BREAK", Text: "\n"},
	}
	for code := controls.PAD; code <= controls.APC; code++ {
		f.defineControls([]Control{{Code: code, Acronym: "RES", Name: "RESERVED OR USER DEFINED"}})
	}
	f.defineControls(own)
	return f
}

// stepDVBSelector takes the default table's coding, or nil.
func stepDVBSelector(m *Machine, ev *Event, coding *table.Table, src []byte, atEOF bool) int {
	s, before, n := &m.state, m.state, 1
	switch src[0] {
	case dvbPartFollows:
		n = 3
	case dvbCompressed:
		n = 2
	}
	if len(src) < n && !atEOF {
		return needMore
	}
	var right builtin.Name
	switch b := src[0]; {
	case b >= ' ':
		m.chooseDVBCoding(coding)
		if n = m.stepText(ev, src, atEOF); n == needMore {
			m.restore(before)
		}
		return n
	case b == dvbCompressed:
		s.mode, s.phase = 0, skippingAll
		return m.fail(ev, min(n, len(src)), UnknownCoding, "the string is compressed, by a private method")
	case len(src) < n:
		s.mode = 0
		return m.fail(ev, len(src), Incomplete, "the input ends inside a selector")
	case 0x01 <= b && b <= 0x0B:
		right = dvbPart(b + 4)
	case b == dvbPartFollows && src[1] == 0:
		right = dvbPart(src[2])
	case b == dvbKorean:
		right = builtin.KSX1001
	case b == dvbChinese:
		right = builtin.GB2312
	case b == dvbUCS2 || b == dvbBig5Subset:
		m.enterUnits(&table.UTF16BE, src[:n])
	case b == dvbUTF8:
		s.enterUTF8()
	}
	if right == "" && s.Coding() == "" {
		s.mode, s.phase = 0, skippingAll
		return m.fail(ev, n, UnknownCoding, "the selector of the table is reserved")
	}
	ev.Kind, ev.Coding = KindCoding, s.Coding()
	if s.slots[G0] = m.profile.ascii; right != "" {
		s.slots[G1], s.gr = m.profile.sets.Table(right.Set()), G1
		ev.Set, ev.Coding = right.Set(), string(right)
	}
	m.chooseDVBCoding(nil)
	return n
}

func (m *Machine) chooseDVBCoding(coding *table.Table) {
	s := &m.state
	if coding != nil {
		s.enterUTF8()
		s.coding = coding
	}
	if m.invoke(); m.right.OwnsC1() || m.right.Width > 1 {
		s.mode = dvbWide
	} else {
		s.mode = 0
	}
}

// stepWideDVBControl leaves a control that is cut off to the table, which then waits for the rest.
func stepWideDVBControl(m *Machine, ev *Event, src []byte) (n int, took bool) {
	code, n := rune(src[0]), 1
	switch {
	case m.right.Kind == table.UTF8:
		code, n = utf8.DecodeRune(src) // senders write the one-byte controls here too
		if code>>8 == dvbWideControls>>8 {
			code -= dvbWideControls
		}
	case m.right.Kind == table.DoubleByte && len(src) > 1 && src[0] == dvbWideControls>>8:
		code, n = rune(src[1]), 2
	case m.right.Kind != table.CodePage || code != dvbEmphasisOn && code != dvbEmphasisOff && code != dvbLineBreak:
		return 0, false
	}
	if code > 0xFF || !controls.Code(code).IsC1() {
		return 0, false
	}
	m.controlEvent(ev, m.profile.controls[code])
	return n, true
}
