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
	"golang.org/x/text/transform"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/encode"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/stored"
	"example.com/iso2022/iso2022/internal/table"
)

// Profile describes an encoding, together with the [Options] for reading and writing it. A Profile never changes,
// so goroutines may share one. It implements x/text's encoding.Encoding.
//
// Get a Profile from [Lookup] or [Define]. A decoder, encoder, Reader or Machine that is made from a nil or zero
// Profile only returns an error that says so.
type Profile struct {
	format  format.Format
	options Options
	heldTraits

	owner      string            // identifies the profile in a State; see ownerOf
	sets       *table.Repertoire // finds the table for a designation
	start      invocation        // the slots and shifts at the start of a stream
	startView  view              // what invoke works out from start
	ascii      *table.Table
	vacant     *table.Table    // the table that reads an empty slot
	fixedRight *table.Table    // if not nil, the table that reads the high bytes whichever slot GR names
	localeSets [4]*table.Table // in a format that has a Locale, the tables of the locale's own slots
	reshapes   bool            // Options.ArabicDigits or Options.Mirror is set
	fast       fastPaths

	selectedTables []atomic.Pointer[table.Table] // see selectedTable

	planOnce sync.Once
	plan     *encode.Plan // shared by the profile's encoders, and made with the first of them
}

// heldTraits lets the other packages of this module call traits.Of with a profile.
type heldTraits = traits.Holder

var _ encoding.Encoding = (*Profile)(nil)

