package convert

import (
	"io"

	"example.com/iso2022/iso2022"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"
)

// Events returns a Consumer that hands each event of m to handle.
func Events(m *iso2022.Machine, handle func(*iso2022.Event) error) Consumer {
	return func(src []byte, atEOF bool) (used int, err error) {
		for {
			ev, n, err := m.Next(src[used:], atEOF)
			if err == nil {
				used, err = used+n, handle(ev)
			} else if err == io.EOF || err == iso2022.ErrNeedMore {
				return used, nil
			}
			if err != nil {
				return used, err
			}
		}
	}
}

// Transformed returns a Consumer that writes what t makes to w, even the part
// before an error.
func Transformed(t transform.Transformer, w io.Writer) Consumer {
	buffer := make([]byte, 256<<10)
	return func(src []byte, atEOF bool) (used int, err error) {
		for err = transform.ErrShortDst; err == transform.ErrShortDst; {
			var made, n int
			made, n, err = t.Transform(buffer, src[used:], atEOF)
			used += n
			if _, err := w.Write(buffer[:made]); err != nil {
				return used, err
			}
		}
		if err == transform.ErrShortSrc {
			err = nil
		}
		return used, err
	}
}

// Composed returns a Consumer that writes its text to w in Unicode's form C.
func Composed(w io.Writer) Consumer {
	compose := Transformed(norm.NFC, w)
	return func(src []byte, atEOF bool) (int, error) {
		// Nothing composes with a control, so a line need not wait for the next.
		return compose(src, atEOF || len(src) > 0 && src[len(src)-1] < ' ')
	}
}
