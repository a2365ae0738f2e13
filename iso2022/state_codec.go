package iso2022

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/table"
)

// stateCodec writes the fields of a State or, if it has a profile, reads them. One
// list of fields serves both ways, so they cannot differ.
type stateCodec struct {
	data    []byte // written so far, or left to read
	profile *Profile
	problem string
}

// fields is the stored format. Stored states depend on its order, and on the values of the phases.
func (c *stateCodec) fields(s *State) {
	number(c, &s.offset, math.MaxInt64/2)
	c.invocation(&s.invocation)
	number(c, &s.phase, skippingAll)
	c.flags(&s.noReturn, &s.hasLines, &s.hasSaved[0], &s.hasSaved[1])
	c.table(&s.single, nil, s.slots[G2], s.slots[G3])
	number(c, &s.segment, 1<<14-1)
	number(c, &s.sent, math.MaxUint16)
	number(c, &s.openString, controls.APC)
	number(c, &s.marks, MaxMarks)
	held := string(s.held[:s.heldLen])
	c.text(&held)
	s.heldLen = uint8(copy(s.held[:], held))
	c.require(len(held) <= len(s.held), "it holds too much")
	c.codings(s)
	number(c, &s.returnTo[0], G3)
	number(c, &s.returnTo[1], G3)
	number(c, &s.lineStart, math.MaxInt64)
	number(c, &s.segmentStart, math.MaxInt64)
	number(c, &s.page, 1)
	for page := range s.saved {
		if s.hasSaved[page] {
			c.invocation(&s.saved[page])
		}
	}
	// The rest is left out where it is all zero, as it is in most formats.
	if c.reads() && len(c.data) == 0 || !c.reads() && !s.national && s.repeat == 0 && s.macroState == (macroState{}) && s.mode == 0 {
		return
	}
	c.flags(&s.national)
	number(c, &s.mode, math.MaxUint8)
	number(c, &s.repeat, maxRepeat)
	c.text(&s.macros)
	number(c, &s.spent, MaxMacroRun)
	number(c, &s.depth, MaxMacroDepth)
	for i := range s.calls[:s.depth] {
		number(c, &s.calls[i].code, 0x7F)
		number(c, &s.calls[i].at, MaxParameterBytes)
	}
}

func (c *stateCodec) reads() bool { return c.profile != nil }

func (c *stateCodec) require(ok bool, problem string) {
	if !ok && c.problem == "" {
		c.problem, c.data = problem, nil
	}
}

func number[T ~uint8 | ~uint16 | ~int | ~int64](c *stateCodec, value *T, most T) {
	if !c.reads() {
		c.data = binary.AppendUvarint(c.data, uint64(*value))
		return
	}
	read, n := binary.Uvarint(c.data)
	if c.require(n > 0 && read <= uint64(most), "a number is out of range"); c.problem == "" {
		*value, c.data = T(read), c.data[n:]
	}
}

func (c *stateCodec) flags(flags ...*bool) {
	var bits uint8
	for i, flag := range flags {
		if *flag {
			bits |= 1 << i
		}
	}
	number(c, &bits, 1<<len(flags)-1)
	for i, flag := range flags {
		*flag = bits>>i&1 != 0
	}
}

func (c *stateCodec) text(text *string) {
	n := len(*text)
	if number(c, &n, math.MaxInt32); !c.reads() {
		c.data = append(c.data, *text...)
	} else if c.require(n <= len(c.data), "a string is cut short"); c.problem == "" {
		*text, c.data = string(c.data[:n]), c.data[n:]
	}
}

func (c *stateCodec) invocation(v *invocation) {
	for slot := range v.slots {
		c.table(&v.slots[slot], &v.finals[slot])
	}
	number(c, &v.gl, G3)
	number(c, &v.gr, G3)
	c.flags(&v.shifts, &v.narrow)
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
	if number(c, &shape, graphicsets.Multi96+1); shape == 0 {
		return
	}
	c.text(&final)
	if c.text(&name); !c.reads() {
		return
	}
	if name != "" {
		*t = c.profile.tableOf(preferred, func(set *graphicsets.Set) bool {
			return set != nil && set.Name() == name && set.Size() == shape-1 && set.Final() == final
		})
	} else if last := len(final) - 1; unknown != nil && 0 <= last && last < len(unknown) && kernel.Prints(final[last]) {
		*t = table.OfUnknownSet(shape-1, final[last])
		copy(unknown[:], final)
	}
	c.require(*t != nil, "the profile lacks the set "+strconv.Quote(name))
}

// tableOf finds a set wherever the profile may have got it.
func (p *Profile) tableOf(preferred []*table.Table, matches func(*graphicsets.Set) bool) *table.Table {
	for _, t := range slices.Concat(preferred, p.start.slots[:]) {
		if matches(t.GraphicSet()) {
			return t
		}
	}
	if i := slices.IndexFunc(p.highSide().selectedSets, matches); i >= 0 {
		return p.selectedTable(i)
	}
	for _, sets := range [...]*table.Repertoire{p.sets, &nationalSets} {
		for set := range sets.Register.All() {
			if matches(set) && (sets == p.sets || p.terminal) {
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
	c.text(&coding)
	if c.text(&units); !c.reads() {
		return
	}
	if coding != "" {
		s.coding = segmentCoding([]byte(coding))
		c.require(s.coding != nil, "the encoding "+strconv.Quote(coding)+" is unknown")
	}
	s.units = c.profile.units
	if own := c.profile.ownUnits; own != nil && own.Name == units {
		s.units = own
	}
	for _, mark := range c.profile.signatures {
		if mark.Units.Name == units {
			s.units = mark.Units
		}
	}
	c.require(s.units == nil && units == "" || s.units != nil && s.units.Name == units, "the profile lacks the encoding "+strconv.Quote(units))
}
