package iso2022

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/text/encoding"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/encode"
	"example.com/iso2022/iso2022/internal/format"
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

// Options change how a profile reads. The zero value is lenient and keeps all
// controls. An encoder heeds only OmitFaults, OnFault, Transliterate and Initial.
type Options struct {
	// Strict stops at the first fault with an [*Error], and makes a fault of
	// whatever the profile's own standard forbids.
	Strict bool
	// OmitFaults leaves out U+FFFD. An encoder leaves out what it cannot write.
	OmitFaults bool
	// OnFault hears of each fault that does not stop a decoder or encoder. The
	// error is borrowed for the call. Every goroutine that uses the profile calls it.
	OnFault func(*Error)

	// Controls says which controls reach the output of a Transformer.
	Controls ControlPolicy

	// ArabicDigits shows 0 to 9 in Arabic-Indic form (ISO 8859-6, clause 6.4.1).
	ArabicDigits bool
	// Mirror swaps ( ) < > [ ] { } for their mirror shapes (clause 6.4.2).
	Mirror bool
	// Overstrike makes [Profile.NewDecoder] compose characters that BS or CR
	// put in one position (ISO 9036, clause 6): / with = gives U+2260, _ with
	// X gives X U+0332, and otherwise the later character wins. With Strict,
	// ISO 8859 refuses to compose.
	Overstrike bool

	// Initial overrides the start of each slot for which it is not nil.
	Initial [4]*graphicsets.Set
	// Register, if not nil, replaces the register in which designations are found.
	Register *graphicsets.Register

	// Transliterate makes an encoder write a near form of a character that the target
	// lacks. If there is none it writes a question mark, or with OmitFaults nothing, and tells OnFault.
	Transliterate bool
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
