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

// Definition describes a profile of your own for [Define].
type Definition struct {
	Name string
	// Register finds the sets that the stream designates. Nil means [graphicsets.Standard].
	Register *graphicsets.Register
	// Initial is the start of each slot. G0 must hold a 94-character set, of one byte or
	// more. A set that has no designation can be used only by standing here.
	Initial [4]*graphicsets.Set
	// Allowed lists the sets that may be used beside those in Initial and Placements. With
	// no Placements, an encoder designates them to G1, and prefers the earlier ones.
	Allowed []*graphicsets.Set
	// SevenBit makes an encoder use SO and SI in place of GR. It makes the bytes
	// 8/0 to 9/15 faults, and in strict mode every byte with the eighth bit.
	SevenBit bool

	// GL and GR are the slots that those halves name at the start. GR cannot name G0, which stands for G1.
	GL, GR Slot
	// Placements, if any, are all that an encoder may write beside the set that starts in GL,
	// in order of preference.
	Placements []Placement
	// ResetAt lists the C0 controls after which the start state returns.
	ResetAt []controls.Code
	// C1Text gives the characters that some C1 bytes stand for.
	C1Text map[controls.Code]rune
	// SS2 and SS3, if not 0, are C0 or C1 codes that also act as those single shifts.
	SS2, SS3 controls.Code
	// Controls have a meaning of their own, and may take parameter bytes.
	// Each comes as one event, with Event.Control and Event.Params.
	Controls []Control
	// SingleShiftsInGR puts the character after a single shift in GR, as EUC and ISO 4873 do.
	// Otherwise an encoder writes it in GL, and a decoder takes it from either half. With this
	// field, SS2 and SS3 default to 8/14 and 8/15, and with no Placements they reach the sets
	// that start in G2 and G3.
	SingleShiftsInGR bool
}

// Placement says how an encoder reaches a set.
type Placement struct {
	Set *graphicsets.Set
	// Shift names the slot too: LS0 to LS3 invoke G0 to G3 into GL, LS1R to LS3R invoke G1 to
	// G3 into GR, and SS2 and SS3 take one character from G2 and G3. The encoder designates
	// the set to that slot, and shifts, only when it must.
	Shift Shift
}

// Define returns a profile that has all of ISO 2022's designations and shifts,
// but only the sets that d lists. Designating any other is a fault even when
// decoding is lenient, as is each of its characters and any change to another
// coding system. A definition that contradicts itself is refused with the reason.
func Define(d Definition) (*Profile, error) {
	if d.SingleShiftsInGR && !d.SevenBit {
		d.SS2, d.SS3 = cmp.Or(d.SS2, controls.SS2), cmp.Or(d.SS3, controls.SS3)
	}
	if problem := cmp.Or(d.checkSets(), d.checkPlacements(), d.checkCodes()); problem != "" {
		return nil, errors.New("iso2022: profile " + strconv.Quote(d.Name) + ": " + problem)
	}
	f := d.format()
	f.Variant, f.LenientSets.Only = "defined", d.sets()
	return newProfile(&f, Options{}), nil
}

// sets lists every set that d names, once.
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

// format copies all that it takes from d.
func (d *Definition) format() format.Format {
	sets := &table.Repertoire{Register: cmp.Or(d.Register, graphicsets.Standard())}
	f := format.Format{Name: d.Name, Initial: d.Initial, StartGL: format.Slot(d.GL), StartGR: format.Slot(d.GR), LenientSets: sets, StrictSets: sets}
	f.High, f.Shifts, f.AnyExtension, f.SingleShifts = format.C1Functions, true, true, [2]byte{byte(d.SS2), byte(d.SS3)}
	f.SingleShiftsInGR = d.SingleShiftsInGR
	if d.SevenBit {
		f.High = format.SevenBit
	}
	for _, code := range d.ResetAt {
		f.ResetAt |= 1 << code
	}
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

// placements fills in what d leaves unsaid.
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
		// A set stays in the slot where it starts if it cannot be designated, or if GR names that slot.
		slot := G1
		if at := slices.Index(d.Initial[:], set); at >= 0 && (set.Final() == "" || at > 0 && Slot(at) == d.GR) {
			slot = Slot(at)
		} else if g1 := d.Initial[G1]; g1 != nil && g1.Final() == "" { // once replaced, it could not come back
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

func (s Shift) via() format.Via {
	switch {
	case s >= SS2:
		return format.ViaEscapeShift
	case s >= LS1R:
		return format.ViaGR
	}
	return format.ViaGL
}
