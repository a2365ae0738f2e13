// Package traits has the facts about an encoding that the packages over iso2022 decide by. The catalogue states
// them once, so that nothing needs to compare a profile's name, or to decode a probe. Profile's own methods give
// the few that users need too.
package traits

// Traits describes an encoding. The options of a profile do not change it.
type Traits struct {
	Family Family

	// ExtendsASCII says that printable ASCII, tabs and line ends read as themselves at the start of a stream.
	ExtendsASCII bool
	// CanHoldRecords says that the letters, the digits and the information separators read as in ASCII, which the
	// structure of library records needs. The national versions of ISO 646 pass this test.
	CanHoldRecords bool
	// IsSingleByte says that each character is one byte.
	IsSingleByte bool
	// HasAccentBytes says that an accent is a byte of its own, before its letter.
	HasAccentBytes bool
	// IsSevenBit says that the encoding's standard has no use for the bytes from 80 to FF.
	IsSevenBit bool
	// HasC1 says that the bytes from 80 to 9F are no characters.
	HasC1 bool
	// ReadsUTF8 says that the high bytes are read as UTF-8, with no escape sequence before them.
	ReadsUTF8 bool
	// HasOpenByteOrder marks the label UTF-16, which leaves the byte order to a mark that senders often omit.
	HasOpenByteOrder bool
	// IsLocale marks an encoding that needs no escape sequences and has no state. Such an encoding may be the
	// locale of a terminal, or the default table of DVB.
	IsLocale bool
	// IsTerminal marks the labels of a terminal's output, whose high bytes are always in the locale's encoding.
	IsTerminal bool
	// CarriesKeys says that the controls of ASCII, such as Ctrl-C and CR, are written as their own bytes.
	CarriesKeys bool
	// EndsLinesInG0 says that every set is designated to G0, and that no line may end in a multi-byte set.
	EndsLinesInG0 bool
	// ChoosesTable says that the encoder chooses one table for all its text, as DVB's does.
	ChoosesTable bool
	// LeavesSetsToRecord marks the label "unimarc", under which each library record names its own sets.
	LeavesSetsToRecord bool

	// Wider is the label of an encoding for the same languages that has more characters, or "". It is nearly
	// always a code page of Windows, which has characters where this encoding has C1 controls.
	Wider string
	// IsSubset says that Wider has every character of this encoding, at the same code.
	IsSubset bool
	// MailName is the name in IANA's registry under which mail can be sent in the encoding, or "" if there is none.
	MailName string
}

// IsForRecords reports whether the encoding was made for library records.
func (t *Traits) IsForRecords() bool { return t.Family == MARC8 || t.Family == UNIMARC }

// Family is a group of labels that some package treats in a way of its own.
type Family uint8

// These are the families.
const (
	Other   Family = iota
	Auto           // the label "auto", which names no encoding
	ASCII          // US-ASCII
	UTF8           // UTF-8 alone, in which no escape sequence is obeyed
	UTF16          // UTF-16, in either byte order
	UTF32          // UTF-32, in either byte order
	Windows        // the one-byte code pages of Windows
	MARC8          // MARC-8, with or without references
	UNIMARC        // the sets of UNIMARC
	DVB            // DVB's strings, which may start with a selector
)

// Holder keeps the Traits of an iso2022.Profile. Profile embeds it under a private name, so that this module can
// call [Of] with a profile, and the public API does not grow.
type Holder struct{ traits Traits }

// Hold returns a Holder of t.
func Hold(t Traits) Holder { return Holder{t} }

func (h *Holder) held() *Traits { return &h.traits }

// Profile is satisfied by *iso2022.Profile, which this package cannot import.
type Profile interface{ held() *Traits }

// Of returns the traits of a profile, which must not be a nil pointer. The caller must not change them.
func Of(p Profile) *Traits { return p.held() }