// newProfile returns the profile of a format with its options. It works out in advance all that the profile's
// machines share.
func newProfile(f *format.Format, o Options) *Profile {
	p := &Profile{format: *f, options: o, owner: ownerOf(f, &o), vacant: &table.OfEmptySlot}
	p.heldTraits = traits.Hold(f.Traits)
	p.reshapes = o.ArabicDigits || o.Mirror
	p.options.ResetAt = slices.Clone(o.ResetAt)
	p.format.RestartAt = maskOf(o.ResetAt)
	p.fast = fastPathsOf(&p.format, o)
	p.sets = f.Repertoire(o.Strict)
	if o.Register != nil {
		p.sets = p.sets.Over(o.Register)
	}
	p.ascii = p.sets.Table(builtin.ASCII.Set())
	if f.Forgiving {
		p.vacant = p.ascii
	}

	p.start.shiftState = shiftState{
		gl:     Slot(f.StartGL),
		gr:     Slot(f.RightSlot(o.Initial)),
		shifts: f.Shifts || o.Initial[G1] != nil,
	}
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

// String returns the profile's preferred label, as Name does.
func (p *Profile) String() string { return p.Name() }

// Aliases returns the other labels of the profile.
func (p *Profile) Aliases() []string { return slices.Clone(p.orZero().format.Aliases) }

// CanEncode reports whether the profile has an encoder. If the profile has none, the encoder that
// [Profile.NewEncoder] returns only gives an error.
func (p *Profile) CanEncode() bool { return p.unusable() == nil && len(p.format.HighSide().Writes) > 0 }

// ExtendsASCII reports whether text that has only printable ASCII, tabs and line ends is the same in the profile's
// encoding as in ASCII. That is so for ISO-8859-1, Shift_JIS and ISO-2022-JP. It is not so for UTF-16, UTF-7,
// EBCDIC or a national version of ISO 646. The options of p do not count.
func (p *Profile) ExtendsASCII() bool { return p.orZero().format.Traits.ExtendsASCII }

// IsSingleByte reports whether the profile's encoding has one byte for each character, and needs no escape sequence
// or shift. That is so for ISO-8859-1, KOI8-R and EBCDIC. It is not so for ISO_6937, whose accents are bytes of their
// own, or for any profile from [Define] or [DICOM]. The options of p do not count.
func (p *Profile) IsSingleByte() bool { return p.orZero().format.Traits.IsSingleByte }

// Options returns the options of p. To change one option and keep the others, change the result and give it to
// [Profile.With].
func (p *Profile) Options() Options {
	o := p.orZero().options
	o.ResetAt = slices.Clone(o.ResetAt)
	return o
}

// With returns a profile for the same encoding that has the options o. They replace all of p's options, including
// Strict. With does not change p.
func (p *Profile) With(o Options) *Profile {
	f := &p.orZero().format
	if f.Name == "" || o.check() != nil {
		return &Profile{format: *f, options: o} // With no owner, the profile is unusable.
	}
	return newProfile(f, o)
}

// NewDecoder returns a decoder from the profile's encoding to UTF-8. When the decoder has finished a stream, it is
// in the start state again. The decoder does not show its state or its offset; for those, use [Profile.NewMachine].
func (p *Profile) NewDecoder() *encoding.Decoder {
	p = p.orZero()
	if p.options.Overstrike {
		return &encoding.Decoder{Transformer: &overstriker{machine: p.NewMachine()}}
	}
	d := &pooledDecoder{profile: p}
	d.outer.Transformer = d
	return &d.outer
}

// ResumeDecoder returns a decoder to UTF-8 that starts in the state s. The decoder's input must start at s.Offset()
// in the stream. ResumeDecoder refuses the zero State, and the state of another profile.
//
// The decoder's Reset returns to s. So the state survives the methods Reader, Bytes and String, which reset a
// decoder before they use it. The decoder's Transformer also has the method State() State, which returns the state
// that the decoder has reached.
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

// NewEncoder returns an encoder from UTF-8 to the profile's encoding. The encoder keeps the rules of the profile's
// standard, and writes only the sets that the standard lists. At the end of the text it returns to the primary set,
// such as ASCII, but it may leave other sets designated. So the outputs of two encoders cannot always be joined.
// The methods String and Bytes reset the encoder first. For text that comes in pieces, see [Profile.NewWriter].
//
// At a character that the encoding lacks, the encoder returns to the primary set and stops with an [*Error], so
// encoding.ReplaceUnsupported works. SO, SI and ESC are refused in the same way, so that text can never turn into a
// designation or a shift. There are two exceptions. A whole control sequence is passed on where the standard
// allows control sequences. And encodings such as Shift_JIS and UTF-16 pass all three controls on, because their
// readers do not obey them. Options.PassControls passes all three on in any encoding.
//
// After such an error, the caller may give the same input again, and the encoder fails again at the same offset. Or
// the caller may give the input that follows the character, and later offsets still count the character's bytes. The
// encoder tells a retry from a skip by the bytes that it is given. So if you skip the last character of a buffer, and
// the next buffer starts with that same character, call Transform with no input in between.
//
// An encoder allocates memory when it looks for a near form of a character, and when it chooses a table for DVB. It
// also allocates up to 8 MB during a long text, to remember how it wrote each character.
func (p *Profile) NewEncoder() *encoding.Encoder {
	e, err := p.newEncoder(false)
	if err != nil {
		return &encoding.Encoder{Transformer: failingTransformer{err: err}}
	}
	return &encoding.Encoder{Transformer: e}
}

// NewWriter returns a [Writer] that encodes UTF-8 and writes the result to w. If p has no encoder, every call of the
// Writer returns an error that says so.
func (p *Profile) NewWriter(w io.Writer) *Writer {
	e, err := p.newEncoder(true)
	return &Writer{to: w, encoder: e, err: err}
}

// EncodePrefix encodes the longest start of text that fits in limit bytes and stands alone, as a DVB descriptor, a line
// of IRC or a frame must. The result starts in the start state, and ends in the primary set. n is the length of the
// text that it holds, so the rest is text[n:]. Unless nothing else fits, the cut is not before a combining mark or
// inside a control sequence.
//
// If not even the first character fits, the error is io.ErrShortBuffer. At a character that the encoding lacks,
// EncodePrefix returns the text before it, and an [*Error]. Its time depends on limit, and not on the length of text.
func (p *Profile) EncodePrefix(text string, limit int) (coded []byte, n int, err error) {
	if err := p.prepareEncoding(); err != nil || text == "" {
		return nil, 0, err
	}
	window := []byte(text[:min(len(text), encode.PrefixWindow(min(max(limit, 0), len(text))))])
	e := &publicEncoder{profile: p}
	n, e.Encoder = p.plan.Prefix(window, len(window) < len(text), limit, e.options())
	if n == 0 {
		return nil, 0, io.ErrShortBuffer
	}
	// transform.Bytes would reset the encoder, which would then choose its table again.
	if coded, n, err = transform.Bytes(withoutReset{e}, window[:n]); n == 0 {
		return nil, 0, err
	}
	return coded, n, err
}

// NewMachine returns a machine in the profile's start state.
func (p *Profile) NewMachine() *Machine {
	m := &Machine{profile: p.orZero()}
	m.Reset()
	return m
}

// NewReader returns a [Reader] that decodes the events in r. The Reader's buffer starts at 4 KiB.
func (p *Profile) NewReader(r io.Reader) *Reader { return p.NewReaderSize(r, MaxPiece) }

// NewReaderSize is like [Profile.NewReader], except that the Reader's buffer has the given size. A small buffer
// suits a program that holds many idle connections. The buffer grows if one event needs more room.
func (p *Profile) NewReaderSize(r io.Reader, size int) *Reader {
	const least = 16
	reader := &Reader{machine: Machine{profile: p.orZero()}, buffer: make([]byte, max(size, least))}
	reader.Reset(r)
	return reader
}

// UnmarshalState reads the bytes that [State.MarshalBinary] wrote, and returns a state for [Machine.Restore] or
// [Profile.ResumeDecoder]. It refuses bytes that are cut short or damaged. It also refuses the state of a profile
// that differs from p in its name, in Options.Strict or in Options.Initial.
func (p *Profile) UnmarshalState(data []byte) (State, error) {
	fail := func(problem string) (State, error) { return State{}, errors.New("iso2022: stored state: " + problem) }
	if err := p.unusable(); err != nil {
		return State{}, err
	}
	const sumLength = 4
	end := len(data) - sumLength
	switch {
	case end <= len(stateMagic), string(data[:len(stateMagic)]) != stateMagic,
		stored.Checksum(data[:end]) != binary.BigEndian.Uint32(data[end:]):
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
