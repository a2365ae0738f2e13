package iso2022

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// Definition describes a profile of your own, for [Define].
type Definition struct {
	// Name is the profile's name, which must not be empty. It appears in messages and in stored states.
	Name string
	// Register finds the sets that the stream designates. If Register is nil, [graphicsets.Standard] is used.
	Register *graphicsets.Register
	// Initial has the sets that G0 to G3 hold at the start. G0 must hold a 94-character set, which may be a
	// multi-byte set. A set that has no designation can be used only if it is in Initial.
	Initial [4]*graphicsets.Set
	// Allowed lists the sets that may be used in addition to the sets in Initial and Placements. If there are no
	// Placements, an encoder designates these sets to G1, and prefers the earlier sets in the list.
	Allowed []*graphicsets.Set
	// SevenBit makes an encoder use SO and SI in place of GR. For a decoder, it makes the bytes 8/0 to 9/15 faults.
	// In strict mode, every byte that has the eighth bit set is then a fault.
	SevenBit bool

	// GL and GR are the slots that those two areas read from at the start. The zero value of GR selects G1, because
	// G0 cannot be invoked into GR.
	GL, GR Slot
	// Placements, if not nil, lists the sets that an encoder may write, in order of preference. The encoder may
	// also write the set that starts in GL, whether or not that set is listed.
	Placements []Placement
	// ResetAt lists the C0 controls after which the slots and the shifts return to their start state.
	ResetAt []controls.Code
	// Delimiters lists the graphic characters of ASCII that separate fields, such as "|^". Their bytes are read as
	// ASCII whichever one-byte set is in GL, but not inside a character of several bytes. They restore the start
	// state, and an encoder returns to that state before them.
	Delimiters string
	// C1Text maps C1 bytes to the characters that those bytes stand for in this profile.
	C1Text map[controls.Code]rune
	// SS2 and SS3, if not 0, are C0 or C1 codes that act as those single shifts, in addition to ESC N and ESC O.
	SS2, SS3 controls.Code
	// Controls lists the controls that have a meaning of their own in this profile, and that may take parameter
	// bytes. The decoder gives each such control as one event, which has Event.Control and Event.Params. An encoder
	// refuses text that contains the code of such a control, unless that code is also the Text of one of these
	// controls.
	Controls []Control
	// SingleShiftsInGR requires the character after a single shift to be in GR, as EUC and ISO 4873 do. Without
	// this field, an encoder writes that character in GL, and a decoder accepts it in GL or GR.
	//
	// With this field, SS2 and SS3 default to 8/14 and 8/15. If there are no Placements, an encoder then uses the
	// single shifts to reach the sets that start in G2 and G3.
	SingleShiftsInGR bool
}

// Placement says how an encoder reaches a set.
type Placement struct {
	// Set is the set that is placed.
	Set *graphicsets.Set
	// Shift is the shift that reaches the set, and so it also names the set's slot. LS0 to LS3 invoke G0 to G3 into
	// GL, LS1R to LS3R invoke G1 to G3 into GR, and SS2 and SS3 take one character from G2 and G3. The encoder
	// writes the designation and the shift only when they are needed.
	Shift Shift
}

// Define returns a profile that has all of ISO 2022's designations and shifts, but only the sets that d lists. The
// designation of any other set is a fault, even when decoding is lenient. So is each character of such a set, and so is
// any change to another coding system. If d contradicts itself, Define returns an error that gives the reason.
func Define(d Definition) (*Profile, error) {
	if d.SingleShiftsInGR && !d.SevenBit {
		d.SS2, d.SS3 = cmp.Or(d.SS2, controls.SS2), cmp.Or(d.SS3, controls.SS3)
	}
	if problem := d.check(); problem != "" {
		return nil, errors.New("iso2022: profile " + strconv.Quote(d.Name) + ": " + problem)
	}
	f := d.format()
	f.Variant, f.LenientSets.Only = "defined", d.sets()
	f.Traits.MailName = d.Name
	f.CompleteTraits()
	return newProfile(&f, Options{}), nil
}

