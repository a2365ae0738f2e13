// Package convert has the stages that the command puts between a decoder and its output.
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
		// Nothing composes with a control, so a line need not wait for the next.
		return compose(src, atEOF || len(src) > 0 && src[len(src)-1] < ' ')
	}
}
