// Package advice tells the user of the command what to try, when the input seems to be read in the wrong way.
package advice

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/internal/utf8sample"
	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

// Adviser watches the input of one file, and then gives advice.
type Adviser struct {
	settings *flags.Settings
	profile  *iso2022.Profile
	traits   *traits.Traits // of the profile
	format   terminal.Format
	// isTooLarge says that the recording has stated a size over the limit, and that no flag overrides it.
	isTooLarge bool
	evidence
}

// New returns an Adviser for a file of the given format, which p decodes.
func New(s *flags.Settings, format terminal.Format, p *iso2022.Profile) *Adviser {
	a := &Adviser{settings: s, format: format}
	a.SetProfile(p)
	return a
}

// SetProfile says that p decodes the rest of the input.
func (a *Adviser) SetProfile(p *iso2022.Profile) {
	a.profile, a.traits = p, traits.Of(p)
	a.looksForC1 = a.traits.HasC1 && a.traits.Wider != ""
	a.hasC1 = a.hasC1 && a.looksForC1
	a.looksForUTF8 = !a.traits.ReadsUTF8 && !a.settings.Guesses
}

// NoteSize takes in a size that the recording states.
func (a *Adviser) NoteSize(size terminal.Size) {
	isOverridden := a.settings.Size != terminal.Size{} || a.settings.InferSize
	if !isOverridden && (size.Cols > terminal.MaxCols || size.Rows > terminal.MaxRows) {
		a.isTooLarge = true
	}
}

// Advice returns what the user should try, or "" if there is nothing to suggest. cause is the fault that is being
// reported, or nil. Some inputs get advice with no fault, since they decode to the wrong text.
func (a *Adviser) Advice(cause error) string {
	const forMail = "this is mail, and its encoded words and parts are passed on as they are; --mail decodes them"
	advice := cmp.Or(a.forStart(cause), a.forHighBytes(), a.forRecording(cause), a.forGuess(cause), a.forFault(cause))
	if a.hasMailEncoding && a.settings.Mode == flags.ModeText {
		return strings.TrimPrefix(advice+"; "+forMail, "; ")
	}
	return advice
}

// start returns the first bytes of the input, in which a format shows itself.
func (a *Adviser) start() []byte { return a.head[:min(len(a.head), 256)] }

// forStart returns the advice that follows from the first bytes.
func (a *Adviser) forStart(cause error) string {
	// A DICOM file has "DICM" after a preamble of this many bytes.
	const dicomMagicAt = 128
	start := a.start()
	if len(start) > dicomMagicAt && bytes.HasPrefix(start[dicomMagicAt:], []byte("DICM")) {
		return "this is a whole DICOM file, but a dicom: label applies to one value; take that out with a DICOM library"
	}
	// Weaker evidence would give false advice on other data, such as the output of find -print0.
	if wide, strength := wideunicode.Detect(start); strength >= wideunicode.ManyZeros && !a.readsAs(wide) {
		return "the file looks like " + wide + "; try -f " + wide
	}
	if advice := a.forRecordsAsText(cause); advice != "" {
		return advice
	}
	if !a.traits.ReadsUTF8 && bytes.HasPrefix(start, []byte("\uFEFF")) {
		return "the file starts with UTF-8's byte-order mark; try -f UTF-8"
	}
	return ""
}

// readsAs reports whether the profile already reads the start of the input as a label of UTF-16 or UTF-32 does.
func (a *Adviser) readsAs(wideLabel string) bool {
	textUnder := func(p *iso2022.Profile) []byte {
		text, _ := p.With(iso2022.Options{}).NewDecoder().Bytes(a.start()) // A lenient decoder cannot fail.
		return bytes.TrimPrefix(text, []byte("\uFEFF"))
	}
	switch text := textUnder(a.profile); a.traits.Family {
	case traits.UTF32, traits.DVB:
		// The zeros of UTF-32 can pass for those of UTF-16, and DVB's selector makes them seem to be in the other
		// order.
		return bytes.IndexByte(text, 0) < 0
	default:
		wide, _ := iso2022.Lookup(wideLabel) // The label is built in.
		return bytes.Equal(text, textUnder(wide))
	}
}

