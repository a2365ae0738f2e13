package recording

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// jsonReader reads JSON piece by piece. It differs from encoding/json in three ways: its memory is bounded, it
// keeps bytes that are not UTF-8 so that the decoder can report them, and it returns the start of a string that is
// cut off. After an error it reads nothing more.
type jsonReader struct {
	in   *bufio.Reader
	line int
	text []byte
	err  error

	isUTF16 bool // in is a decoder over the input
}

// newJSONReader returns a reader of the JSON in r. It skips a byte-order mark and decodes UTF-16, since an editor
// may have saved the file with either.
func newJSONReader(r io.Reader, bufferSize int) *jsonReader {
	in := bufio.NewReaderSize(r, bufferSize)
	decoding := func(order unicode.Endianness) *jsonReader {
		decoded := transform.NewReader(in, unicode.UTF16(order, unicode.UseBOM).NewDecoder())
		return &jsonReader{in: bufio.NewReader(decoded), isUTF16: true}
	}
	switch {
	case startsWith(in, 0, byteOrderMark):
		_, _ = in.Discard(len(byteOrderMark)) // This cannot fail, because the bytes are buffered.
	case startsWith(in, 0, "\xff\xfe") || startsWith(in, 0, "{\x00"):
		return decoding(unicode.LittleEndian)
	case startsWith(in, 0, "\xfe\xff") || startsWith(in, 0, "\x00{"):
		return decoding(unicode.BigEndian)
	}
	return &jsonReader{in: in}
}

// mayStartEncodingMark reports whether head is too short to show that it starts with a byte-order mark or UTF-16.
func mayStartEncodingMark(head []byte) bool {
	return len(head) == 0 || (len(head) < 3 && strings.IndexByte("\xef\xff\xfe\x00", head[0]) >= 0)
}

func (j *jsonReader) fail(problem string) {
	if j.err == nil {
		j.err = fmt.Errorf("asciicast, line %d: %s", j.line+1, problem)
	}
}

func (j *jsonReader) readByte() byte {
	if j.err != nil {
		return 0
	}
	b, err := j.in.ReadByte()
	j.err = unexpected(err)
	return b
}

// peek returns the next byte that is not white space, and leaves that byte in the input.
func (j *jsonReader) peek() byte {
	for j.err == nil {
		switch b := j.readByte(); {
		case j.err != nil, b == ' ', b == '\t', b == '\r':
		case b == '\n':
			j.line++
		default:
			j.err = j.in.UnreadByte()
			return b
		}
	}
	return 0
}

// accept takes the next byte if that byte is b, and reports whether it did.
func (j *jsonReader) accept(b byte) bool { return j.peek() == b && j.readByte() == b }

func (j *jsonReader) expect(b byte) {
	if !j.accept(b) {
		j.fail(fmt.Sprintf("expected %q", b))
	}
}

// more reports whether an array or object has another member before its closing byte, end.
func (j *jsonReader) more(end byte) bool {
	j.accept(',')
	return !j.accept(end) && j.err == nil
}

// key reads the name of an object's member, and its colon.
func (j *jsonReader) key() string {
	key := string(j.string())
	j.expect(':')
	return key
}

// literal reads a number, true, false or null.
func (j *jsonReader) literal() []byte {
	const longest = 64
	j.text = j.text[:0]
	for j.peek(); j.err == nil; {
		b := j.readByte()
		if j.err != nil {
			break
		}
		if !isInLiteral(b) {
			j.err = j.in.UnreadByte()
			break
		}
		j.text = append(j.text, b)
		if len(j.text) > longest {
			j.fail("a number is too long")
		}
	}
	if len(j.text) == 0 {
		j.fail("expected a value")
	}
	return j.text
}

func isInLiteral(b byte) bool {
	lower := b | 0x20
	return ('0' <= b && b <= '9') || ('a' <= lower && lower <= 'z') || b == '.' || b == '-' || b == '+'
}

// number reads a number. It reads null as 0.
func (j *jsonReader) number() float64 {
	text := j.literal()
	n, err := strconv.ParseFloat(string(text), 64)
	if err != nil && string(text) != "null" {
		j.fail("expected a number")
	}
	return n
}

// string reads a string. The result is borrowed: the next call overwrites it.
func (j *jsonReader) string() []byte {
	j.text = j.text[:0]
	for j.expect('"'); j.err == nil; {
		switch b := j.readByte(); {
		case j.err != nil:
		case b == '"':
			return j.text
		case b == '\\':
			j.unescape()
		case b == '\n':
			j.fail("a string is not closed")
		default:
			j.text = append(j.text, b)
		}
		if len(j.text) > MaxFrame {
			j.text = j.text[:0]
			j.fail(fmt.Sprintf("a frame is longer than the limit of %d bytes", MaxFrame))
		}
	}
	return j.text
}

func (j *jsonReader) unescape() {
	const letters, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	b := j.readByte()
	for i := range len(letters) {
		if b == letters[i] {
			j.text = append(j.text, meanings[i])
			return
		}
	}
	if b != 'u' {
		j.fail("unknown escape in a string")
	}
	r := j.hex()
	if 0xD800 <= r && r < 0xDC00 && startsWith(j.in, 0, `\u`) {
		if next, err := j.in.Peek(6); err == nil {
			if low, _ := strconv.ParseUint(string(next[2:]), 16, 16); 0xDC00 <= low && low < 0xE000 {
				r = utf16.DecodeRune(r, rune(low))
				_, j.err = j.in.Discard(6)
			}
		}
	}
	switch {
	case j.err != nil:
	case utf16.IsSurrogate(r):
		j.text = append(j.text, 0xFF) // This byte is never valid UTF-8, so the decoder reports a fault.
	default:
		j.text = utf8.AppendRune(j.text, r)
	}
}

func (j *jsonReader) hex() rune {
	digits := [4]byte{j.readByte(), j.readByte(), j.readByte(), j.readByte()}
	n, err := strconv.ParseUint(string(digits[:]), 16, 16)
	if err != nil {
		j.fail(`\u needs four hexadecimal digits`)
	}
	return rune(n)
}

// skip passes over one value. It counts the depth instead of recursing, so that deep nesting costs no memory.
func (j *jsonReader) skip() {
	for depth := 0; j.err == nil; {
		switch j.peek() {
		case '{', '[':
			depth++
			j.readByte()
		case '}', ']':
			depth--
			j.readByte()
		case ',', ':':
			j.readByte()
		case '"':
			j.string()
		default:
			j.literal()
		}
		if depth <= 0 {
			return
		}
	}
}

// atEnd reports whether only white space and comment lines are left.
func (j *jsonReader) atEnd() bool {
	for j.peek() == '#' {
		for j.err == nil && j.readByte() != '\n' {
		}
		j.line++
	}
	if _, err := j.in.Peek(1); j.err == io.ErrUnexpectedEOF && err == io.EOF {
		j.err = io.EOF
	}
	return j.err == io.EOF
}
