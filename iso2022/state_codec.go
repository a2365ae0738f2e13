package iso2022

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/stored"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file writes and reads the stored form of a State, which docs/state.md describes. Stored bytes may be damaged
// or forged, so a state that has been read is checked before a machine may use it.

// A stored State starts with stateMagic, and then has stateVersion as one byte.
const (
	stateMagic   = "I2"
	stateVersion = 1
)

// ownerOf returns the string that identifies a profile in its states. The string names everything about the profile
// that gives a State its meaning, so two profiles with equal owners can exchange states.
func ownerOf(f *format.Format, o *Options) string {
	owner := f.Name
	if f.Variant != "" {
		owner += ";" + f.Variant
	}
	if o.Strict {
		owner += ";strict"
	}
	for slot, set := range o.Initial {
		if set != nil {
			owner += ";" + Slot(slot).String() + "=" + set.Name()
		}
	}
	return owner
}

// stateCodec either writes the fields of a State or reads them. One list of fields serves both directions, so the
// two cannot disagree.
type stateCodec struct {
	*stored.Codec
	profile *Profile // the profile that a state is read for, or nil when writing
}

// fields writes or reads every field of s except the owner. Stored states depend on the order of these calls, and
// on the values of the phases, so neither may change.
func (c *stateCodec) fields(s *State) {
	stored.Number(c.Codec, &s.offset, math.MaxInt64/2)
	c.invocation(&s.invocation)
	stored.Number(c.Codec, &s.phase, skippingAll)
	c.Flags(&s.noReturn, &s.hasLines, &s.hasSaved[0], &s.hasSaved[1], &s.inPassthrough)
	c.table(&s.single, nil, s.slots[G2], s.slots[G3])
	stored.Number(c.Codec, &s.segment, 1<<14-1)
	stored.Number(c.Codec, &s.sent, math.MaxUint16)
	stored.Number(c.Codec, &s.openString, controls.APC)
	stored.Number(c.Codec, &s.marks, MaxMarks)
	held := string(s.held[:s.heldLen])
	c.Text(&held)
	s.heldLen = uint8(copy(s.held[:], held))
	c.Require(len(held) <= len(s.held), "it holds too much")
	c.codings(s)
	stored.Number(c.Codec, &s.returnTo[0], G3)
	stored.Number(c.Codec, &s.returnTo[1], G3)
	stored.Number(c.Codec, &s.lineStart, math.MaxInt64)
	stored.Number(c.Codec, &s.segmentStart, math.MaxInt64)
	stored.Number(c.Codec, &s.page, 1)
	for page := range s.saved {
		if s.hasSaved[page] {
			c.invocation(&s.saved[page])
		}
	}
	// The last fields are left out if they are all zero, as they are in most formats.
	hasControlSets := !s.controlSets.areInitial()
	if (c.Reads() && len(c.Bytes()) == 0) || (!c.Reads() && !s.national && !hasControlSets && s.dialect.IsEmpty()) {
		return
	}
	c.Flags(&s.national, &hasControlSets)
	c.dialectState(&s.dialect)
	if hasControlSets {
		stored.Number(c.Codec, &s.controlSets.c0, '~')
		stored.Number(c.Codec, &s.controlSets.c1, '~')
	}
}

// invocation writes or reads the four slots and the shift state.
func (c *stateCodec) invocation(v *invocation) {
	for slot := range v.slots {
		c.table(&v.slots[slot], &v.finals[slot])
	}
	stored.Number(c.Codec, &v.gl, G3)
	stored.Number(c.Codec, &v.gr, G3)
	c.Flags(&v.shifts, &v.narrow)
}

// table writes or reads a set as its size, its final bytes and its name. A set that the register lacks has no name,
// and its final bytes are kept in unknown. When reading, the method looks among the preferred tables first.
func (c *stateCodec) table(t **table.Table, unknown *finalBytes, preferred ...*table.Table) {
	var shape graphicsets.Size // 0 for an empty slot, or else the size of the set plus one
	var final, name string
	switch set := (*t).GraphicSet(); {
	case set != nil:
		shape = set.Size() + 1
		final = set.Final()
		name = set.Name()
	case *t != nil:
		shape, final = (*t).Size+1, string(bytes.TrimRight(unknown[:], "\x00"))
	}
	stored.Number(c.Codec, &shape, graphicsets.Multi96+1)
	if shape == 0 {
		return
	}
	c.Text(&final)
	c.Text(&name)
	if !c.Reads() {
		return
	}
	if name != "" {
		*t = c.profile.findTable(preferred, func(set *graphicsets.Set) bool {
			return set != nil && set.Name() == name && set.Size() == shape-1 && set.Final() == final
		})
	} else if last := len(final) - 1; unknown != nil && 0 <= last && last < len(unknown) && kernel.Prints(final[last]) {
		*t = table.OfUnknownSet(shape-1, final[last])
		copy(unknown[:], final)
	}
	c.Require(*t != nil, "the profile lacks the set "+strconv.Quote(name))
}

