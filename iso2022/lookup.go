package iso2022

import (
	"bufio"
	"bytes"
	"io"
	"iter"
	"strconv"
	"sync"

	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
)

// Lookup returns the profile of a label such as "ISO-2022-JP", "latin3" or
// "auto". Case, spaces, '-' and '_' do not matter. [Profiles] lists the plain
// labels; there are also "terminal:LOCALE", "dvb:LABEL", "unimarc:CODES" and
// "dicom:VALUES[:VR]", for which see [DICOM].
// An unknown label, or one longer than [MaxLabel], gives a [*LabelError].
func Lookup(name string) (*Profile, error) {
	f, isShared, err := catalog.Lookup(name)
	switch {
	case err != nil:
		return nil, publicError(err)
	case isShared:
		return sharedProfile(f), nil
	}
	return newProfile(f, Options{}), nil
}

// DICOM returns the profile for a data element: values are those of Specific
// Character Set (0008,0005), and vr is the element's value representation, such
// as "PN". The first value is the start state, which returns at every control
// and at the VR's delimiters. An empty vr has no delimiters.
//
// Padding, case and the choice of space, '-' or '_' in a value do not matter.
// The same profile has the label "dicom:" + the values joined by '\' + ":" + vr.
func DICOM(values []string, vr string) (*Profile, error) {
	f, err := catalog.DICOM(values, vr)
	if err != nil {
		return nil, publicError(err)
	}
	return newProfile(f, Options{}), nil
}

// Profiles yields the profile of every plain label.
func Profiles() iter.Seq[*Profile] {
	return func(yield func(*Profile) bool) {
		for f := range catalog.All {
			if !yield(sharedProfile(f)) {
				return
			}
		}
	}
}

// LookupCharset returns the profile of a label from mail or the web. It differs from [Lookup]:
//
//   - Under a charset that has no escapes, ESC, SO and SI are passed on and never obeyed.
//   - A label means what browsers and mailers mean by it. ASCII and Latin-1 are
//     windows-1252, ISO-8859-9 is windows-1254, Thai is windows-874, EUC-KR is
//     CP949, and GB2312 and GBK are GB18030.
//   - It knows every label of WHATWG, and ignores a language such as RFC 2231's "*ja".
//   - A change to an unknown coding system is one fault, and the text after it is read.
//   - ARIB's macro definitions and its RPC are faults, since they multiply the text.
//
// An unknown label, or one longer than [MaxLabel], gives a [*LabelError].
func LookupCharset(charset string) (*Profile, error) {
	f, err := catalog.LookupCharset(charset)
	if err != nil {
		return nil, publicError(err)
	}
	return sharedProfile(f), nil
}

// KnownCharset reports whether [LookupCharset] knows a label. For an unknown label it is
// some ten times as fast, since it suggests no other.
func KnownCharset(charset string) bool { return catalog.KnownCharset(charset) }

// CharsetReader returns a reader of input as UTF-8, by [LookupCharset]. It fits the
// CharsetReader hooks of mime.WordDecoder, encoding/xml and go-message.
//
// A stranger may choose both the label and the input: the text has at most four bytes for each
// byte of input, and three more at its end. A fault becomes U+FFFD. Under a few labels one fault
// stands for a longer stretch of input, which is skipped: the rest of a "dvb" string after
// a reserved selector, or a segment in an unknown encoding under "COMPOUND_TEXT" and
// "emacs". The glyphs of an Emacs composition add no text. docs/mail.md has the whole list.
func CharsetReader(charset string, input io.Reader) (io.Reader, error) {
	return charsetReader(charset, input, false)
}

// StrictCharsetReader is [CharsetReader], but its reader stops at the first fault with an [*Error].
func StrictCharsetReader(charset string, input io.Reader) (io.Reader, error) {
	return charsetReader(charset, input, true)
}

func charsetReader(charset string, input io.Reader, strict bool) (io.Reader, error) {
	p, err := LookupCharset(charset)
	if err != nil {
		return nil, err
	}
	if p.format.Name == "UTF-16" {
		p, input = orderUTF16(p, input)
	}
	if strict {
		p = p.With(Options{Strict: true})
	}
	return p.NewDecoder().Reader(input), nil
}

// orderUTF16 settles text with no byte-order mark. RFC 2781 makes it big-endian, but
// browsers and Windows mean the other order, which two ASCII characters at the start show.
func orderUTF16(p *Profile, input io.Reader) (*Profile, io.Reader) {
	buffered := bufio.NewReader(input)
	head, err := buffered.Peek(4)
	if err != nil && err != io.EOF {
		return p, io.MultiReader(bytes.NewReader(head), failingReader{err})
	}
	if len(head) == 4 && kernel.IsPlain(head[0]) && kernel.IsPlain(head[2]) && head[1]|head[3] == 0 {
		p, _ = LookupCharset("UTF-16LE") // The label is built in.
	}
	return p, buffered
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// LabelError is the error of a label that names no profile.
type LabelError struct {
	Label string
	// Nearest is the known label most like it.
	Nearest string
}

// Error names the label and suggests the nearest.
func (e *LabelError) Error() string {
	if len(e.Label) > MaxLabel {
		const shown = 40
		return "iso2022: the label that starts " + strconv.Quote(e.Label[:shown]) + " is longer than the limit of " + strconv.Itoa(MaxLabel) + " bytes"
	}
	return "iso2022: unknown label " + strconv.Quote(e.Label) + "; the nearest is " + e.Nearest
}

// publicError turns the catalogue's error for an unknown label into a [*LabelError].
func publicError(err error) error {
	if unknown, ok := err.(*catalog.LabelError); ok {
		return new(LabelError(*unknown))
	}
	return err
}

// sharedProfiles has the profile of each format that the catalogue keeps, so that a label always gives the same *Profile.
var sharedProfiles struct {
	sync.RWMutex
	of map[*format.Format]*Profile
}

func sharedProfile(f *format.Format) *Profile {
	sharedProfiles.RLock()
	p := sharedProfiles.of[f]
	sharedProfiles.RUnlock()
	if p != nil {
		return p
	}
	sharedProfiles.Lock()
	defer sharedProfiles.Unlock()
	if sharedProfiles.of == nil {
		sharedProfiles.of = map[*format.Format]*Profile{}
	}
	if sharedProfiles.of[f] == nil {
		sharedProfiles.of[f] = newProfile(f, Options{})
	}
	return sharedProfiles.of[f]
}
