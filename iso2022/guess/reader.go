package guess

import (
	"cmp"
	"errors"
	"io"
	"slices"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// Options say how a [Reader] chooses and decodes. The zero value guesses, and replaces each fault with U+FFFD.
type Options struct {
	// Decoding has the options of the decoder, such as Strict and OnFault. The offset of a fault counts the whole
	// input. With Overstrike, which works on whole lines, the first choice is final.
	Decoding iso2022.Options

	// Charset is the label that came with the text, or "". It is believed unless it is unknown or plainly false. It is
	// false if it is ASCII's and the text has high bytes. It is also false if under it the text has faults or C1
	// controls, or is UTF-8 or ISO-2022-JP, and if the guess then gives another text with no fault.
	Charset string
	// Fallback, if it is not nil, is used in place of a guess, unless the text is UTF-8.
	Fallback *iso2022.Profile
	// Mail says that the text is from mail or the web, where a stranger may have chosen it. Every label then means what
	// it means to [iso2022.LookupCharset], and in a live input the Reader looks ahead by only [MaxSample] bytes.
	Mail bool
	// Terminal says that the text is a terminal's output, which will be drawn or played. Line drawing is then no sign
	// of an encoding, and the label is of the form "terminal:LOCALE" where there is such a label.
	Terminal bool

	// OnChoice, if it is not nil, is called with the first choice and with each later change or doubt, before the
	// text that it applies to is given. It is called for OnlyASCII only once that is final.
	OnChoice func(Choice)
}

// Reader decodes text whose label is unknown or in doubt. Get one from [NewReader].
type Reader struct {
	chooser chooser
	in      input
	// choice is the latest choice, as the caller sees it. Its Basis is 0 before the first look at the input.
	choice Choice
	err    error // the first error, other than io.EOF, that the Reader met while it looked ahead

	// tracker is nil while the input has shown only ASCII, and more may come.
	tracker *tracker
	// knownASCII counts the next bytes that have been judged to be ASCII, although they are not all plain.
	knownASCII int
	hasEscapes bool // whether there have been such bytes

	text io.Reader // the decoded text, which is nil before the first Read
}

// window is how far a Reader looks ahead in an input that cannot seek. An input that ends within it is read as a file
// is.
const window = 1 << 20

// NewReader returns a Reader that gives the text of r in UTF-8. It reads nothing until it is used. It takes r for plain
// text: it does not decompress r, take off a recording's framing, or correct the lengths in library records.
//
// If r can seek, as a regular file can, the Reader examines all of r before it gives any text, and its first choice is
// final. It then reads r more than once.
//
// Any other r is taken to be live. Plain ASCII is passed on as it comes. At the first other byte the Reader looks ahead
// by 1 MiB, or until r has been silent for 0.2 s, or for 1 s in all, and chooses. A read of r may then go on in another
// goroutine. The choice can change later, but only to a label that gives the same text so far.
func NewReader(r io.Reader, o Options) *Reader {
	reader := &Reader{chooser: newChooser(o)}
	if r != nil {
		reader.in.Source = source.New(r, source.Options{})
	}
	return reader
}

var errNoInput = errors.New("guess: the Reader has no input; give one to NewReader")

// Choice returns the label by which the Reader now decodes. If nothing has been read yet, Choice first looks ahead as
// Read would. If the input fails meanwhile, Choice returns the error with the choice for the bytes before it.
func (r *Reader) Choice() (Choice, error) {
	if r == nil || r.in.Source == nil {
		return Choice{}, errNoInput
	}
	if r.choice.Basis == 0 {
		r.start()
	}
	return r.choice, r.err
}

// Next returns the next bytes of the input without decoding them, for a caller that decodes by itself, as for events.
// The Profile of [Reader.Choice] is the one for those bytes; if it has changed, they start with a whole character.
// The bytes are valid until the next call. At the end Next returns io.EOF. Do not use both Next and Read.
func (r *Reader) Next() ([]byte, error) {
	if _, err := r.Choice(); err == errNoInput {
		return nil, err
	}
	for {
		if _, err := r.in.Fill(); err != nil {
			if err == io.EOF && r.err != nil {
				return nil, r.err // The error has not come again, but the choice was made without some of the input.
			}
			if r.tracker == nil {
				r.endInASCII(r.choice, err == io.EOF)
			}
			return nil, err
		}
		if n := r.advance(); n > 0 {
			return r.in.take(n), nil
		}
	}
}

// start makes the first choice, which is only provisional if the input starts with plain ASCII.
func (r *Reader) start() {
	o := &r.chooser
	if r.in.CanRewind() {
		r.examineFile()
		return
	}
	r.choice = o.finish(o.asciiChoice(false))
	if o.Mail && r.mayChooseLater() {
		// The first bytes of UTF-16 may look like ASCII, so a short run of it is not passed on.
		if head, _ := r.in.lookAhead(Context); Start(head) < 0 {
			return
		}
	}
	r.look()
}

// mayChooseLater reports whether plain ASCII can be passed on under the provisional choice.
func (r *Reader) mayChooseLater() bool {
	// Library records show themselves only at their start.
	t := traits.Of(r.choice.Profile)
	return t.ExtendsASCII && !t.IsForRecords() && !r.chooser.Decoding.Overstrike
}

func (r *Reader) examineFile() {
	t, isPlain, err := r.chooser.examine(r.in.Source)
	r.err = cmp.Or(r.in.Rewind(), err)
	r.hasEscapes = !isPlain
	t.stop()
	if t.choice.Basis == OnlyASCII {
		r.endInASCII(t.choice, true)
	} else {
		r.adopt(t)
	}
}

// look looks ahead in an input that cannot seek. It makes a choice, unless it finds that the next bytes are ASCII.
func (r *Reader) look() {
	o := &r.chooser
	size := window
	if o.Mail {
		size = MaxSample
	}
	ahead, end := r.in.lookAhead(size)
	if end != io.EOF {
		r.err = end
	}
	if start := Start(ahead); len(ahead) == window && start > window-MaxSample && r.mayChooseLater() {
		r.knownASCII = start // The sample would be too short, so the Reader will look again from there.
		return
	}
	sample := slices.Concat(r.in.recent, ahead)
	var t *tracker
	if o.Mail {
		t = newTracker(o, o.judgeLabel(sample, end == nil), sample)
	} else if t = o.examineBytes(sample); t.choice.Previous != "" {
		t.choice.Offset += r.in.offset - int64(len(r.in.recent))
	}
	if o.Decoding.Overstrike {
		t.stop()
	}
	if t.choice.Basis != OnlyASCII {
		r.adopt(t)
		return
	}
	r.knownASCII = sevenBitLength(ahead)
	r.hasEscapes = r.hasEscapes || Start(sample) >= 0
	if isAll := end == io.EOF && r.knownASCII == len(ahead); isAll || !r.mayChooseLater() {
		r.endInASCII(t.choice, isAll)
	}
}

// advance returns how many of the bytes that are read ahead can be decoded by the choice. There must be such bytes.
// It may return 0 after it has looked further ahead.
func (r *Reader) advance() int {
	if t := r.tracker; t != nil {
		before := t.choice
		n := t.advance(&r.in)
		if r.isNews(before, t.choice) {
			r.adopt(t)
		}
		return n
	}
	if r.knownASCII > 0 {
		ahead, _ := r.in.Fill() // There are bytes, so there is no error.
		n := min(r.knownASCII, len(ahead))
		r.knownASCII -= n
		return n
	}
	n := r.in.plainLength()
	if n == 0 {
		r.look()
	}
	return n
}

// isNews reports whether the caller must be told that the tracker has changed one choice into another.
func (r *Reader) isNews(before, after Choice) bool {
	if after.Label == before.Label {
		return len(after.Ranking) != len(before.Ranking) // A declared label has come into doubt.
	}
	// Under Options.Mail, two labels may mean one profile.
	return r.chooser.readingProfile(after) != r.chooser.readingProfile(before)
}

// endInASCII makes OnlyASCII the final choice, with the ranking of found. isAll says that all the input has been seen.
func (r *Reader) endInASCII(found Choice, isAll bool) {
	c := r.chooser.asciiChoice(isAll && !r.hasEscapes)
	c.Confidence, c.Ranking = found.Confidence, found.Ranking
	r.adopt(&tracker{choice: c})
}

// adopt makes the tracker's choice that of the Reader, and tells the caller.
func (r *Reader) adopt(t *tracker) {
	before := r.choice
	r.tracker, r.choice = t, r.chooser.finish(t.choice)
	if before.Basis == Declared && r.choice.Basis == Declared {
		r.choice.Profile = before.Profile // Only the doubt is new, so the decoder must go on in its state.
	}
	if r.chooser.OnChoice != nil {
		r.chooser.OnChoice(r.choice)
	}
}
