package mailview

import (
	"bufio"
	"bytes"
	"encoding/hex"
	"strings"
)

// The standard library's decoders stop at what real mail often has: a raw ESC or a long line in quoted-printable, and
// padding or a stray sign in the middle of Base64. These readers go on.

// quotedReader removes the quoted-printable encoding. An '=' that starts no code stands for itself.
type quotedReader struct{ in *bufio.Reader }

func (q quotedReader) Read(p []byte) (n int, err error) {
	const longestPadding = 80 // A gateway may add spaces at the end of a line.
	for n < len(p) {
		b, err := q.in.ReadByte()
		if err != nil {
			return n, err
		}
		if b == '=' {
			ahead, _ := q.in.Peek(longestPadding) // ReadByte meets any error again.
			if rest := bytes.TrimLeft(ahead, " \t\r"); len(ahead) == 0 || bytes.HasPrefix(rest, []byte("\n")) {
				_, _ = q.in.Discard(len(ahead) - len(rest) + 1)
				continue
			}
			var code [1]byte
			if made, _ := hex.Decode(code[:], ahead[:min(len(ahead), 2)]); made == 1 {
				b = code[0]
				_, _ = q.in.Discard(2)
			}
		}
		p[n], n = b, n+1
	}
	return n, nil
}

// base64Reader removes Base64.
type base64Reader struct {
	in        *bufio.Reader
	bits      uint // its lowest count bits wait to be part of a byte
	count     uint
	isDamaged bool
	// mayHaveEnded says that padding or an empty line came after the last digit.
	mayHaveEnded bool
	previous     byte // the last byte other than CR
	inFooter     bool // the rest is text that a mailing list added after the Base64
}

func (r *base64Reader) Read(p []byte) (n int, err error) {
	const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
	for n < len(p) {
		if r.inFooter || r.mayHaveEnded && r.previous == '\n' && r.isAtFooter() {
			r.inFooter, r.isDamaged = true, true
			more, err := r.in.Read(p[n:])
			return n + more, err
		}
		b, err := r.in.ReadByte()
		switch value := strings.IndexByte(digits, b); {
		case err != nil:
			r.endGroup()
			return n, err
		case value >= 0:
			r.bits, r.count, r.mayHaveEnded = r.bits<<6|uint(value), r.count+6, false
		case b == '=':
			r.endGroup()
			r.mayHaveEnded = true
		case b == '\n' && r.previous == '\n':
			r.mayHaveEnded = true
		case b > ' ':
			r.isDamaged = true
		}
		if b != '\r' {
			r.previous = b
		}
		if r.count >= 8 {
			r.count -= 8
			p[n], n = byte(r.bits>>r.count), n+1
		}
	}
	return n, nil
}

// isAtFooter reports whether the next line is a rule, or has words. A line of Base64 has neither.
func (r *base64Reader) isAtFooter() bool {
	const longestWord = 20
	ahead, _ := r.in.Peek(longestWord) // ReadByte meets any error again.
	line, _, _ := bytes.Cut(ahead, []byte("\n"))
	return bytes.HasPrefix(line, []byte("--")) || bytes.HasPrefix(line, []byte("__")) || bytes.Contains(bytes.TrimSpace(line), []byte(" "))
}

// endGroup drops the bits that are left over. In sound Base64 those are zeros, and fewer than a digit has.
func (r *base64Reader) endGroup() {
	r.isDamaged = r.isDamaged || r.count == 6 || r.bits&(1<<r.count-1) != 0
	r.count = 0
}
