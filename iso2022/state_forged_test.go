package iso2022

import (
	"encoding/binary"
	"math"
	"strings"
	"testing"
)

// These tests build stored states byte by byte from the description in docs/state.md, so that they can forge states
// that no stream could reach.

// storedFields has the bytes of some parts of a stored state, by the names that forgeState uses.
type storedFields map[string]string

// storedNumber returns n as a stored state spells a number.
func storedNumber(n uint64) string { return string(binary.AppendUvarint(nil, n)) }

// storedText returns s as a stored state spells a string.
func storedText(s string) string { return storedNumber(uint64(len(s))) + s }

// forgeState returns a stored state of the profile with this label, with a correct checksum. A later change
// overrides an earlier one. With no changes, the slots are empty and nothing is under way.
func forgeState(label string, changes ...storedFields) []byte {
	body := "I2\x01" + storedText(label)
	for _, name := range strings.Fields(`offset g0 g1 g2 g3 gl gr shifts phase flags single segment sent opener marks held
		coding units returnGL returnGR lineStart segmentStart page saved own`) {
		value, special := storedFields{"gr": "\x01", "saved": "", "own": ""}[name]
		if !special {
			value = "\x00"
		}
		for _, fields := range changes {
			if changed, ok := fields[name]; ok {
				value = changed
			}
		}
		body += value
	}
	return sealed([]byte(body))
}

// macroFields returns the dialect's part of a stored state, as ARIB uses it. Each call is the code of a macro and a
// position in the macro's body.
func macroFields(repeat uint64, macros string, spent uint64, calls ...string) storedFields {
	stack := storedNumber(uint64(len(calls))) + strings.Join(calls, "")
	return storedFields{"own": "\x00\x00" + storedNumber(repeat) + storedText(macros) + storedNumber(spent) + stack}
}

// macroEntry returns the definition of a macro as a stored state has it.
func macroEntry(code byte, body string) string {
	return string([]byte{code, byte(len(body) >> 8), byte(len(body))}) + body
}

