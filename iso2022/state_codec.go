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

// stateMagic starts a stored State, and stateVersion follows it. docs/state.md has the format.
const (
	stateMagic   = "I2"
	stateVersion = 1
)

// ownerOf names all about a profile that gives a State its meaning.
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

// stateCodec writes the fields of a State or, if it has a profile, reads them. One
// list of fields serves both ways, so they cannot differ.
type stateCodec struct {
	*stored.Codec
	profile *Profile // nil when writing
}

// fields is the stored format. Stored states depend on its order, and on the values of the phases.
func (c *stateCodec) fields(s *State) {
	stored.Number(c.Codec, &s.offset, math.MaxInt64/2)
	c.invocation(&s.invocation)
	stored.Number(c.Codec, &s.phase, skippingAll)
	c.Flags(&s.noReturn, &s.hasLines, &s.hasSaved[0], &s.hasSaved[1])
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
	// The rest is left out where it is all zero, as it is in most formats.
	if c.Reads() && len(c.Bytes()) == 0 || !c.Reads() && !s.national && s.dialect == (format.DialectState{}) {
		return
	}
	c.Flags(&s.national)
	c.dialectState(&s.dialect)
}

func (c *stateCodec) invocation(v *invocation) {
	for slot := range v.slots {
		c.table(&v.slots[slot], &v.finals[slot])
	}
	stored.Number(c.Codec, &v.gl, G3)
	stored.Number(c.Codec, &v.gr, G3)
	c.Flags(&v.shifts, &v.narrow)
}

// table stores a set by its size, final bytes and name. One that the register lacks has
// no name, and its final bytes are in unknown. A reader prefers the tables that are given.
func (c *stateCodec) table(t **table.Table, unknown *finalBytes, preferred ...*table.Table) {
	var shape graphicsets.Size // 0 for no table, or the size plus one
	var final, name string
	switch set := (*t).GraphicSet(); {
	case set != nil:
		shape, final, name = set.Size()+1, set.Final(), set.Name()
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

// findTable finds a set wherever the profile may have got it.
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
	c.Require(s.units == nil && units == "" || s.units != nil && s.units.Name == units, "the profile lacks the encoding "+strconv.Quote(units))
}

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

// isSound reports whether s has all that the steps take for granted.
func (s *State) isSound(p *Profile) bool {
	held := s.held[:s.heldLen]
	switch {
	case !cmp.Or[format.Dialect](p.format.Dialect, format.BaseDialect{}).CanReach(&s.dialect), s.national && !p.format.Terminal,
		s.gr == G0, s.hasSaved[0] && s.saved[0].gr == G0, s.hasSaved[1] && s.saved[1].gr == G0,
		(s.coding != nil && s.phase != inSegment) != (s.returnTo[1] != G0),
		(s.phase == afterSingleShift) != (s.single != nil),
		(s.phase == inSegment) != (s.segment > 0), s.phase == inSegment && !p.format.Segments,
		(s.phase == inString || s.phase == afterCutString) != (s.openString != 0),
		s.openString != 0 && s.openString != controls.ESC && !s.openString.OpensString():
		return false
	case s.phase == inSequence:
		if !p.format.Terminal || s.marks > 0 || len(held) == 0 || held[0] != syntax.ESC && held[0] != syntax.CSI {
			return false
		}
		_, how := syntax.Scan(held)
		return how == syntax.CutOff
	case s.marks > 0:
		return (s.phase == afterMarks || s.phase == afterSingleShift) && utf8.Valid(held) && !bytes.ContainsFunc(held, syntax.IsControl)
	}
	return s.phase != afterMarks && len(held) == 0
}
