package iso2022

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"golang.org/x/text/encoding"

	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/encode"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/stored"
	"example.com/iso2022/iso2022/internal/table"
)

// Profile is an encoding with its options. It never changes, so goroutines may
// share it. It implements x/text's encoding.Encoding.
//
// Get one from [Lookup] or [Define]. What is made from a nil or zero Profile only returns an error that says so.
type Profile struct {
	format  format.Format
	options Options

	owner      string // see ownerOf
	sets       *table.Repertoire
	start      invocation
	startView  view
	ascii      *table.Table
	vacant     *table.Table    // what an empty slot reads as
	fixedRight *table.Table    // reads the high bytes whatever GR names, or nil
	localeSets [4]*table.Table // what the locale's single shifts select
	reshapes   bool
	fast       fastPaths

	selectedTables []atomic.Pointer[table.Table] // see selectedTable

	planOnce sync.Once
	plan     *encode.Plan // for the encoders, made when the first one is
}

var _ encoding.Encoding = (*Profile)(nil)

func newProfile(f *format.Format, o Options) *Profile {
	p := &Profile{format: *f, options: o, owner: ownerOf(f, &o), vacant: &table.OfEmptySlot}
	p.reshapes = o.ArabicDigits || o.Mirror
	p.fast = fastPathsOf(f, o)
	p.sets = f.Repertoire(o.Strict)
	if o.Register != nil {
		p.sets = p.sets.Over(o.Register)
	}
	p.ascii = p.sets.Table(builtin.ASCII.Set())
	if f.Forgiving {
		p.vacant = p.ascii
	}

	p.start = invocation{shiftState: shiftState{gl: Slot(f.StartGL), gr: Slot(f.RightSlot(o.Initial)), shifts: f.Shifts || o.Initial[G1] != nil}}
	for slot := range p.start.slots {
		set := cmp.Or(o.Initial[slot], f.Initial[slot])
		if set == nil && !o.Strict {
			set = f.Assumed[slot]
		}
		p.start.slots[slot] = p.sets.Table(set)
	}

	high := f.HighSide()
	p.selectedTables = make([]atomic.Pointer[table.Table], len(high.SelectedSets))
	if f.Locale != nil {
		for slot, set := range high.Initial {
			p.localeSets[slot] = high.Repertoire(o.Strict).Table(set)
		}
		p.fixedRight = p.localeSets[max(high.StartGR, format.G1)]
	}
	switch {
	case high.Coding != nil:
		p.fixedRight = high.Coding
	case high.High == format.SevenBit && (o.Strict || f.Locale != nil):
		p.fixedRight = &table.OfEighthBit
	}
	probe := Machine{profile: p, state: State{invocation: p.start, units: f.Units}}
	probe.invoke()
	p.startView = probe.view
	return p
}

// Name returns the profile's preferred label.
func (p *Profile) Name() string { return p.orZero().format.Name }

// String returns the name.
func (p *Profile) String() string { return p.Name() }

// Aliases returns the other labels of the profile.
func (p *Profile) Aliases() []string { return slices.Clone(p.orZero().format.Aliases) }

// CanEncode reports whether the profile has an encoder. If not, that of [Profile.NewEncoder] only fails.
func (p *Profile) CanEncode() bool { return p.unusable() == nil && len(p.format.HighSide().Writes) > 0 }

// Options returns the options of p. To change one and keep the rest, change it
// here and give the result to [Profile.With].
func (p *Profile) Options() Options { return p.orZero().options }

// With returns the same encoding with o in place of all of p's options, Strict too.
func (p *Profile) With(o Options) *Profile {
	f := &p.orZero().format
	if f.Name == "" || o.checkInitial() != nil {
		return &Profile{format: *f, options: o} // With no owner, the profile is unusable.
	}
	return newProfile(f, o)
}

// NewDecoder returns a decoder to UTF-8. Once it has finished a stream it is in
// the start state again. For the state or the offset, use [Profile.NewMachine].
func (p *Profile) NewDecoder() *encoding.Decoder {
	p = p.orZero()
	if p.options.Overstrike {
		return &encoding.Decoder{Transformer: &overstriker{machine: p.NewMachine()}}
	}
	d := &pooledDecoder{profile: p}
	d.outer.Transformer = d
	return &d.outer
}

// ResumeDecoder returns a decoder to UTF-8 that starts in the state s, for input that starts
// at s.Offset(). Its Reset returns to s, so the state survives the methods Reader, Bytes and
// String, which reset a decoder first. It refuses the zero State, and that of another profile.
//
// The decoder's Transformer also has the method State() State, which gives the next checkpoint.
func (p *Profile) ResumeDecoder(s State) (*encoding.Decoder, error) {
	if err := p.checkState(&s); err != nil {
		return nil, err
	}
	d := &resumedDecoder{machine: p.NewMachine(), start: s}
	d.Transformer = d.machine
	if p.options.Overstrike {
		d.Transformer = &overstriker{machine: d.machine, keepsEndState: true}
	}
	d.Reset()
	return &encoding.Decoder{Transformer: d}, nil
}

// NewEncoder returns an encoder from UTF-8. It keeps the rules of the profile's
// standard and writes only the sets that the standard lists.
//
// A character that the target lacks stops it with an [*Error], in the start
// state, so encoding.ReplaceUnsupported works. SO, SI and ESC are refused in the
// same way, except for the ESC of a whole control sequence where the standard
// allows those: text can never turn into a designation or a shift.
//
// After such an error the caller may give the same input again, which fails at the same
// offset, or the input after the character, whose bytes then count in later offsets.
func (p *Profile) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: p.newEncoder()}
}

// NewMachine returns a machine in the profile's start state.
func (p *Profile) NewMachine() *Machine {
	m := &Machine{profile: p.orZero()}
	m.Reset()
	return m
}

// NewReader returns a reader of the events in r.
func (p *Profile) NewReader(r io.Reader) *Reader { return p.NewReaderSize(r, MaxPiece) }

// NewReaderSize is [Profile.NewReader] with a buffer of the given size, for a program
// that holds many idle connections. The buffer grows if one event needs more.
func (p *Profile) NewReaderSize(r io.Reader, size int) *Reader {
	const least = 16
	reader := &Reader{machine: Machine{profile: p.orZero()}, buffer: make([]byte, max(size, least))}
	reader.Reset(r)
	return reader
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
	c.Text(&s.owner)
	if s.owner != p.owner {
		return fail("it belongs to " + strconv.Quote(s.owner) + ", not to " + strconv.Quote(p.owner))
	}
	c.fields(&s)
	switch {
	case c.Problem() != "":
		return fail(c.Problem())
	case len(c.Bytes()) > 0 || !s.isSound(p):
		return fail("it contradicts itself")
	}
	return s, nil
}
