package advice

import (
	"bytes"
	"encoding/binary"
	"slices"

	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
)

// evidence collects the signs that the input is being read under the wrong label. Such input may decode with no
// fault, so the faults alone are not enough.
type evidence struct {
	head       []byte // a copy of the start of the input
	longHead   []byte // a longer copy, which has room for a damaged library record and a sound one, about 200 KB
	looksForC1 bool   // whether bytes 8/0 to 9/15 would suggest a Windows code page
	hasC1      bool   // whether such a byte was found

	looksForUTF8 bool   // whether UTF-8 would be misread
	firstHigh    []byte // a copy of some bytes from the byte before the first high byte on, if looksForUTF8 is set
	lastASCII    byte   // the latest byte, while firstHigh is empty

	isMail, hasMailEncoding bool

	latest      []byte // the latest piece, which the caller owns
	latestAt    int64  // the offset at which the latest piece starts
	aroundFault []byte // a copy of the bytes around the first fault, if that fault is past the head
}

// Note takes in the next piece of the input, before it is decoded.
func (e *evidence) Note(data []byte) {
	if added := data[:min(len(data), guess.MaxSample/4-len(e.head))]; len(added) > 0 {
		e.head = append(e.head, added...)
		e.isMail = startsAsMail(e.head)
		e.noteMail(e.head)
	}
	e.longHead = append(e.longHead, data[:min(len(data), 2*marc.MaxRecord-len(e.longHead))]...)
	e.noteMail(data)
	if e.looksForUTF8 {
		e.keepFirstHigh(data)
	}
	e.latest, e.latestAt = data, e.latestAt+int64(len(e.latest))
	if e.looksForC1 && !e.hasC1 {
		e.hasC1 = hasC1(data)
	}
}

func (e *evidence) noteMail(data []byte) {
	if e.isMail && !e.hasMailEncoding {
		e.hasMailEncoding = hasMailEncoding(data)
	}
}

// keepFirstHigh adds to firstHigh, until that is long enough to tell UTF-8 from other text.
func (e *evidence) keepFirstHigh(data []byte) {
	const enough = 1024
	if len(e.firstHigh) == 0 {
		n := bytesearch.ASCIILength(data)
		if n > 0 {
			e.lastASCII = data[n-1]
		}
		if data = data[n:]; len(data) == 0 {
			return
		}
		e.firstHigh = []byte{e.lastASCII} // That byte shows whether the first character is in a word.
	}
	e.firstHigh = append(e.firstHigh, data[:min(len(data), enough-len(e.firstHigh))]...)
}

// NoteFault copies the bytes around a fault that lies past the head, so that a label can be guessed from them.
// Only the latest piece is at hand, so a fault in an earlier piece leaves no sample.
func (e *evidence) NoteFault(offset int64) {
	if at := offset - e.latestAt; offset >= int64(len(e.head)) && 0 <= at && at < int64(len(e.latest)) {
		sample := e.latest[max(at-guess.Context, 0):]
		e.aroundFault = bytes.Clone(sample[:min(len(sample), guess.MaxSample)])
	}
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
