package marc

import "bytes"

// HeadLength is how many bytes from the start of a file [Detect] needs.
const HeadLength = 40

// Detect reports whether head is the start of a file of ISO 2709 records.
func Detect(head []byte) bool {
	head = trimFiller(head)
	// A listing of records for people to read has a line end after each leader.
	if len(head) < leaderLength+12 || bytes.ContainsAny(head[:leaderLength+12], "\r\n") {
		return false
	}
	// Some programs leave every length zero or blank. The parts that never vary then have to be all there.
	hasFixedParts := string(head[10:12]) == "22" && string(head[20:23]) == "450" &&
		number(head[24:27]) >= 0 && number(head[27:36]) >= 0
	// There are five signs: the record's length; "22", the usual lengths of indicators and subfield codes; a start
	// of the data that fits directory entries of 12 bytes; "45", the usual numbers of digits in an entry; and the
	// digits of the first entry. Four signs are enough, so that one damaged part does not hide the file.
	signs := [...]bool{
		number(head[:5]) > 0,
		string(head[10:12]) == "22",
		number(head[12:17])%12 == 1,
		string(head[20:22]) == "45",
		number(head[27:36]) > 0,
	}
	missing := 0
	for _, sign := range signs {
		if !sign {
			missing++
		}
	}
	if missing > 1 && !hasFixedParts {
		return false
	}
	// Positions 5 to 8 of a leader usually have letters, but some programs write zeros. It then takes more to tell a
	// leader from other digits, such as those of a directory: every sign, or a first field at the start of the data.
	hasLetters := number(head[5:9]) < 0
	listsFirstField := number(head[24:27]) > 0 && number(head[31:36]) == 0
	return hasLetters || missing == 0 || listsFirstField
}

// trimFiller drops from the start of b the bytes that editors and tapes put between records. A record
// terminator that ends no record is such a byte. It keeps the blanks that stand for digits of a record's length.
func trimFiller(b []byte) []byte {
	const lengthDigits = 5
	start := len(b) - len(bytes.TrimLeft(b, " \t\r\n\x00\x1a\x1d\uFEFF"))
	length := b[start:min(len(b), start+lengthDigits)] // Looking further would make lastRecord take quadratic time.
	digits := len(length) - len(bytes.TrimLeft(length, "0123456789"))
	if at := start + digits - lengthDigits; 0 <= at && at < start && len(b)-at >= leaderLength {
		leader := b[at:]
		if len(bytes.Trim(b[at:start], " ")) == 0 && string(leader[10:12]) == "22" && string(leader[20:22]) == "45" {
			return leader
		}
	}
	return b[start:]
}
