package advice

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/marc"
)

// forRecordsAsText returns advice if library records were converted as plain text, which may have made their
// lengths wrong. It returns "" otherwise.
func (a *Adviser) forRecordsAsText(cause error) string {
	s := a.settings
	mayChangeLengths := cause != nil || s.To != nil || s.NFC || !a.traits.ReadsUTF8
	if s.Mode != flags.ModeText || !mayChangeLengths {
		return ""
	}
	switch start := firstRecord(a.longHead); {
	case start < 0:
		return ""
	case !marc.CanRead(a.profile):
		return fmt.Sprintf("these are library records, which cannot be in %v, since it does not extend ASCII; "+
			"check the label given to -f", a.profile)
	case start > 0:
		return fmt.Sprintf("library records start at offset %d, but the file was read as plain text, "+
			"so their lengths may be wrong; take off what comes before them, as tail -c +%d does", start, start+1)
	}
	return "these are library records, whose lengths stay right only in UTF-8 or MARC-8, " +
		"written to a file or pipe with no --controls"
}

// firstRecord returns the offset of the first library record in head, or -1 if there is none.
func firstRecord(head []byte) int {
	if marc.Detect(head[:min(len(head), marc.HeadLength)]) {
		return 0
	}
	// Text may quote a leader, so a later leader counts only if the two terminators that end a record follow it.
	for at := range max(bytes.LastIndex(head, []byte("\x1e\x1d"))-marc.HeadLength, 0) {
		if b := head[at]; '0' <= b && b <= '9' && marc.Detect(head[at:at+marc.HeadLength]) {
			return at
		}
	}
	return -1
}

// ForRecord returns what the user should try after a problem with a library record, or "".
func ForRecord(problem *marc.RecordError, o marc.Options) string {
	fault, isFault := errors.AsType[*iso2022.Error](problem)
	switch {
	case errors.Is(problem, marc.ErrUNIMARC):
		return "try -f unimarc"
	case !isFault || traits.Of(o.From).Family != traits.UTF8:
		return ""
	case o.To != nil && traits.Of(o.To).IsForRecords() && fault.Cause != iso2022.Unencodable:
		return "if these library records are in a code page, name it with -f (--guess ranks the labels)"
	case fault.Cause == iso2022.InvalidByte || fault.Rune == utf8.RuneError:
		return "these library records are not all UTF-8; " +
			"try -f MARC-8, -f unimarc or their code page (--guess ranks the labels)"
	}
	return ""
}

// ForLostRecord returns the way to keep a record that a problem has left out, or "".
func ForLostRecord(problem *marc.RecordError) string {
	// U+FFFD stands for text that is already lost, which no coding can keep.
	fault, ok := errors.AsType[*iso2022.Error](problem)
	if ok && fault.Cause == iso2022.Unencodable && fault.Rune != utf8.RuneError {
		return "-t MARC-8-lossless keeps every character"
	}
	return ""
}
