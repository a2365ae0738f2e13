package guess

import (
	"bytes"
	"io"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/marc"
)

// chooser chooses labels under some options. Its choices have a Profile with no options, and the Label of the ranking,
// until finish completes them for the caller.
type chooser struct {
	Options
	declared *iso2022.Profile // the profile of Charset, or nil if that is empty or unknown
}

func newChooser(o Options) chooser {
	c := chooser{Options: o}
	c.declared = c.lookup(o.Charset)
	return c
}

// judge guesses from a sample alone.
func (o *chooser) judge(sample []byte) Choice {
	if o.Terminal {
		sample = drawingDesignations().ReplaceAll(sample, nil)
	}
	c := o.choiceOf(rankSample(sample))
	if len(c.Ranking) == 0 && IsBinary(sample) {
		c.Basis = Binary
	}
	c.isUTF8Records = traits.Of(c.Profile).IsForRecords() && marc.Detect(sample) && hasUTF8Fields(sample)
	return c
}

// drawingDesignations matches the designations by which a program starts and ends line drawing. They say nothing of
// the locale, but would suggest Emacs's sets or MARC-8. It leaves out ESC ( B, which also ends other sets.
var drawingDesignations = lazyPattern(`\x1b(?:[(-+][012]|[)-+]B)`)

// choiceOf returns the choice of the first label in a ranking.
func (o *chooser) choiceOf(ranking []Candidate) Choice {
	c := Choice{Label: o.neutralLabel(), Basis: Unsure, Ranking: ranking}
	if len(ranking) > 0 {
		c.Label, c.Confidence = ranking[0].Label, ranking[0].Confidence
	}
	c.Profile = builtin(c.Label)
	switch {
	case traits.Of(c.Profile).Family == traits.ASCII:
		c.Basis = OnlyASCII
	case c.Confidence > leastSure:
		c.Basis = Guessed
	}
	return c
}

// neutralLabel returns the label that reads input of which nothing is known.
func (o *chooser) neutralLabel() string {
	if o.Mail {
		return utf8Label
	}
	return "auto"
}

// examine chooses the label for all of an input that can go back to its start. It may leave the input at any position.
// The tracker has the choice, and can go on checking it if more input comes after all. isPlain says that the input is
// all plain ASCII. The error is the first of the input, other than io.EOF.
func (o *chooser) examine(whole *source.Source) (t *tracker, isPlain bool, err error) {
	// noteError must be called after each pass, because a Source forgets its error when it goes back.
	noteError := func() {
		if _, end := whole.Peek(0); err == nil && end != io.EOF {
			err = end
		}
	}
	sample, isComplete := (&input{Source: whole}).sample(o)
	noteError()
	c := o.judgeLabel(sample, !isComplete)
	if isInDoubt := len(c.Ranking) > 0 && c.Confidence < sure; isInDoubt && !isComplete && whole.Rewind() == nil {
		// The sample may have one sign over and over, as a table of prices has.
		half := weighed(sample)
		half = bytes.Clone(half[:min(len(half), MaxSample/2)])
		if fuller := (&input{Source: whole}).appendNewWords(half); len(fuller) > len(half) {
			if second := o.judgeLabel(fuller, true); second.Basis == Guessed {
				c, sample = second, fuller
			}
		}
		noteError()
	}
	t = newTracker(o, c, sample)
	if !isComplete && t.current != nil && whole.Rewind() == nil {
		t.checkAll(&input{Source: whole})
		noteError()
	}
	return t, Start(sample) < 0, err
}

// examineBytes is examine for data in memory.
func (o *chooser) examineBytes(data []byte) *tracker {
	t, _, _ := o.examine(source.New(bytes.NewReader(data), source.Options{})) // A bytes.Reader cannot fail.
	return t
}

// asciiChoice returns the choice for input that has shown only ASCII. isPlain says that it is all plain ASCII, and
// that no more will come.
func (o *chooser) asciiChoice(isPlain bool) Choice {
	c := Choice{Label: o.neutralLabel(), Confidence: 1, Basis: OnlyASCII, Ranking: []Candidate{{asciiLabel, 1}}}
	switch {
	case o.declared != nil:
		c.Label = o.declared.Name()
	case isPlain && !o.Terminal:
		c.Label = asciiLabel
	}
	return c
}

// readingProfile returns the profile, with no options of the caller's, that reads by a choice.
func (o *chooser) readingProfile(c Choice) *iso2022.Profile {
	if c.Basis == Declared || c.Basis == Fallback {
		return c.Profile
	}
	if p := o.lookup(c.Label); p != nil {
		return p
	}
	return builtin(c.Label) // Mail has no label "auto".
}

// finish returns a choice as the caller sees it.
func (o *chooser) finish(c Choice) Choice {
	p, decoding := o.readingProfile(c), o.Decoding
	switch {
	case c.Basis == Fallback:
		decoding.Initial, decoding.Register = p.Options().Initial, p.Options().Register
	case o.Terminal && traits.Of(p).IsLocale:
		p = builtin("terminal:" + p.Name())
		c.Label = p.Name()
	}
	c.Profile = p.With(decoding)
	return c
}
