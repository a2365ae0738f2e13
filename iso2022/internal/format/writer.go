package format

// WritingDialect is what a format does when it is written, beyond what the fields of a [Format] can say.
type WritingDialect interface {
	// Write shows the dialect each character before the encoder deals with it. What Write
	// does must depend only on r and on the writer's state, since the encoder learns and repeats it.
	Write(w Writer, r rune) Verdict
}

// Verdict says what a [WritingDialect] has done with a character.
type Verdict uint8

// The verdicts.
const (
	LeftToEncoder Verdict = iota // The encoder writes the character as usual, after any bytes that the dialect wrote.
	Written                      // The dialect has written the character.
	Refused                      // The format has no code for the character, and the dialect has written nothing.
)

// Writer is all that a [WritingDialect] may do to the encoder.
type Writer interface {
	// Mode returns the dialect's own state, which starts as 0 and which the dialect may change.
	Mode() *uint8
	// PutBytes writes bytes as they are, after any header that the format starts with.
	PutBytes(coded string)
	// PutPrimary invokes the primary set, and writes bytes as they are.
	PutPrimary(coded string)
	// PutChar writes r from the first set that the format places in the preferred slot, or else from any set
	// that has r. Some set must have r. SPACE needs no set, and is written without a shift where it can be.
	PutChar(r rune, preferred Slot)
}
