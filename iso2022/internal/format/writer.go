package format

// WritingDialect does whatever writing the fields of a [Format] cannot describe.
type WritingDialect interface {
	// Write shows the dialect each character before the encoder deals with the character. What Write does must
	// depend only on r and on the writer's state, because the encoder remembers the result and repeats it.
	Write(w Writer, r rune) Verdict
}

// FinishingDialect is a [WritingDialect] that may hold back a part of a character.
type FinishingDialect interface {
	// Finish writes what is held back. It is called wherever the output must return to its start state, as at the
	// end of the text.
	Finish(w Writer)
}

// Verdict says what a [WritingDialect] has done with a character.
type Verdict uint8

// These are the verdicts.
const (
	LeftToEncoder Verdict = iota // The encoder writes the character as usual, after any bytes that the dialect wrote.
	Written                      // The dialect has written the character.
	Refused                      // The format has no code for the character, and the dialect has written nothing.
)

// Writer has all the operations that a [WritingDialect] may perform on the encoder.
type Writer interface {
	// Mode returns the dialect's own state, which starts as 0 and which the dialect may change. The text may end in
	// any mode, unless the dialect is a FinishingDialect.
	Mode() *uint8
	// PutBytes writes bytes as they are, after any header that the format starts with.
	PutBytes(coded string)
	// PutPrimary invokes the primary set, and then writes bytes as they are.
	PutPrimary(coded string)
	// PutChar writes r from the first set that the format places in the preferred slot. If that set lacks r,
	// PutChar uses any set that has r, and some set must have it. SPACE needs no set, and is written without a
	// shift where that is possible.
	PutChar(r rune, preferred Slot)
}
