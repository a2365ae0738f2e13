package iso2022

import (
	"errors"
	"strconv"
)

// This file says why a Profile, Machine, Reader or State cannot be used. A usable profile has an owner string, and so
// does each state that comes from it. So on the usual path, one test for an empty owner rules out all of these cases.

var (
	errNoProfile = errors.New("iso2022: the Profile is nil or zero; get one from Lookup or Define")
	errNoMachine = errors.New("iso2022: the Machine is nil or zero; make one with Profile.NewMachine")
	errNoReader  = errors.New("iso2022: the Reader is nil or zero, or has no source; make one with Profile.NewReader")
	errNoState   = errors.New("iso2022: the State is zero; get one from Machine.State or Profile.UnmarshalState")
)

// orZero returns p, or a zero Profile if p is nil, so that the methods of Profile can treat the two alike.
func (p *Profile) orZero() *Profile {
	if p == nil {
		return new(Profile)
	}
	return p
}

// unusable returns the reason why p cannot decode or encode, or nil.
func (p *Profile) unusable() error {
	switch {
	case p == nil || p.format.Name == "":
		return errNoProfile
	case p.owner == "":
		return p.options.check()
	}
	return nil
}

// check returns an error if ResetAt has a code that cannot reset, or if Initial has a zero Set. The characters of such
// a set would have no bytes, so a decoder could make no progress.
func (o *Options) check() error {
	if problem := checkResets(o.ResetAt); problem != "" {
		return errors.New("iso2022: Options.ResetAt: " + problem)
	}
	for slot, set := range o.Initial {
		if set != nil && set.Width() == 0 {
			return errors.New("iso2022: Options.Initial has a zero Set for " + Slot(slot).String() +
				"; get one from graphicsets.Define or from a Register")
		}
	}
	return nil
}

// checkState returns the reason why p cannot go on from s, or nil.
func (p *Profile) checkState(s *State) error {
	switch err := p.unusable(); {
	case err != nil:
		return err
	case s.owner == "":
		return errNoState
	case s.owner != p.owner:
		return errors.New("iso2022: the State belongs to " + strconv.Quote(s.owner) +
			", not to " + strconv.Quote(p.owner))
	}
	return nil
}

// isUsable reports whether m has a state to go on from. If not, whyUnusable gives the reason.
func (m *Machine) isUsable() bool { return m != nil && m.state.owner != "" }

// whyUnusable returns the reason why isUsable is false.
func (m *Machine) whyUnusable() error {
	switch {
	case m == nil || m.profile == nil:
		return errNoMachine
	case m.profile.unusable() != nil:
		return m.profile.unusable()
	}
	return m.refusedState
}
