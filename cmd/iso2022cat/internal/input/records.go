package input

import (
	"bytes"
	"strings"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/iso2022/marc"
)

// StartsWithRecord reports whether in starts with the leader of a library record, and whether a whole directory
// follows. It consumes nothing. It stops reading as soon as the first bytes cannot be a leader and a directory, so that
// text on a slow pipe is not held up.
func StartsWithRecord(in *source.Source) (hasLeader, hasDirectory bool) {
	const fieldEnd = 0x1E
	head, err := in.Peek(1) // The conversion will meet any error again.
	for err == nil && len(head) < marc.HeadLength && mayStartLeader(head) {
		head, err = in.Peek(len(head) + 1)
	}
	if !marc.Detect(head) {
		return false, false
	}
	// A pipe may give one byte at a time, so no byte is searched twice.
	for searched := marc.HeadLength; err == nil && len(head) <= marc.MaxRecord; {
		if bytes.ContainsAny(head[min(searched, len(head)):], "\n\x1e") {
			break
		}
		searched = len(head)
		head, err = in.Peek(len(head) + 1)
	}
	return true, bytes.IndexByte(head, fieldEnd) >= 0
}

// mayStartLeader reports whether more bytes could make head the start of a file of records. A leader starts with
// five digits.
func mayStartLeader(head []byte) bool {
	const byteOrderMark, lengthDigits = "\uFEFF", 5
	if strings.HasPrefix(byteOrderMark, string(head)) {
		return true
	}
	head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	digits := len(head) - len(bytes.TrimLeft(head, "0123456789"))
	return digits >= min(len(head), lengthDigits) && !bytes.ContainsAny(head, "\r\n")
}
