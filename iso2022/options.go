package iso2022

import (
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
)

// Options change how a profile reads and writes. With the zero value, decoding is lenient and keeps all controls.
// An encoder uses only OmitFaults, OnFault, Initial, ResetAt, Transliterate and PassControls.
type Options struct {
	// Strict makes decoding stop at the first fault, with an [*Error]. It also makes a fault of any input that the
	// profile's own standard forbids.
	Strict bool
	// OmitFaults makes a decoder write nothing for a fault, in place of U+FFFD. It makes an encoder leave out a
	// character that the encoder cannot write, and go on.
	OmitFaults bool
	// OnFault, if not nil, is called for each fault that does not stop a decoder or an encoder. The error is valid
	// only during the call; [Error.Clone] makes a copy to keep. If several goroutines use the profile, they may
	// call OnFault at the same time.
	OnFault func(*Error)

	// Controls says which controls stay in the decoded text, as a decoder writes it and as [Machine.Output] returns it.
	Controls ControlPolicy

	// ArabicDigits replaces the digits 0 to 9 by their Arabic-Indic forms (ISO 8859-6, clause 6.4.1).
	ArabicDigits bool
	// Mirror replaces each of ( ) < > [ ] { } by its mirror shape (ISO 8859-6, clause 6.4.2).
	Mirror bool
	// Overstrike makes [Profile.NewDecoder] compose the characters that BS or CR puts in one position (ISO 9036,
	// clause 6). "/" with "=" gives U+2260, and "_" with a character X gives X followed by U+0332. In other cases
	// the later character replaces the earlier one. With Strict, such composing is a fault under ISO 8859.
	Overstrike bool

	// Initial gives the sets that G0 to G3 hold at the start, in place of the profile's own. A nil element leaves
	// its slot as the profile has it. A zero Set makes the profile's decoders and encoders return only an error.
	//
	// An encoder writes what a decoder with the same Initial reads back. If the encoding has no way to designate a set,
	// as in UTF-8 or Shift_JIS, the encoder keeps to the given set, and refuses the characters that this set displaces.
	Initial [4]*graphicsets.Set
	// Register, if not nil, replaces the register in which the decoder finds the set that a designation names.
	Register *graphicsets.Register

	// ResetAt lists C0 controls, such as LF, at which a decoder goes back to the start state under any label. So a
	// line that was cut in two-byte mode does not spoil the next. Whatever is under way ends there as at the end of
	// the input: half a character or an open control string is a fault. An encoder makes the text after each such
	// control stand alone. The list cannot have ESC, SO or SI.
	ResetAt []controls.Code

	// Transliterate makes an encoder write a near form, such as "e" for "é", in place of a character that the
	// target encoding lacks. If no near form can be written, the encoder reports the character to OnFault and
	// writes a question mark, or with OmitFaults writes nothing.
	Transliterate bool
	// PassControls makes an encoder pass on ESC, SO and SI, with the whole or partial sequences that ESC starts, as
	// keys and coloured text need. The encoder returns to the primary set first, and does not act on what it passes.
	// So text can then change how the peer reads what follows: do not set PassControls for text from a stranger.
	// Inside a control string, a character that needs a designation or a shift is a fault. The option does not change
	// decoding, to which the start of a key such as ESC O A is a single shift.
	PassControls bool
}

// shape returns r as ArabicDigits and Mirror show it. Only ASCII characters change.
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

// ControlPolicy says which controls stay in the decoded text.
type ControlPolicy uint8

// These are the policies. The decoder obeys designations and shifts under all of them.
const (
	// KeepControls passes controls, escape sequences, control sequences and control strings on unchanged.
	KeepControls ControlPolicy = iota
	// SafeControls keeps only the format effectors and SGR, the control sequence that sets colours and styles.
	SafeControls
	// StripControls keeps only the format effectors: BS, HT, LF, VT, FF and CR.
	StripControls
	// ShowControls keeps HT and LF, and makes every other control function visible, including designations and
	// shifts. For example, ESC is written as ␛ and CSI as <CSI>.
	ShowControls
)

// String returns "keep", "safe", "strip" or "show".
func (c ControlPolicy) String() string { return nameOf([]string{"keep", "safe", "strip", "show"}, c) }

// maskOf returns the set of some C0 controls.
func maskOf(codes []controls.Code) (mask format.ControlMask) {
	for _, code := range codes {
		mask |= 1 << code
	}
	return mask
}