// findTable returns the table of a set that matches, or nil. It tries the preferred tables, and then each place
// from which the profile can get a set.
func (p *Profile) findTable(preferred []*table.Table, matches func(*graphicsets.Set) bool) *table.Table {
	for _, t := range slices.Concat(preferred, p.start.slots[:]) {
		if matches(t.GraphicSet()) {
			return t
		}
	}
	if i := slices.IndexFunc(p.format.HighSide().SelectedSets, matches); i >= 0 {
		return p.selectedTable(i)
	}
	for _, sets := range [...]*table.Repertoire{p.sets, &catalog.NationalSets} {
		for set := range sets.Register.All() {
			if matches(set) && (sets == p.sets || p.format.Terminal) {
				return sets.Table(set)
			}
		}
	}
	return nil
}

// codings writes or reads the names of s.coding and s.units. It reads only a units encoding that the profile could
// have chosen.
func (c *stateCodec) codings(s *State) {
	var coding, units string
	if s.coding != nil {
		coding = s.coding.Coding
	}
	if s.units != nil {
		units = s.units.Name
	}
	c.Text(&coding)
	c.Text(&units)
	if !c.Reads() {
		return
	}
	if coding != "" {
		s.coding = catalog.FindCoding([]byte(coding))
		c.Require(s.coding != nil, "the encoding "+strconv.Quote(coding)+" is unknown")
	}
	s.units = c.profile.format.Units
	if own := c.profile.format.DialectUnits; own != nil && own.Name == units {
		s.units = own
	}
	for _, mark := range c.profile.format.Signatures {
		if mark.Units.Name == units {
			s.units = mark.Units
		}
	}
	for _, named := range [...]*table.Units{&table.UTF16BE, &table.UTF32BE} {
		if named.Name == units && c.profile.mayChangeToUnits() {
			s.units = named
		}
	}
	found := (s.units == nil && units == "") || (s.units != nil && s.units.Name == units)
	c.Require(found, "the profile lacks the encoding "+strconv.Quote(units))
}

// dialectState writes or reads the state of the format's dialect.
func (c *stateCodec) dialectState(d *format.DialectState) {
	stored.Number(c.Codec, &d.Mode, math.MaxUint8)
	stored.Number(c.Codec, &d.Count, math.MaxUint8)
	c.Text(&d.Text)
	stored.Number(c.Codec, &d.Tally, math.MaxUint16)
	stored.Number(c.Codec, &d.Depth, format.MostDepth)
	for i := range d.Stack[:d.Depth] {
		stored.Number(c.Codec, &d.Stack[i].Code, math.MaxUint8)
		stored.Number(c.Codec, &d.Stack[i].At, math.MaxUint16)
	}
}

// isSound reports whether a state that was read from storage has all that the decoder's steps take for granted.
func (s *State) isSound(p *Profile) bool {
	f := &p.format
	dialect := cmp.Or[format.Dialect](f.Dialect, format.BaseDialect{})
	return dialect.CanReach(&s.dialect) && s.hasSoundShifts(f) && s.hasSoundPhase(f) && s.hasSoundHeldBytes(f) &&
		s.hasSoundControlSets(p)
}

// hasSoundControlSets reports whether a stream of the profile could have designated the sets of controls.
func (s *State) hasSoundControlSets(p *Profile) bool {
	isSound := func(isC1 bool, final byte) bool {
		return final == 0 || (p.obeysControlSets() && catalog.FindControlSet(isC1, final) != nil)
	}
	return isSound(false, s.controlSets.c0) && isSound(true, s.controlSets.c1)
}

// hasSoundShifts reports whether GR never names G0, and whether the other fields that choose sets fit the format.
func (s *State) hasSoundShifts(f *format.Format) bool {
	for page, saved := range s.saved {
		if s.hasSaved[page] && saved.gr == G0 {
			return false
		}
	}
	// The slots to return to are kept exactly while a coding is in use outside a segment.
	inCoding, canReturn := s.coding != nil && s.phase != inSegment, s.returnTo[1] != G0
	return s.gr != G0 && inCoding == canReturn && (!s.national || f.Terminal)
}

// hasSoundPhase reports whether each field that belongs to a phase is set exactly in that phase.
func (s *State) hasSoundPhase(f *format.Format) bool {
	switch {
	case (s.phase == afterSingleShift) != (s.single != nil),
		(s.phase == inSegment) != (s.segment > 0),
		s.phase == inSegment && !f.Segments,
		s.inPassthrough && (s.phase != inString || s.openString != controls.DCS || !f.Terminal),
		(s.phase == inString || s.phase == afterCutString) != (s.openString != 0):
		return false
	}
	return s.openString == 0 || s.openString == controls.ESC || s.openString.OpensString()
}

// hasSoundHeldBytes reports whether s.held has what the phase needs: the start of a sequence, some marks, or nothing.
func (s *State) hasSoundHeldBytes(f *format.Format) bool {
	held := s.held[:s.heldLen]
	switch {
	case s.phase == inSequence:
		if !f.Terminal || s.marks > 0 || len(held) == 0 || (held[0] != syntax.ESC && held[0] != syntax.CSI) {
			return false
		}
		_, how := syntax.Scan(held)
		return how == syntax.CutOff
	case s.marks > 0:
		marksMayWait := s.phase == afterMarks || s.phase == afterSingleShift
		return marksMayWait && utf8.Valid(held) && !bytes.ContainsFunc(held, syntax.IsControl)
	}
	return s.phase != afterMarks && len(held) == 0
}
