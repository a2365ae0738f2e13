package iso2022

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"example.com/iso2022/graphicsets"
)

// Definition describes a profile of your own for [Define].
type Definition struct {
	Name string
	// Register finds the sets that the stream designates. Nil means [graphicsets.Standard].
	Register *graphicsets.Register
	// Initial is the start of each slot. G0 must hold a 94-character set.
	Initial [4]*graphicsets.Set
	// Allowed lists the sets that may be used beside those in Initial. An
	// encoder prefers the earlier ones.
	Allowed []*graphicsets.Set
	// SevenBit makes an encoder use SO and SI in place of GR. It makes the bytes
	// 8/0 to 9/15 faults, and in strict mode every byte with the eighth bit.
	SevenBit bool
}

// Define returns a profile that has all of ISO 2022's designations and shifts,
// but only the sets that d lists. Designating any other is a fault even when
// decoding is lenient, as is each of its characters and any change to another
// coding system.
func Define(d Definition) (*Profile, error) {
	fail := func(problem string) (*Profile, error) {
		return nil, errors.New("iso2022: profile " + strconv.Quote(d.Name) + ": " + problem)
	}
	primary := d.Initial[G0]
	switch {
	case d.Name == "":
		return fail("no name")
	case primary == nil || primary.Size() != graphicsets.Size94:
		return fail("G0 must start with a 94-character set")
	case slices.Contains(d.Allowed, nil):
		return fail("an allowed set is nil")
	}
	sets := &repertoire{register: cmp.Or(d.Register, graphicsets.Standard())}
	f := format{name: d.Name, initial: d.Initial, lenientSets: sets, strictSets: sets, reading: reading{high: c1Functions, shifts: true}}
	f.anyExtension = true
	f.writes = []placement{place(primary, G0, viaGL)}
	via := viaGR
	if d.SevenBit {
		f.high, via = sevenBit, viaGL
	}
	for _, set := range slices.Concat(d.Initial[:], d.Allowed) {
		switch {
		case set == nil || slices.Contains(sets.only, set):
			continue
		case !set.Mapped():
			return fail(set.String() + " has no mapping")
		case sets.register.Find(set.Size(), set.Final()) != set:
			return fail("the register does not find " + set.String() + " by its designation")
		}
		sets.only = append(sets.only, set)
		if set != primary {
			f.writes = append(f.writes, place(set, G1, via))
		}
	}
	return newProfile(&f, Options{}), nil
}
