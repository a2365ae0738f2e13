package main

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
	"example.com/iso2022/iso2022/terminal"
)

// evidence collects the signs that the input is being read under the wrong label. Such input may decode with no
// fault, so the faults alone are not enough.
type evidence struct {
	head       []byte // a copy of the start of the input
	looksForC1 bool   // whether bytes 8/0 to 9/15 would suggest a Windows code page
	hasC1      bool   // whether such a byte was found

	latest      []byte // the data of the latest frame, which the recording owns
	latestAt    int64  // the offset at which the latest frame starts
	aroundFault []byte // a copy of the bytes around the first fault, if that fault is past the head
}

// note takes in the data of the next frame.
func (e *evidence) note(data []byte) {
	e.head = append(e.head, data[:min(len(data), guess.MaxSample/4-len(e.head))]...)
	e.latest, e.latestAt = data, e.latestAt+int64(len(e.latest))
	e.hasC1 = e.hasC1 || e.looksForC1 && hasC1(data)
}

// keepAround copies the bytes around a fault that lies past the head, so that a label can be guessed from them.
// Only the latest frame is at hand, so a fault in an earlier frame leaves no sample.
func (e *evidence) keepAround(offset int64) {
	if at := offset - e.latestAt; offset >= int64(len(e.head)) && 0 <= at && at < int64(len(e.latest)) {
		sample := e.latest[max(at-guess.Context, 0):]
		e.aroundFault = bytes.Clone(sample[:min(len(sample), guess.MaxSample)])
	}
}

// likely returns the label that the input seems to have. It returns "" if there is no good guess, or if "auto"
// already reads what the guessed label reads.
func (e *evidence) likely() string {
	sample := e.head
	if e.aroundFault != nil {
		sample = e.aroundFault
	}
	if label := likelyLabel(sample); label != "US-ASCII" && label != "UTF-8" && label != "auto" {
		return label
	}
	return ""
}

// hasC1 reports whether data has any of the bytes 8/0 to 9/15, whose top three bits are 100. It tests the bytes in
// two words of eight at a time, because it sees the whole input.
func hasC1(data []byte) bool {
	var found uint64
	for ; len(data) >= 16; data = data[16:] {
		x, y := binary.LittleEndian.Uint64(data), binary.LittleEndian.Uint64(data[8:])
		found |= x&^(x<<1|x<<2) | y&^(y<<1|y<<2)
	}
	return found&0x8080808080808080 != 0 || slices.ContainsFunc(data, func(b byte) bool { return b&0xE0 == 0x80 })
}

// windowsCodePage returns the Windows code page for the same languages as the label, or "" if there is none. Such
// a code page has characters where the label has C1 controls.
func windowsCodePage(label string) string {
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

// startsAsUTF8 reports whether head is valid UTF-8 with at least one character beyond ASCII. The last character of
// head may be cut short.
func startsAsUTF8(head []byte) bool {
	whole := bytes.TrimRightFunc(head, func(r rune) bool { return r == utf8.RuneError })
	return len(head)-len(whole) < utf8.UTFMax && utf8.Valid(whole) && utf8.RuneCount(whole) < len(whole)
}

// advice returns what the user should try, or "" if there is nothing to suggest. cause is the fault that is being
// reported, or nil. Some inputs get advice with no fault, since they decode to the wrong text.
func (j *job) advice(cause error) string {
	label, head := j.profile.Name(), j.evidence.head[:min(len(j.evidence.head), 256)]
	// DICOM calls UTF-8 "ISO_IR 192".
	readsUTF8 := label == "auto" || label == "terminal" || strings.Contains(label, "UTF-8") || strings.Contains(label, "192")
	// A DICOM file has "DICM" after a preamble of this many bytes.
	const dicomMagicAt = 128
	if len(head) > dicomMagicAt && bytes.HasPrefix(head[dicomMagicAt:], []byte("DICM")) {
		return "this is a whole DICOM file, but a dicom: label applies to one value; take that out with a DICOM library"
	}
	// Weaker evidence would give false advice on other data, such as the output of find -print0.
	if wide, strength := wideunicode.Detect(head); strength >= wideunicode.ManyZeros && !readsWide(j.profile, head, wide) {
		return "the file looks like " + wide + "; try -f " + wide
	}
	if marc.Detect(head) && !j.readsRecords && (cause != nil || j.to != nil || !readsUTF8) && j.mode == modeText {
		return "these are library records, whose lengths stay right only with -f MARC-8 or -f unimarc"
	}
	if !readsUTF8 && bytes.HasPrefix(head, []byte("\uFEFF")) {
		return "the file starts with UTF-8's byte-order mark; try -f UTF-8"
	}
	switch {
	case !j.evidence.hasC1:
	case startsAsUTF8(head):
		return "the file looks like UTF-8; try -f UTF-8"
	default:
		return "the bytes 80 to 9F are no characters in " + label + "; if the text is from Windows, try -f " + windowsCodePage(label)
	}
	draws := j.draws()
	if draws && j.format == "" && j.recording != nil && j.recording.Format() == terminal.Raw && hasCastKeys(head) {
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
		likely = j.evidence.likely()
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
	case j.mode == modeExplain:
		return ""
	case label == "auto" || fault.Cause == iso2022.Incomplete || fault.Cause == iso2022.LimitExceeded:
		return "try --explain to see each one"
	}
	return "check the label given to -f, or try --explain"
}

// readsWide reports whether p already reads head in the encoding that wideLabel names, with the right byte order.
// Any form of UTF-32 counts too, since the zeros of UTF-32 can pass for those of UTF-16.
func readsWide(p *iso2022.Profile, head []byte, wideLabel string) bool {
	m := p.With(iso2022.Options{}).NewMachine()
	_, _, _ = m.Next(head, true) // Only the state after the first event matters.
	coding := m.State().Coding()
	return strings.HasPrefix(coding, wideLabel) || strings.HasPrefix(coding, "UTF-32")
}

// hasCastKeys reports whether head has the JSON keys of an asciicast's header.
func hasCastKeys(head []byte) bool {
	has := func(key string) bool { return bytes.Contains(head, []byte(`"`+key+`":`)) }
	return has("version") && (has("width") || has("cols"))
}
