package mailview

import (
	"bytes"
	"encoding/hex"
)

// quotedPrintable removes the quoted-printable encoding. The standard library's reader stops at a raw ESC or a long
// line, which real mail often has. This one goes on, and an '=' that starts no code stands for itself.
type quotedPrintable struct {
	cut []byte // the start of a code that the end of a long line's piece has cut off
}

func (q *quotedPrintable) appendLine(dst, text []byte, isLast bool) (out []byte, keepsLineEnd bool) {
	const digits = 2
	if len(q.cut) > 0 {
		text, q.cut = append(q.cut, text...), nil
	}
	isSoftBreak := false
	if isLast { // A gateway may have added the blanks at the end of a line, so RFC 2045 has them deleted.
		text, isSoftBreak = bytes.CutSuffix(bytes.TrimRight(text, " \t\r"), []byte("="))
	}
	for {
		plain, rest, found := bytes.Cut(text, []byte("="))
		dst = append(dst, plain...)
		if !found {
			return dst, !isSoftBreak
		}
		if !isLast && len(rest) < digits {
			q.cut = append([]byte("="), rest...)
			return dst, false
		}
		var code [1]byte
		if made, _ := hex.Decode(code[:], rest[:min(len(rest), digits)]); made == 1 {
			dst, text = append(dst, code[0]), rest[digits:]
		} else {
			dst, text = append(dst, '='), rest
		}
	}
}

func (*quotedPrintable) damage() (string, bool) { return "", false }