// forHighBytes returns advice if the high bytes seem to be in UTF-8 or in a code page, which the label is not.
func (a *Adviser) forHighBytes() string {
	const toUTF8, dvbUTF8 = "\x1b%", "\x15"
	announcesUTF8 := bytes.Contains(a.head, []byte(toUTF8)) ||
		(a.traits.Family == traits.DVB && bytes.HasPrefix(a.head, []byte(dvbUTF8)))
	switch {
	case !announcesUTF8 && utf8sample.Test(a.firstHigh) == utf8sample.Likely:
		return "the file looks like UTF-8; try -f UTF-8"
	case a.hasC1:
		const form = "the bytes 80 to 9F are no characters in %v; if the text is from Windows, try -f %s"
		return fmt.Sprintf(form, a.profile, a.traits.Wider)
	}
	return ""
}

// forRecording returns the advice that concerns a recording's format or size.
func (a *Adviser) forRecording(cause error) string {
	has := func(key string) bool { return bytes.Contains(a.start(), []byte(`"`+key+`":`)) }
	isTakenForRaw := a.settings.Draws() && a.settings.Format == "" && a.format == terminal.Raw
	if isTakenForRaw && has("version") && (has("width") || has("cols")) {
		return "read as a raw log, but it looks like an asciicast with a damaged start; --format asciicast says where"
	}
	if _, isLimit := errors.AsType[*terminal.LimitError](cause); isLimit && a.isTooLarge {
		return "--size overrides it"
	}
	return ""
}

// forGuess names the label that the input seems to have, if the user has given none and "auto" does not read it.
func (a *Adviser) forGuess(cause error) string {
	_, hasFault := errors.AsType[*iso2022.Error](cause)
	switch {
	case a.traits.Family != traits.Auto:
		return ""
	case hasFault && guess.IsBinary(a.head):
		return "the file looks binary, not like text"
	case !hasFault && (a.settings.Draws() || !mayBeISO9036(a.start())):
		return ""
	}
	sample := a.head
	if a.aroundFault != nil {
		sample = a.aroundFault
	}
	c, _ := guess.NewReader(bytes.NewReader(sample), guess.Options{Terminal: a.settings.Draws()}).Choice()
	t := traits.Of(c.Profile)
	isReadByAuto := t.Family == traits.Auto || t.Family == traits.UTF8 || (t.IsTerminal && t.ReadsUTF8)
	if c.Basis != guess.Guessed || isReadByAuto || (!hasFault && !t.IsSevenBit) {
		return ""
	}
	return "it looks like " + c.Label + "; try -f " + c.Label
}

// mayBeISO9036 rules out nearly all text that is not Arabic in ISO 9036, to spare it the time of a guess. ISO 9036 does
// not use the bytes of s to z, and Arabic text nearly always has lam, meem or yeh, which are the bytes of d, e and j.
func mayBeISO9036(start []byte) bool {
	return !bytes.ContainsAny(start, "stuvwxyz\x1b") && bytes.ContainsAny(start, "dej")
}

// forFault returns the general advice for the kind of a fault.
func (a *Adviser) forFault(cause error) string {
	fault, ok := errors.AsType[*iso2022.Error](cause)
	isAuto := a.traits.Family == traits.Auto
	switch {
	case !ok:
		return ""
	case fault.Cause == iso2022.InvalidByte && isAuto && a.settings.Draws():
		return "name the terminal's encoding with -f, such as -f terminal:ISO-8859-1"
	case fault.Cause == iso2022.InvalidByte && isAuto:
		return "if this is 8-bit text, name its encoding with -f (--guess ranks the labels)"
	case fault.Cause == iso2022.EmptySlot:
		return "if the stream starts part-way, name its sets with --g1 to --g3"
	case a.settings.Mode == flags.ModeExplain:
		return ""
	case isAuto || fault.Cause == iso2022.Incomplete || fault.Cause == iso2022.LimitExceeded:
		return "try --explain to see each one"
	}
	return "check the label given to -f, or try --explain"
}

// Remedy returns the flag that can deal with a warning or an error of package terminal, in words, or "".
func Remedy(err error) string {
	switch {
	case errors.Is(err, terminal.ErrAlternateLeftOut):
		return "--alternate keep gives them"
	case errors.Is(err, terminal.ErrSizeUnsure):
		return "give it with --size"
	case errors.Is(err, terminal.ErrCRLineEnds):
		return "--newline cr keeps them"
	case errors.Is(err, terminal.ErrNoTimes):
		return "for a typescript, add --timing"
	}
	return ""
}
