// Package convert has the stages that the command puts around a decoder: one reads ahead from a pipe, one traces
// text back to the input, and one composes the text.
package convert

import (
	"io"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/internal/stream"
)

// Composed returns a Consumer that writes its text to w in Unicode's form C.
func Composed(w io.Writer) stream.Consumer {
	compose := stream.Transformed(norm.NFC, w)
	return func(src []byte, atEOF bool) (int, error) {
		// No character composes with a control, so text that ends in a control can be written in full. A finished
		// line then need not wait for the next line.
		endsInControl := len(src) > 0 && src[len(src)-1] < ' '
		return compose(src, atEOF || endsInControl)
	}
}
