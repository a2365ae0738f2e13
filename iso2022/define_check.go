package iso2022

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file has the checks of Define. Each check returns what is wrong with a Definition, or "" if nothing is wrong.

// check runs all the checks.
func (d *Definition) check() string {
	if problem := cmp.Or(d.checkSets(), d.checkPlacements(), d.checkCodes()); problem != "" {
		return problem
	}
	return d.checkDelimiters() // This check needs sound sets.
}

// checkSets checks the name and the start state, and that each set can be read and can be reached.
func (d *Definition) checkSets() string {
	switch primary := d.Initial[G0]; {
	case d.Name == "":
		return "no name"
	case primary == nil || (primary.Size() != graphicsets.Size94 && primary.Size() != graphicsets.Multi94):
		return "G0 must start with a 94-character set"
	case slices.Contains(d.Allowed, nil):
		return "an allowed set is nil"
	case d.GL > G3 || d.GR > G3:
		return "GL and GR must name slots from G0 to G3"
	case d.Initial[d.GL] == nil || d.Initial[d.GL].Size().Holds(' '):
		return "GL starts on " + d.GL.String() + ", which must start with a 94-character set"
	case d.SevenBit && (d.GR != G0 || d.SingleShiftsInGR):
		return "a 7-bit code has no GR"
	}
	register := cmp.Or(d.Register, graphicsets.Standard())
	for _, set := range d.sets() {
		switch {
		case set.Width() == 0:
			return "a Set is zero; get one from graphicsets.Define or from a Register"
		case !set.Mapped():
			return set.String() + " has no mapping"
		case set.Final() == "" && !slices.Contains(d.Initial[:], set):
			return set.String() + " has no designation, so it must be in Initial"
		case set.Final() != "" && register.Find(set.Size(), set.Final()) != set:
			return "the register does not find " + set.String() + " by its designation"
		}
	}
	return ""
}

// checkPlacements checks that an encoder can put each set where its placement says.
func (d *Definition) checkPlacements() string {
	if d.checkSets() != "" { // The placements cannot be worked out, and checkSets gives the reason.
		return ""
	}
	all := d.placements()
	for _, p := range all {
		if p.Set == nil || p.Shift < LS0 || p.Shift > SS3 {
			return "a placement needs a set and a shift"
		}
		slot, name := p.Shift.slot(), p.Set.String()
		start := d.Initial[slot]
		placesStart := func(q Placement) bool { return q.Set == start && q.Shift.slot() == slot }
		switch {
		case d.SevenBit && p.Shift.via() == format.ViaGR:
			return name + " is reached by " + p.Shift.String() + ", but a 7-bit code has no GR"
		case slot == G0 && p.Set.Size().Holds(' '):
			return name + " has 96 characters, and cannot go in G0"
		case p.Set.Final() == "" && start != p.Set:
			return name + " has no designation, and does not start in " + slot.String()
		case start != nil && start != p.Set && start.Final() == "" && slices.ContainsFunc(all, placesStart):
			return name + " would replace " + start.String() + " in " + slot.String() +
				", and no designation could bring that back"
		}
	}
	return ""
}

// checkCodes checks the control codes to which d gives a meaning. Each code may have only one meaning.
func (d *Definition) checkCodes() string {
	var uses [0x100]string
	problem := ""
	// claim records the use of a code, and keeps the first problem that it finds.
	claim := func(code controls.Code, use string) {
		switch {
		case problem != "":
		case !syntax.IsControl(rune(code)) || code == controls.ESC || code == controls.SO || code == controls.SI:
			problem = code.String() + " cannot be " + use
		case d.SevenBit && code.IsC1():
			problem = code.Position().String() + " cannot be " + use + " in a 7-bit code"
		case uses[code] != "":
			problem = code.Position().String() + " is both " + uses[code] + " and " + use
		}
		uses[code] = use
	}
	for i, code := range [...]controls.Code{d.SS2, d.SS3} {
		if kernel.IsFormatEffector(byte(code)) || (slices.Contains(d.ResetAt, code) && code != 0) {
			return "a format effector or a reset cannot be a single shift"
		} else if code != 0 {
			claim(code, (SS2 + Shift(i)).String())
		}
	}
	for _, code := range slices.Sorted(maps.Keys(d.C1Text)) {
		r := d.C1Text[code]
		isC0OrDEL := r < rune(controls.PAD) && syntax.IsControl(r)
		if !code.IsC1() || !utf8.ValidRune(r) || isC0OrDEL {
			return "C1Text must give a C1 byte a character, and no C0 control"
		}
		claim(code, "text")
	}
	for _, c := range d.Controls {
		switch {
		case c.Acronym == "" || len(c.Acronym) > 16,
			!utf8.ValidString(c.Acronym + c.Name), strings.ContainsFunc(c.Acronym+c.Name, syntax.IsControl):
			return "the control at " + c.Code.Position().String() +
				" needs an acronym of 1 to 16 bytes, and names with no control"
		case c.Params < 0 || c.Params > MaxParameterBytes:
			return c.Acronym + " must take 0 to " + strconv.Itoa(MaxParameterBytes) + " parameter bytes"
		case c.Text != "" && (len(c.Text) > 1 || !kernel.IsFormatEffector(c.Text[0])):
			return "the text of " + c.Acronym + " must be one format effector, or nothing"
		}
		claim(c.Code, "the control "+c.Acronym)
	}
	return cmp.Or(checkResets(d.ResetAt), problem)
}

// checkResets checks a list of controls that are to bring back the start state.
func checkResets(codes []controls.Code) string {
	for _, code := range codes {
		if !code.IsC0() || code == controls.ESC || code == controls.SO || code == controls.SI {
			return code.String() + " cannot reset the state"
		}
	}
	return ""
}

// checkDelimiters checks that a decoder can see each delimiter.
func (d *Definition) checkDelimiters() string {
	switch {
	case d.Delimiters == "":
	case strings.ContainsFunc(d.Delimiters, func(r rune) bool { return r <= ' ' || r >= rune(controls.DEL) }):
		return "the delimiters must be graphic characters of ASCII"
	case d.Initial[d.GL].Width() > 1:
		return "with delimiters, GL must start with a one-byte set"
	}
	return ""
}
