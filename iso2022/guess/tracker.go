package guess

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// A sample may lack the bytes that tell two labels apart. For example, windows-1250 and ISO 8859-2 agree on every
// letter of Hungarian, and differ in their quotation marks. So the labels that have given the same text so far all stay
// possible, and the first byte that separates them decides.

// tracker checks a choice against the input that follows the sample.
type tracker struct {
	chooser *chooser
	choice  Choice
	// current is the decoder of the choice. It is nil once no other label is possible.
	current *decoder
	// isProvisional says that no text has been given yet, so that a later byte may undo the decision of an earlier one.
	isProvisional bool

	// These fields are for a label that has one byte for each character. Only the first use of a byte can separate
	// such labels.
	seen     byteSet
	evidence []byte     // the sample, and the words around each byte that has separated labels
	possible []*decoder // the labels that are possible, if isProvisional is set

	// These fields are for any other label. Only its supersets give the same text, and only a fault separates them.
	probe     *iso2022.Machine
	supersets []decoding // the narrowest first
}

// newTracker returns the tracker of a choice that was made from a sample.
func newTracker(o *chooser, c Choice, sample []byte) *tracker {
	t := &tracker{chooser: o, choice: c}
	if t.follow(); t.current != nil {
		t.evidence = slices.Clone(weighed(sample))
		t.seen.add(t.evidence)
	}
	return t
}

// follow prepares for the label of the choice. It stops if no other label could give the same text.
func (t *tracker) follow() {
	t.stop()
	c := t.choice
	if c.Basis == OnlyASCII || c.Basis == Binary || c.Basis == Fallback || !c.Profile.ExtendsASCII() {
		return
	}
	switch {
	case c.Profile.IsSingleByte():
		t.current = decoderOf(c.Label)
	case traits.Of(c.Profile).IsSubset && !t.chooser.Mail: // Mail is read by the widest superset in any case.
		t.current = decoderOf(c.Label)
		t.probe = t.current.profile.NewMachine()
		for d := t.current.superset(); d != nil; d = d.superset() {
			t.supersets = append(t.supersets, decoding{d, d.profile.NewMachine()})
		}
	}
}

// stop makes the choice final.
func (t *tracker) stop() {
	t.current, t.probe = nil, nil
	t.supersets = nil
}

// checkAll checks all the input before any text is given. The choice then holds from the start of the input.
func (t *tracker) checkAll(in *input) {
	if t.current != nil && t.current.table != nil {
		t.possible = t.possibleLabels()
	}
	t.isProvisional = true
	for t.current != nil {
		if _, err := in.Fill(); err != nil {
			break
		}
		in.take(t.advance(in))
	}
	t.isProvisional = false
	if t.probe != nil {
		t.probe.Reset()
	}
}

// advance returns how many of the bytes that are read ahead can be decoded by the choice. There must be such bytes.
// If the first of them separates the possible labels, advance may change the choice, and may then return 0.
func (t *tracker) advance(in *input) int {
	ahead, _ := in.Fill() // There are bytes, so there is no error.
	switch {
	case t.current == nil:
		return len(ahead)
	case t.probe != nil:
		return t.advanceToFault(in, ahead)
	}
	n := t.seen.knownLength(ahead)
	if n == 0 {
		b := ahead[0]
		t.decideByte(in, b)
		t.seen[b] = true
	}
	return n
}

// change makes c the choice from the next byte of in.
func (t *tracker) change(in *input, c Choice) {
	c.Previous, c.Offset = t.choice.Label, in.offset
	t.choice = c
	t.follow()
}

// decideByte chooses among the possible labels at the first use of b, which is the next byte of in.
func (t *tracker) decideByte(in *input, b byte) {
	char, isDeclared := t.current.table[b], t.choice.Basis == Declared
	if isDeclared && !isFault(char) {
		return // A declared label is doubted only for a byte that it lacks.
	}
	possible := t.possible
	if !t.isProvisional {
		possible = t.possibleLabels()
	}
	readsOtherwise := func(d *decoder) bool { return d.table[b] != char && !isFault(d.table[b]) }
	if !isDeclared && !slices.ContainsFunc(possible, readsOtherwise) {
		return
	}
	evidence := t.addEvidence(in)
	ranking := rankAmong(evidence, possible)
	// The byte may be only damage, so it takes more than the best score to overrule a declared label.
	const enoughToOverrule = 0.9
	switch {
	case len(ranking) == 0 || !readsOtherwise(decoderOf(ranking[0].Label)):
	case !isDeclared || ranking[0].Confidence >= enoughToOverrule:
		// The ranking has only the labels that fit the sample, so it cannot be surer than the sample was.
		for i := range ranking {
			ranking[i].Confidence *= t.choice.Confidence
		}
		t.change(in, t.chooser.choiceOf(ranking))
		return
	}
	if isDeclared && len(t.choice.Ranking) == 0 {
		t.doubtDeclared(evidence)
	}
}

