package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/internal/utf8sample"
	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
	"example.com/iso2022/iso2022/terminal"
)

// windowsCodePage returns the Windows code page for the same languages as the label, or "" if there is none. Such
// a code page has characters where the label has C1 controls.
func windowsCodePage(label string) string {
	if terms, isDICOM := strings.CutPrefix(label, "dicom:"); isDICOM {
		return dicomCodePage(terms)
	}
	switch strings.TrimPrefix(label, "terminal:") {
	case "US-ASCII", "ISO-8859-1":
		return "windows-1252"
	case "ISO-8859-2":
		return "windows-1250"
	case "ISO-8859-5":
		return "windows-1251"
	case "ISO-8859-6":
		return "windows-1256"
	case "ISO-8859-7":
		return "windows-1253"
	case "ISO-8859-8":
		return "windows-1255"
	case "ISO-8859-9":
		return "windows-1254"
	case "ISO-8859-13":
		return "windows-1257"
	case "ISO-8859-11", "TIS-620":
		return "windows-874"
	case "EUC-KR":
		return "CP949"
	case "GB2312":
		return "GBK"
	}
	return ""
}

// dicomCodePage is like windowsCodePage, for the terms of a DICOM value.
func dicomCodePage(terms string) string {
	if readsUTF8(terms) || strings.HasPrefix(terms, "GB18030") || strings.HasPrefix(terms, "GBK") {
		return ""
	}
	pages := map[string]string{
		"13": "Shift_JIS", "87": "Shift_JIS", "159": "Shift_JIS", "149": "CP949", "58": "GBK", "101": "windows-1250", "144": "windows-1251",
		"127": "windows-1256", "126": "windows-1253", "138": "windows-1255", "148": "windows-1254", "110": "windows-1257", "166": "windows-874",
	}
	for number := range strings.FieldsFuncSeq(terms, func(r rune) bool { return !unicode.IsDigit(r) }) {
		if page := pages[number]; page != "" {
			return page
		}
	}
	return "windows-1252"
}

// readsUTF8 reports whether a label reads UTF-8 with no escape sequence. DICOM calls UTF-8 "ISO_IR 192".
func readsUTF8(label string) bool {
	return label == "auto" || label == "terminal" || strings.Contains(label, "UTF-8") || strings.Contains(label, "IR 192")
}

// misreadsUTF8 reports whether the input seems to be UTF-8, although the label reads it as something else.
func (j *job) misreadsUTF8() bool {
	label, head := j.profile.Name(), j.evidence.head
	announcesIt := bytes.Contains(head, []byte("\x1b%")) || strings.HasPrefix(label, "dvb") && bytes.HasPrefix(head, []byte("\x15"))
	return !announcesIt && !j.readsRecords && utf8sample.Test(j.evidence.firstHigh) == utf8sample.Likely
}

// advice returns what the user should try, or "" if there is nothing to suggest. cause is the fault that is being
// reported, or nil. Some inputs get advice with no fault, since they decode to the wrong text.
func (j *job) advice(cause error) string {
	const forMail = "this is mail, and its encoded words and parts are passed on as they are; --mail decodes them"
	if j.Mode == flags.ModeMail {
		return "" // Each part has its own label, and has had its own messages.
	}
	advice := j.labelAdvice(cause)
	if j.evidence.hasMailEncoding && j.Mode == flags.ModeText {
		return strings.TrimPrefix(advice+"; "+forMail, "; ")
	}
	return advice
}

