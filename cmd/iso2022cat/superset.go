package main

import (
	"cmp"
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// supersets gives, for a label that the guess may name, the next label that has all its characters and more.
// The guess sees only a sample, and a character that shows the superset may come later.
var supersets = map[string]string{
	"ISO-8859-1": "windows-1252", "ISO-8859-9": "windows-1254", "ISO-8859-8": "windows-1255", "TIS-620": "windows-874",
	"EUC-KR": "CP949", "GB2312": "GBK", "GBK": "GB18030",
}

// widener passes its input on, and watches it for a character that only a superset of its label has.
type widener struct {
	label  string
	probe  *iso2022.Machine
	next   io.Writer
	offset int64 // how many bytes have been passed on
	// onWiden is called when all the bytes before such a character have been passed on.
	onWiden func(from, to string, offset int64)
}

func newWidener(label string, next io.Writer, onWiden func(from, to string, offset int64)) io.WriteCloser {
	w := &widener{label: label, probe: machineFor(label), next: next, onWiden: onWiden}
	return stream.NewJoiner(w.consume)
}

func machineFor(label string) *iso2022.Machine {
	p, _ := iso2022.Lookup(label) // The label comes from package guess or from supersets.
	return p.NewMachine()
}

// consume is a [stream.Consumer].
func (w *widener) consume(src []byte, atEOF bool) (used int, err error) {
	const longestCharacter, firstC1, lastC1 = 4, 0x80, 0x9F
	passed := 0
	pass := func() error {
		_, err := w.next.Write(src[passed:used])
		w.offset, passed = w.offset+int64(used-passed), used
		return err
	}
	for supersets[w.label] != "" {
		ev, n, err := w.probe.Next(src[used:], atEOF)
		if err != nil {
			return used, pass()
		}
		// The ISO labels read the bytes 80 to 9F as controls, which is no fault.
		isC1 := n > 0 && ev.Kind != iso2022.KindText && firstC1 <= src[used] && src[used] <= lastC1
		if !isC1 && ev.Kind != iso2022.KindError {
			used += n
			continue
		}
		w.probe.Reset() // Such a control may have opened a string.
		if len(src)-used < longestCharacter && !atEOF {
			return used, pass()
		}
		wider := w.labelThatReads(src[used:])
		if wider == "" {
			used += n
			continue
		}
		if err := pass(); err != nil {
			return used, err
		}
		w.onWiden(w.label, wider, w.offset)
		w.label, w.probe = wider, machineFor(wider)
	}
	used = len(src)
	return used, pass()
}

// labelThatReads returns the narrowest superset that has the first character of src, or "" if none has.
func (w *widener) labelThatReads(src []byte) string {
	for label := supersets[w.label]; label != ""; label = supersets[label] {
		ev, _, err := machineFor(label).Next(src, true)
		if err != nil || ev.Kind != iso2022.KindText {
			continue
		}
		if r, _ := utf8.DecodeRune(ev.Text); r >= utf8.RuneSelf && !unicode.IsControl(r) {
			return label
		}
	}
	return ""
}

// widening returns a writer to decoded that changes the decoder to a superset of its label, where the input needs one.
func (j *job) widening(decoded io.WriteCloser, decoder *convert.Locator) io.WriteCloser {
	start := decoder.State().Offset()
	return closeBoth{newWidener(j.profile.Name(), decoded, func(from, to string, offset int64) {
		j.useLabel(to, fmt.Sprintf("from offset %d read as %s, since %s lacks the character there", start+offset, to, from))
		decoder.Switch(j.profile)
	}), decoded}
}

// closeBoth is a writer that closes another after itself.
type closeBoth struct {
	io.WriteCloser
	next io.Closer
}

func (c closeBoth) Close() error { return cmp.Or(c.WriteCloser.Close(), c.next.Close()) }