// addEvidence keeps the words around the next byte of in. It returns the evidence, with more of the text that follows.
func (t *tracker) addEvidence(in *input) []byte {
	const following = MaxSample / 4
	t.evidence = append(t.evidence, in.wordsHere()...)
	ahead, _ := in.lookAhead(following) // The caller will meet any error again.
	return slices.Concat(t.evidence, []byte("\n"), ahead)
}

// doubtDeclared keeps a declared label, but names another if that is surely the right one. The other label would
// change the text so far.
func (t *tracker) doubtDeclared(evidence []byte) {
	ranking := byStatistics(evidence, false)
	best := decoderOf(ranking[0].Label)
	if best == t.current || ranking[0].Confidence < sure {
		return
	}
	if _, faults := tryProfile(best.profile, evidence, true); faults == 0 {
		t.choice.Ranking = ranking
	}
}

// possibleLabels returns the one-byte labels that read the bytes so far as the current label does. A byte that is a
// fault under the current label does not count.
func (t *tracker) possibleLabels() []*decoder {
	return slices.DeleteFunc(slices.Clone(singleByteDecoders()), func(d *decoder) bool {
		for b := utf8.RuneSelf; b < len(t.seen); b++ {
			if char := t.current.table[b]; t.seen[b] && d.table[b] != char && !isFault(char) {
				return true
			}
		}
		return false
	})
}

// singleByteDecoders returns the decoders of all the one-byte labels that may be named.
var singleByteDecoders = sync.OnceValue(func() (all []*decoder) {
	for _, c := range candidates() {
		all = append(all, c.decoder)
	}
	for label := range strings.FieldsSeq(narrowLabels) {
		all = append(all, decoderOf(label))
	}
	return slices.DeleteFunc(all, func(d *decoder) bool { return d.table == nil })
})

// advanceToFault is advance for a label that has a probe.
func (t *tracker) advanceToFault(in *input, ahead []byte) (used int) {
	const longestCharacter = 4
	for used < len(ahead) {
		ev, n, err := t.probe.Next(ahead[used:], false)
		if err != nil {
			break
		}
		// The ISO labels read the bytes from 80 to 9F as controls, which is no fault.
		isC1 := n > 0 && ev.Kind != iso2022.KindText && isFault(rune(ahead[used]))
		if !isC1 && ev.Kind != iso2022.KindError {
			used += n
			continue
		}
		t.probe.Reset() // Such a control may have opened a string.
		if used > 0 {
			return used
		}
		ahead, _ = in.LookAhead(longestCharacter) // The caller will meet any error again.
		if wider := t.supersetThatReads(ahead); wider != nil {
			t.change(in, t.chooser.choiceOf(withSuperset(t.choice, wider.label)))
			return 0
		}
		return max(n, 1)
	}
	if used == 0 {
		// The bytes are the start of a character or of a sequence.
		if more, _ := in.Peek(len(ahead) + 1); len(more) == len(ahead) {
			return len(ahead)
		}
	}
	return used
}

// supersetThatReads returns the narrowest superset that has the first character of data, or nil if none has.
func (t *tracker) supersetThatReads(data []byte) *decoder {
	for _, d := range t.supersets {
		d.machine.Reset()
		ev, _, err := d.machine.Next(data, true)
		if err != nil || ev.Kind != iso2022.KindText {
			continue
		}
		if r, _ := utf8.DecodeRune(ev.Text); r >= utf8.RuneSelf && !isFault(r) {
			return d.decoder
		}
	}
	return nil
}

// withSuperset returns the ranking of c with a superset in place of its label.
func withSuperset(c Choice, label string) []Candidate {
	ranking := []Candidate{{label, c.Confidence}}
	for _, other := range c.Ranking {
		switch other.Label {
		case c.Label:
		case label:
			ranking[0].Confidence += other.Confidence
		default:
			ranking = append(ranking, other)
		}
	}
	return ranking
}
