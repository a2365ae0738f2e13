package guess

import "example.com/iso2022/iso2022"

// Choice is the label by which a [Reader] decodes, with the reason for it.
type Choice struct {
	// Label names the encoding, in a form that [iso2022.Lookup] accepts.
	Label string
	// Confidence is an estimate, from 0 to 1, of the chance that the label gives the right text. It is 1 for a label
	// that the caller gave.
	Confidence float64
	// Basis says what the choice rests on.
	Basis Basis
	// Profile decodes by the label, with Options.Decoding. Under Options.Mail it may be a superset of the label's
	// encoding, as [iso2022.LookupCharset] gives.
	Profile *iso2022.Profile
	// Ranking has the likely labels, the best first, as [Rank] gives them. If Basis is Declared, Ranking is empty
	// unless the text looks like another label although it has no fault.
	Ranking []Candidate

	// Previous, unless it is "", is a label that suited the input until the byte at Offset. In a Reader's first choice,
	// that byte was found by looking ahead, and Label decodes all the input. In a later choice, Label decodes from
	// that byte on.
	Previous string
	Offset   int64

	// isUTF8Records marks library records in UTF-8. Their label is that of their format, under which package marc
	// passes them on, so that label cannot read them as plain text.
	isUTF8Records bool
}

// Basis says what a [Choice] rests on.
type Basis uint8

// These are the bases of a choice.
const (
	// OnlyASCII means that the input has shown nothing but ASCII. The label is "US-ASCII" if that holds for all the
	// input. It is "auto" if more may come, or if there are escape sequences.
	OnlyASCII Basis = iota + 1
	// Guessed means that the label is more likely right than wrong.
	Guessed
	// Unsure means that the label is the best that was found, but has a confidence of one half or less.
	Unsure
	// Binary means that the input seems to hold no text. The label is "auto", or "UTF-8" under Options.Mail.
	Binary
	// Declared means that the label is Options.Charset.
	Declared
	// Fallback means that the label is that of Options.Fallback.
	Fallback
)

// String returns the name of the constant, such as "Guessed".
func (b Basis) String() string {
	names := [...]string{"", "OnlyASCII", "Guessed", "Unsure", "Binary", "Declared", "Fallback"}
	if int(b) >= len(names) {
		return ""
	}
	return names[b]
}
