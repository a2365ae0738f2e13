package iso2022

import (
	"strings"

	"example.com/iso2022/graphicsets"
)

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

// shape changes only ASCII.
func (o *Options) shape(r rune) rune {
	const pairs = "()<>[]{}"
	if o.ArabicDigits && '0' <= r && r <= '9' {
		return '٠' + r - '0'
	}
	if o.Mirror {
		if i := strings.IndexRune(pairs, r); i >= 0 {
			return rune(pairs[i^1])
		}
	}
	return r
}

// ControlPolicy says which controls a Transformer writes.
type ControlPolicy uint8

// The policies. Designations and shifts are obeyed under all of them.
const (
	// KeepControls passes controls, sequences and strings on unchanged.
	KeepControls ControlPolicy = iota
	// SafeControls keeps the format effectors and SGR, which sets colours.
	SafeControls
	// StripControls keeps the format effectors: BS, HT, LF, VT, FF and CR.
	StripControls
	// ShowControls keeps HT and LF and makes all else visible, designations and
	// shifts too: ESC as ␛, CSI as <CSI>.
	ShowControls
)

// String returns "keep", "safe", "strip" or "show".
func (c ControlPolicy) String() string { return nameOf([]string{"keep", "safe", "strip", "show"}, c) }