// sets returns every set that d names, without repeats.
func (d *Definition) sets() (sets []*graphicsets.Set) {
	all := slices.Concat(d.Initial[:], d.Allowed)
	for _, p := range d.Placements {
		all = append(all, p.Set)
	}
	for _, set := range all {
		if set != nil && !slices.Contains(sets, set) {
			sets = append(sets, set)
		}
	}
	return sets
}

// format returns the format that d describes. It copies d's slices and maps, so that the caller cannot change the
// format later.
func (d *Definition) format() format.Format {
	sets := &table.Repertoire{Register: cmp.Or(d.Register, graphicsets.Standard())}
	f := format.Format{Name: d.Name, Initial: d.Initial, LenientSets: sets, StrictSets: sets}
	f.StartGL, f.StartGR = format.Slot(d.GL), format.Slot(d.GR)
	f.High = format.C1Functions
	f.Shifts = true
	f.AnyExtension = true
	f.SingleShifts, f.SingleShiftsInGR = [2]byte{byte(d.SS2), byte(d.SS3)}, d.SingleShiftsInGR
	if d.SevenBit {
		f.High = format.SevenBit
	}
	f.ResetAt, f.Delimiters = maskOf(d.ResetAt), d.Delimiters
	for code, r := range d.C1Text {
		if f.C1Text == nil {
			f.C1Text = map[byte]rune{}
		}
		f.C1Text[byte(code)] = r
	}
	for _, c := range d.Controls {
		f.DefineControls([]format.Control{format.Control(c)})
	}
	for _, p := range d.placements() {
		w := format.Place(p.Set, format.Slot(p.Shift.slot()), p.Shift.via())
		if w.Via == format.ViaEscapeShift && f.SingleShifts[w.Slot-format.G2] != 0 {
			w.Prefix = string(f.SingleShifts[w.Slot-format.G2:][:1])
		}
		f.Writes = append(f.Writes, w)
	}
	return f
}

// placements returns all the placements that an encoder may use, including that of the set that starts in GL. If d
// has no Placements, the method chooses a slot and a shift for each of d's sets.
func (d *Definition) placements() []Placement {
	primary := Placement{d.Initial[d.GL], LS0 + Shift(d.GL)}
	if d.Placements != nil {
		if slices.Contains(d.Placements, primary) {
			return d.Placements
		}
		return slices.Insert(slices.Clone(d.Placements), 0, primary)
	}
	all := []Placement{primary}
	for _, set := range d.sets() {
		// A set goes to G1, except that it stays in its starting slot if it has no designation, or
		// if GR names that slot.
		slot := G1
		at := slices.Index(d.Initial[:], set)
		isNamedByGR := at > 0 && Slot(at) == d.GR
		if at >= 0 && (set.Final() == "" || isNamedByGR) {
			slot = Slot(at)
			// The set in G1 could not be designated again, so it must stay.
		} else if g1 := d.Initial[G1]; g1 != nil && g1.Final() == "" {
			slot = G3
		}
		shift := LS1R + Shift(slot-G1)
		if d.SevenBit || slot == G0 {
			shift = LS0 + Shift(slot)
		}
		if at := Slot(slices.Index(d.Initial[:], set)); d.SingleShiftsInGR && (at == G2 || at == G3) && at != d.GR {
			shift = SS2 + Shift(at-G2)
		}
		if set != primary.Set {
			all = append(all, Placement{set, shift})
		}
	}
	return all
}

// via returns the way in which an encoder reaches a set by the shift s.
func (s Shift) via() format.Via {
	switch {
	case s >= SS2:
		return format.ViaEscapeShift
	case s >= LS1R:
		return format.ViaGR
	}
	return format.ViaGL
}
