package main

import (
	"bytes"
	"encoding/binary"
	"slices"

	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
)

// evidence collects the signs that the input is being read under the wrong label. Such input may decode with no
// fault, so the faults alone are not enough.
type evidence struct {
	head       []byte // a copy of the start of the input
	longHead   []byte // a longer copy, which has room for a damaged library record and a sound one
	looksForC1 bool   // whether bytes 8/0 to 9/15 would suggest a Windows code page
	hasC1      bool   // whether such a byte was found

	looksForUTF8 bool   // whether UTF-8 would be misread
	firstHigh    []byte // a copy of some bytes from the first high byte on, if looksForUTF8 is set

	isMail, hasMailEncoding bool

	latest      []byte // the data of the latest frame, which the recording owns
	latestAt    int64  // the offset at which the latest frame starts
	aroundFault []byte // a copy of the bytes around the first fault, if that fault is past the head
}

// note takes in the data of the next frame.
func (e *evidence) note(data []byte) {
	if added := data[:min(len(data), guess.MaxSample/4-len(e.head))]; len(added) > 0 {
		e.head = append(e.head, added...)
		e.isMail = startsAsMail(e.head)
		e.hasMailEncoding = e.hasMailEncoding || e.isMail && hasMailEncoding(e.head)
	}
	e.longHead = append(e.longHead, data[:min(len(data), 2*marc.MaxRecord-len(e.longHead))]...)
	e.hasMailEncoding = e.hasMailEncoding || e.isMail && hasMailEncoding(data)
	if e.looksForUTF8 {
		e.keepFirstHigh(data)
	}
	e.latest, e.latestAt = data, e.latestAt+int64(len(e.latest))
	e.hasC1 = e.hasC1 || e.looksForC1 && hasC1(data)
}

// keepFirstHigh adds to firstHigh, until that is long enough to tell UTF-8 from other text.
func (e *evidence) keepFirstHigh(data []byte) {
	const enough, eighthBits = 1024, 0x8080808080808080
	if len(e.firstHigh) == 0 {
		// This loop may see the whole input, so it tests 32 bytes at a time.
		for order := binary.LittleEndian; len(data) >= 32 &&
			(order.Uint64(data)|order.Uint64(data[8:])|order.Uint64(data[16:])|order.Uint64(data[24:]))&eighthBits == 0; {
			data = data[32:]
		}
		for len(data) > 0 && !isHigh(data[0]) {
			data = data[1:]
		}
	}
	e.firstHigh = append(e.firstHigh, data[:min(len(data), enough-len(e.firstHigh))]...)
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
// already reads what the guessed label reads. The sample passes through clean first.
func (e *evidence) likely(clean func(sample []byte) []byte) string {
	sample := e.head
	if e.aroundFault != nil {
		sample = e.aroundFault
	}
	if label := likelyLabel(clean(sample)); label != "US-ASCII" && label != "UTF-8" && label != "auto" {
		return label
	}
	return ""
}

// firstRecord returns the offset of the first library record near the start of the input, or -1 if there is none.
func (e *evidence) firstRecord() int {
	if marc.Detect(e.longHead[:min(len(e.longHead), marc.HeadLength)]) {
		return 0
	}
	// Text may quote a leader, so a later leader counts only if the two terminators that end a record follow it.
	for at := range max(bytes.LastIndex(e.longHead, []byte("\x1e\x1d"))-marc.HeadLength, 0) {
		if b := e.longHead[at]; '0' <= b && b <= '9' && marc.Detect(e.longHead[at:at+marc.HeadLength]) {
			return at
		}
	}
	return -1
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
