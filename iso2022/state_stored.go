package iso2022

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"strconv"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/stored"
	"example.com/iso2022/iso2022/internal/syntax"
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

// MarshalBinary returns s as a few dozen bytes, which [Profile.UnmarshalState] reads in any
// process and in every later release. It fails only for the zero State.
func (s State) MarshalBinary() ([]byte, error) {
	if s.owner == "" {
		return nil, errNoState
	}
	c := stateCodec{Codec: stored.NewWriter(append([]byte(stateMagic), stateVersion))}
	c.Text(&s.owner)
	c.fields(&s)
	return binary.BigEndian.AppendUint32(c.Bytes(), stored.Checksum(c.Bytes())), nil
}

// UnmarshalState reads what [State.MarshalBinary] wrote, for [Machine.Restore]. It refuses bytes
// that are cut or damaged, and those of a profile with another name, Strict or Initial.
func (p *Profile) UnmarshalState(data []byte) (State, error) {
	fail := func(problem string) (State, error) { return State{}, errors.New("iso2022: stored state: " + problem) }
	if err := p.unusable(); err != nil {
		return State{}, err
	}
	const sumLength = 4
	end := len(data) - sumLength
	switch {
	case end <= len(stateMagic) || string(data[:len(stateMagic)]) != stateMagic || stored.Checksum(data[:end]) != binary.BigEndian.Uint32(data[end:]):
		return fail("it is cut short, damaged, or no state at all")
	case data[len(stateMagic)] != stateVersion:
		return fail("its version, " + strconv.Itoa(int(data[len(stateMagic)])) + ", is not known to this release")
	}
	var s State
	c := stateCodec{Codec: stored.NewReader(data[len(stateMagic)+1 : end]), profile: p}
	if c.Text(&s.owner); s.owner != p.owner {
		return fail("it belongs to " + strconv.Quote(s.owner) + ", not to " + strconv.Quote(p.owner))
	}
	switch c.fields(&s); {
	case c.Problem() != "":
		return fail(c.Problem())
	case len(c.Bytes()) > 0 || !s.isSound(p):
		return fail("it contradicts itself")
	}
	return s, nil
}

func errStateInJSON() error {
	return errors.New("iso2022: a State has no JSON form; store the bytes of MarshalBinary, and read them with Profile.UnmarshalState")
}

// MarshalJSON always fails, since JSON could not be read back without the profile.
func (s State) MarshalJSON() ([]byte, error) { return nil, errStateInJSON() }

// UnmarshalJSON always fails, for the same reason.
func (s *State) UnmarshalJSON([]byte) error { return errStateInJSON() }

// isSound reports whether s has all that the steps take for granted.
func (s *State) isSound(p *Profile) bool {
	held := s.held[:s.heldLen]
	switch {
	case !cmp.Or[format.Dialect](p.format.Dialect, format.Plain{}).CanReach(&s.dialect), s.national && !p.format.Terminal,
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