// labelAdvice is the part of advice that concerns the label and the format.
func (j *job) labelAdvice(cause error) string {
	label, head := j.profile.Name(), j.evidence.head[:min(len(j.evidence.head), 256)]
	// A DICOM file has "DICM" after a preamble of this many bytes.
	const dicomMagicAt = 128
	if len(head) > dicomMagicAt && bytes.HasPrefix(head[dicomMagicAt:], []byte("DICM")) {
		return "this is a whole DICOM file, but a dicom: label applies to one value; take that out with a DICOM library"
	}
	// Weaker evidence would give false advice on other data, such as the output of find -print0.
	if wide, strength := wideunicode.Detect(head); strength >= wideunicode.ManyZeros && !readsWide(j.profile, head, wide) {
		return "the file looks like " + wide + "; try -f " + wide
	}
	if advice := j.recordsAsTextAdvice(cause); advice != "" {
		return advice
	}
	if !readsUTF8(label) && !j.readsRecords && bytes.HasPrefix(head, []byte("\uFEFF")) {
		return "the file starts with UTF-8's byte-order mark; try -f UTF-8"
	}
	switch {
	case j.misreadsUTF8():
		return "the file looks like UTF-8; try -f UTF-8"
	case j.evidence.hasC1:
		return "the bytes 80 to 9F are no characters in " + label + "; if the text is from Windows, try -f " + windowsCodePage(label)
	}
	draws := j.Draws()
	if draws && j.Format == "" && j.recording != nil && j.recording.Format() == terminal.Raw && hasCastKeys(head) {
		return "read as a raw log, but it looks like an asciicast with a damaged start; --format asciicast says where"
	}
	if limit, ok := errors.AsType[*terminal.LimitError](cause); ok && strings.HasPrefix(limit.Reason, "the size") {
		return "--size overrides it"
	}
	fault, ok := errors.AsType[*iso2022.Error](cause)
	if label == "auto" && ok && guess.IsBinary(j.evidence.head) {
		return "the file looks binary, not like text"
	}
	likely := ""
	if label == "auto" && (ok || !draws && looksLikeISO9036(j.evidence.head)) {
		likely = j.evidence.likely(j.withoutLineDrawing)
	}
	if draws && likely != "" {
		likely = terminalLabel(likely)
	}
	switch {
	case likely != "":
		return "it looks like " + likely + "; try -f " + likely
	case !ok:
		return ""
	case fault.Cause == iso2022.InvalidByte && label == "auto" && draws:
		return "name the terminal's encoding with -f, such as -f terminal:ISO-8859-1"
	case fault.Cause == iso2022.InvalidByte && label == "auto":
		return "if this is 8-bit text, name its encoding with -f (--guess ranks the labels)"
	case fault.Cause == iso2022.EmptySlot:
		return "if the stream starts part-way, name its sets with --g1 to --g3"
	case j.Mode == flags.ModeExplain:
		return ""
	case label == "auto" || fault.Cause == iso2022.Incomplete || fault.Cause == iso2022.LimitExceeded:
		return "try --explain to see each one"
	}
	return "check the label given to -f, or try --explain"
}

// recordsAsTextAdvice returns advice if library records were converted as plain text, which may have made their
// lengths wrong. It returns "" otherwise.
func (j *job) recordsAsTextAdvice(cause error) string {
	label := j.profile.Name()
	mayChangeLengths := cause != nil || j.To != nil || j.NFC || !readsUTF8(label)
	if j.readsRecords || j.Mode != flags.ModeText || !mayChangeLengths {
		return ""
	}
	switch start := j.evidence.firstRecord(); {
	case start < 0:
		return ""
	case !marc.CanRead(j.profile):
		return "these are library records, which cannot be in " + label + ", since it does not extend ASCII; check the label given to -f"
	case start > 0:
		return fmt.Sprintf("library records start at offset %d, but the file was read as plain text, so their lengths may be wrong; "+
			"take off what comes before them, as tail -c +%d does", start, start+1)
	}
	return "these are library records, whose lengths stay right only in UTF-8 or MARC-8, written to a file or pipe with no --controls"
}

// readsWide reports whether p already reads head in the encoding that wideLabel names, with the right byte order.
// Any form of UTF-32 counts too, since the zeros of UTF-32 can pass for those of UTF-16.
func readsWide(p *iso2022.Profile, head []byte, wideLabel string) bool {
	m := p.With(iso2022.Options{}).NewMachine()
	_, _, _ = m.Next(head, true) // Only the state after the first event matters.
	coding := m.State().Coding()
	// The selector before DVB's UCS-2 makes the zeros seem to be in the other order.
	hasSelector := strings.HasPrefix(p.Name(), "dvb") && strings.HasPrefix(coding, "UTF-16")
	return hasSelector || strings.HasPrefix(coding, wideLabel) || strings.HasPrefix(coding, "UTF-32")
}

// hasCastKeys reports whether head has the JSON keys of an asciicast's header.
func hasCastKeys(head []byte) bool {
	has := func(key string) bool { return bytes.Contains(head, []byte(`"`+key+`":`)) }
	return has("version") && (has("width") || has("cols"))
}