func TestAStoredStateThatNoStreamCouldReachIsRefused(t *testing.T) {
	type f = storedFields
	const arib = "arib"
	n, text, macros := storedNumber, storedText, macroFields
	spaces := func(code byte, length int) string { return macroEntry(code, strings.Repeat(" ", length)) }
	unknownSet := func(size uint64, final string) f { return f{"g2": n(size) + text(final) + text("")} }
	controlSets := func(finals string) f { return f{"own": "\x02\x00\x00\x00\x00\x00" + finals} }
	savedWithGR := func(slot uint64) string { return "\x00\x00\x00\x00\x00" + n(slot) + "\x00" }
	var (
		inSequence = f{"phase": n(1), "held": text("\x1b[1")}
		afterMarks = f{"phase": n(2), "marks": n(MaxMarks), "held": text(strings.Repeat("\u0301", MaxInterrupted/2))}
		inString   = f{"phase": n(4), "opener": n(0x9F)}
		inSegment  = f{"phase": n(6), "segment": n(1<<14 - 1)}
		national   = f{"own": "\x01\x00\x00\x00\x00\x00"}
	)
	for _, c := range []struct {
		name, label string
		// The profile must accept the sound state, and must refuse that state once the forged fields are put in.
		sound, forged f
	}{
		{"an offset that could overflow", "auto", f{"offset": n(math.MaxInt64 / 2)}, f{"offset": n(math.MaxInt64/2 + 1)}},
		{"an unknown phase", "auto", f{"phase": n(10)}, f{"phase": n(11)}},
		{"an unknown flag", "auto", f{"shifts": n(3)}, f{"shifts": n(4)}},
		{"a third screen", "auto", f{"page": n(1)}, f{"page": n(2)}},
		{"an unknown size of set", "auto", unknownSet(4, "0"), unknownSet(5, "0")},
		{"too many final bytes", "auto", unknownSet(1, "!!!0"), unknownSet(1, "!!!!0")},
		{"G0 in GR", "auto", nil, f{"gr": n(0)}},
		{"G0 in the normal screen's saved GR", "auto", f{"flags": n(4), "saved": savedWithGR(1)}, f{"saved": savedWithGR(0)}},
		{"G0 in the alternate screen's saved GR", "auto", f{"flags": n(8), "saved": savedWithGR(1)}, f{"saved": savedWithGR(0)}},
		{"UTF-8 with no slot to return to", "auto", f{"coding": text("UTF-8"), "returnGR": n(1)}, f{"returnGR": n(0)}},
		{"UTF-32 in a terminal", "terminal", nil, f{"units": text("UTF-32BE")}},
		{"a byte order that no sequence names", "ISO-2022", f{"units": text("UTF-16BE")}, f{"units": text("UTF-16LE")}},
		{"a single shift with no set", "auto", nil, f{"phase": n(3)}},
		{"DECNRCM outside a terminal", "ISO-2022", nil, national},
		{"an unregistered C0 set", "ISO-2022", controlSets("L?"), controlSets("M?")},
		{"an unregistered C1 set", "ISO-2022", controlSets("\x00H"), controlSets("\x00L")},
		{"a set of controls in a terminal", "terminal", nil, controlSets("L\x00")},
		{"bytes after the last field", "auto", national, f{"own": national["own"] + "\x00"}},

		{"too long a segment", "auto", inSegment, f{"segment": n(1 << 14)}},
		{"a segment in a format that has none", "ISO-2022", nil, inSegment},
		{"a string with no opener", "auto", inString, f{"opener": n(0)}},
		{"an opener that opens no string", "auto", inString, f{"opener": n(0x9C)}},
		{"a passthrough that is no DCS", "auto", f{"phase": n(4), "opener": n(0x90), "flags": n(16)}, inString},
		{"a passthrough in plain text", "auto", nil, f{"flags": n(16)}},
		{"a passthrough outside a terminal", "ISO-2022", f{"phase": n(4), "opener": n(0x90)}, f{"flags": n(16)}},
		{"an interrupted sequence outside a terminal", "ISO-2022", nil, inSequence},
		{"marks in a sequence", "auto", inSequence, f{"marks": n(1)}},
		{"too many marks", "auto", afterMarks, f{"marks": n(MaxMarks + 1)}},
		{"too many bytes of marks", "auto", afterMarks, f{"held": text(strings.Repeat("\u0301", MaxInterrupted/2+1))}},
		{"a control among the marks", "auto", afterMarks, f{"held": text("\u0301\x1b")}},
		{"marks in plain text", "auto", afterMarks, f{"phase": n(0)}},
		{"no marks to wait with", "auto", afterMarks, f{"marks": n(0), "held": text("")}},
		{"held bytes in plain text", "auto", nil, f{"held": text("x")}},

		{"too many repeats", arib, macros(63, "", 0), macros(64, "", 0)},
		{"too long a run of macros", arib, macros(0, spaces('!', 2), MaxMacroRun, "!\x00"), macros(0, spaces('!', 2), MaxMacroRun+1, "!\x00")},
		{"too many bytes of macros", arib, macros(0, spaces('!', MaxMacroBytes-3), 0), macros(0, spaces('!', MaxMacroBytes-2), 0)},
		{"a macro that is cut short", arib, macros(0, spaces('!', 2), 0), macros(0, spaces('!', 2)[:4], 0)},
		{"a macro with the code 15/15", arib, nil, macros(0, spaces(0xFF, 2), 0)},
		{"a call of a code in GR", arib, macros(0, spaces('!', 2), 2, "!\x00"), macros(0, spaces(0xA1, 2), 2, n(0xA1)+"\x00")},
		{"a call that has ended", arib, macros(0, spaces('!', 2), 2, "!\x01"), macros(0, spaces('!', 2), 2, "!\x02")},
		{
			"a call past the longest body", arib,
			macros(0, spaces('!', 600), 600, "!"+n(MaxParameterBytes)), macros(0, spaces('!', 600), 600, "!"+n(MaxParameterBytes+1)),
		},
		{"a call in a format that has no macros", "auto", nil, macros(0, spaces('!', 2), 2, "!\x00")},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := mustLookup(t, c.label)
			if _, err := p.UnmarshalState(forgeState(p.Name(), c.sound)); err != nil {
				t.Errorf("the sound state is refused: %v", err)
			}
			if _, err := p.UnmarshalState(forgeState(p.Name(), c.sound, c.forged)); err == nil {
				t.Error("the forged state is accepted")
			}
		})
	}
}

func TestAStoredStateWithNoVersionIsCutShort(t *testing.T) {
	_, err := mustLookup(t, "auto").UnmarshalState(sealed([]byte("I2")))
	if err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

// No stream can put a whole definition inside a macro's body, because the end of the inner definition would end the
// outer one. But a stored state can have such a body.
func TestARunningMacroCannotDefineAMacro(t *testing.T) {
	p := mustLookup(t, "arib")
	const redefinition = "\x95@!\x95O"
	state, err := p.UnmarshalState(forgeState(p.Name(), macroFields(0, macroEntry('!', redefinition), uint64(len(redefinition)), "!\x00")))
	if err != nil {
		t.Fatal(err)
	}
	m := p.NewMachine()
	m.Restore(state)
	if ev, _, err := m.Next(nil, true); err != nil || ev.Kind != KindError || ev.Err.Cause != Malformed {
		t.Errorf("got %+v, %v", ev, err)
	}
}
