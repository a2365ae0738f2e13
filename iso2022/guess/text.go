package guess

import (
	"io"

	"golang.org/x/text/transform"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// Read implements io.Reader, and gives UTF-8. An error of the input comes after the text before it. So does the
// [*iso2022.Error] of a fault, if Options.Decoding is strict. A doubtful guess is no error: see [Reader.Choice].
// Library records that are in UTF-8 already are passed on, whatever their label.
func (r *Reader) Read(p []byte) (int, error) {
	if _, err := r.Choice(); err == errNoInput {
		return 0, err
	}
	if r.text == nil {
		d := &textDecoder{from: r}
		r.text = transform.NewReader(d, d)
	}
	return r.text.Read(p)
}

// textDecoder is both the input and the Transformer of a transform.Reader. That reader asks for more input only when
// it has transformed all that it can, so the decoder can change between two pieces of the input.
type textDecoder struct {
	transform.NopResetter
	from    *Reader
	piece   []byte // the part of the latest result of Next that is not yet read
	profile *iso2022.Profile
	decoder transform.Transformer
	offset  int64 // the number of bytes that have been decoded
}

var _ io.Reader = (*textDecoder)(nil)

func (d *textDecoder) Read(p []byte) (n int, err error) {
	if len(d.piece) == 0 {
		d.piece, err = d.from.Next()
	}
	n = copy(p, d.piece)
	d.piece = d.piece[n:]
	return n, err
}

func (d *textDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if p := d.from.choice.Profile; p != d.profile {
		d.profile = p
		if d.from.choice.isUTF8Records {
			p = builtin(utf8Label).With(p.Options())
		}
		d.decoder = stream.MachineAt(p, d.offset)
		if p.Options().Overstrike {
			d.decoder = p.NewDecoder() // A Machine does not apply that option.
		}
	}
	nDst, nSrc, err = d.decoder.Transform(dst, src, atEOF)
	d.offset += int64(nSrc)
	return nDst, nSrc, err
}
