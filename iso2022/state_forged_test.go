package iso2022_test

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

// guardFields are parts of a stored state, by name, as docs/state.md spells them.
type guardFields map[string]string

func guardNumber(n uint64) string { return string(binary.AppendUvarint(nil, n)) }

func guardText(s string) string { return guardNumber(uint64(len(s))) + s }

func guardSealed(body string) []byte {
	return binary.BigEndian.AppendUint32([]byte(body), crc32.ChecksumIEEE([]byte(body)))
}

// guardStored makes a state with a true checksum. Later changes override earlier ones.
// Without any, the slots are empty and nothing is under way.
func guardStored(label string, changes ...guardFields) []byte {
	body := "I2\x01" + guardText(label)
	for _, name := range strings.Fields(`offset g0 g1 g2 g3 gl gr shifts phase flags single segment sent opener marks held
		coding units returnGL returnGR lineStart segmentStart page saved own`) {
		value, special := guardFields{"gr": "\x01", "saved": "", "own": ""}[name]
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
	return guardSealed(body)
}

// guardMacros spells the format's own part of a state. Each call is a macro's code and a position in its body.
func guardMacros(repeat uint64, macros string, spent uint64, calls ...string) guardFields {
	return guardFields{"own": "\x00\x00" + guardNumber(repeat) + guardText(macros) + guardNumber(spent) + guardNumber(uint64(len(calls))) + strings.Join(calls, "")}
}

func guardMacro(code byte, body string) string {
	return string([]byte{code, byte(len(body) >> 8), byte(len(body))}) + body
}

func TestAStoredStateThatNoStreamCouldReachIsRefused(t *testing.T) {
	type f = guardFields
	const arib = "arib"
	n, text, macros := guardNumber, guardText, guardMacros
	spaces := func(code byte, length int) string { return guardMacro(code, strings.Repeat(" ", length)) }
	unknownSet := func(size uint64, final string) f { return f{"g2": n(size) + text(final) + text("")} }
	savedWithGR := func(slot uint64) string { return "\x00\x00\x00\x00\x00" + n(slot) + "\x00" }
	var (
		inSequence = f{"phase": n(1), "held": text("\x1b[1")}
		afterMarks = f{"phase": n(2), "marks": n(iso2022.MaxMarks), "held": text(strings.Repeat("\u0301", iso2022.MaxInterrupted/2))}
		inString   = f{"phase": n(4), "opener": n(0x9F)}
		inSegment  = f{"phase": n(6), "segment": n(1<<14 - 1)}
		national   = f{"own": "\x01\x00\x00\x00\x00\x00"}
	)
	for _, c := range []struct {
		name, label string
		// The profile takes the sound state, and refuses it once the forged fields replace its own.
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
		{"a single shift with no set", "auto", nil, f{"phase": n(3)}},
		{"DECNRCM outside a terminal", "ISO-2022", nil, national},
		{"bytes after the last field", "auto", national, f{"own": national["own"] + "\x00"}},

		{"too long a segment", "auto", inSegment, f{"segment": n(1 << 14)}},
		{"a segment in a format that has none", "ISO-2022", nil, inSegment},
		{"a string with no opener", "auto", inString, f{"opener": n(0)}},
		{"an opener that opens no string", "auto", inString, f{"opener": n(0x9C)}},
		{"an interrupted sequence outside a terminal", "ISO-2022", nil, inSequence},
		{"marks in a sequence", "auto", inSequence, f{"marks": n(1)}},
		{"too many marks", "auto", afterMarks, f{"marks": n(iso2022.MaxMarks + 1)}},
		{"too many bytes of marks", "auto", afterMarks, f{"held": text(strings.Repeat("\u0301", iso2022.MaxInterrupted/2+1))}},
		{"a control among the marks", "auto", afterMarks, f{"held": text("\u0301\x1b")}},
		{"marks in plain text", "auto", afterMarks, f{"phase": n(0)}},
		{"no marks to wait with", "auto", afterMarks, f{"marks": n(0), "held": text("")}},
		{"held bytes in plain text", "auto", nil, f{"held": text("x")}},

		{"too many repeats", arib, macros(63, "", 0), macros(64, "", 0)},
		{"too long a run of macros", arib, macros(0, spaces('!', 2), iso2022.MaxMacroRun, "!\x00"), macros(0, spaces('!', 2), iso2022.MaxMacroRun+1, "!\x00")},
		{"too many bytes of macros", arib, macros(0, spaces('!', iso2022.MaxMacroBytes-3), 0), macros(0, spaces('!', iso2022.MaxMacroBytes-2), 0)},
		{"a macro that is cut short", arib, macros(0, spaces('!', 2), 0), macros(0, spaces('!', 2)[:4], 0)},
		{"a macro with the code 15/15", arib, nil, macros(0, spaces(0xFF, 2), 0)},
		{"a call of a code in GR", arib, macros(0, spaces('!', 2), 2, "!\x00"), macros(0, spaces(0xA1, 2), 2, n(0xA1)+"\x00")},
		{"a call that has ended", arib, macros(0, spaces('!', 2), 2, "!\x01"), macros(0, spaces('!', 2), 2, "!\x02")},
		{
			"a call past the longest body", arib,
			macros(0, spaces('!', 600), 600, "!"+n(iso2022.MaxParameterBytes)), macros(0, spaces('!', 600), 600, "!"+n(iso2022.MaxParameterBytes+1)),
		},
		{"a call in a format that has no macros", "auto", nil, macros(0, spaces('!', 2), 2, "!\x00")},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := guardProfile(t, c.label, iso2022.Options{})
			if _, err := p.UnmarshalState(guardStored(p.Name(), c.sound)); err != nil {
				t.Errorf("the sound state is refused: %v", err)
			}
			if _, err := p.UnmarshalState(guardStored(p.Name(), c.sound, c.forged)); err == nil {
				t.Error("the forged state is accepted")
			}
		})
	}
}

func TestAStoredStateWithNoVersionIsCutShort(t *testing.T) {
	_, err := guardProfile(t, "auto", iso2022.Options{}).UnmarshalState(guardSealed("I2"))
	if err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

// No stream can put a whole definition in a body, since its end would end the outer one. A stored state can.
func TestARunningMacroCannotDefineAMacro(t *testing.T) {
	p := guardProfile(t, "arib", iso2022.Options{})
	const redefinition = "\x95@!\x95O"
	state, err := p.UnmarshalState(guardStored(p.Name(), guardMacros(0, guardMacro('!', redefinition), uint64(len(redefinition)), "!\x00")))
	if err != nil {
		t.Fatal(err)
	}
	m := p.NewMachine()
	m.Restore(state)
	if ev, _, err := m.Next(nil, true); err != nil || ev.Kind != iso2022.KindError || ev.Err.Cause != iso2022.Malformed {
		t.Errorf("got %+v, %v", ev, err)
	}
}
