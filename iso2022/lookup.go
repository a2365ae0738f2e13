package iso2022

import (
	"bufio"
	"bytes"
	"io"
	"iter"
	"strconv"
	"sync"

	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/format"
)

// Lookup returns the profile that has a label such as "ISO-2022-JP", "latin3" or "auto". Case, spaces, '-' and '_'
// in the label do not matter. An unknown label, or a label longer than [MaxLabel], gives a [*LabelError].
//
// [Profiles] lists the profiles whose labels take no arguments. These labels take arguments, and docs/labels.md
// describes them in full:
//
//   - "ISO-2022:SETS" and "ISO-2022-7:SETS" are an 8-bit and a 7-bit code. SETS lists, with commas, the names or
//     ISO-IR numbers of at most 32 sets that may be used beside ASCII, as in "ISO-2022-7:89".
//   - "terminal:LOCALE" is a terminal's output.
//   - "dvb:LABEL" gives DVB's default table. "dvb:selector=HEX" gives the selector that an encoder writes, as in
//     "dvb:selector=15" or "dvb:selector=none".
//   - "unimarc:CODES" gives the sets of a library record.
//   - "dicom:VALUES[:VR]" is explained at [DICOM], and "hl7:VALUES[:DELIMITERS]" at [HL7].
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

// DICOM returns the profile for the text of a DICOM data element. values are the values of Specific Character Set
// (0008,0005), and vr is the element's value representation, such as "PN". The first value gives the start state,
// to which the decoder returns at every control and at each delimiter of the value representation. If vr is empty,
// there are no delimiters.
//
// Padding, case and the choice of space, '-' or '_' in a value do not matter. [Lookup] returns an equal profile for
// the label "dicom:" + the values joined by '\' + ":" + vr.
func DICOM(values []string, vr string) (*Profile, error) {
	f, err := catalog.DICOM(values, vr)
	if err != nil {
		return nil, publicError(err)
	}
	return newProfile(f, Options{}), nil
}

// HL7 returns the profile for a message of HL7 version 2. values are the repetitions of MSH-18, from HL7's table
// 0211. The first value gives the start state, and is ASCII if it is empty. Escape sequences may designate the sets of
// the other values. Case, spaces, '-', '_' and '/' in a value do not matter.
//
// delimiters is MSH-1 followed by MSH-2: at most six different signs of ASCII. If delimiters is empty, the standard
// ones are used, which are |^~\&. The start state returns at each delimiter and at each line end. A byte of a two-byte
// character, or of half-width katakana, is never a delimiter. So decode a message first, and split its text
// afterwards. HL7's own escapes, such as \M2442\, stay in the text.
//
// [Lookup] returns an equal profile for the label "hl7:" + the values joined by '~' + ":" + delimiters.
func HL7(values []string, delimiters string) (*Profile, error) {
	f, err := catalog.HL7(values, delimiters)
	if err != nil {
		return nil, publicError(err)
	}
	return newProfile(f, Options{}), nil
}

// Profiles yields every built-in profile whose label takes no arguments.
func Profiles() iter.Seq[*Profile] {
	return func(yield func(*Profile) bool) {
		for f := range catalog.All {
			if !yield(sharedProfile(f)) {
				return
			}
		}
	}
}

// LookupCharset returns the profile for a charset label from mail or the web, where a stranger may have chosen both
// the label and the input. It differs from [Lookup] in these ways:
//
//   - Under a charset that has no escape sequences, ESC, SO and SI are passed on and never obeyed.
//   - A label means what browsers and mailers mean by it. ASCII and Latin-1 are read as windows-1252, ISO-8859-9 as
//     windows-1254, Thai as windows-874, EUC-KR as CP949, and GB2312 and GBK as GB18030.
//   - The bytes from 80 to 9F that a Windows page leaves unused are C1 controls, as in browsers.
//   - Every label of the WHATWG Encoding Standard is known, and a language suffix such as RFC 2231's "*ja" is ignored.
//   - A change to an unknown coding system is one fault, and the text after the change is still read.
//   - ARIB's macro definitions and its control RPC are faults, because they let a little input stand for much text.
//     ARIB's default macros only designate and shift, so they are still obeyed.
//
// Unlike a browser, LookupCharset knows UTF-7, which mail has. A program that must see a web page as a browser does
// should refuse the profile named "UTF-7". LookupCharset also reads ISO-2022-KR, ISO-2022-CN and HZ by their own
// standards, although browsers refuse them. UTF-16 with no byte-order mark is big-endian, as RFC 2781 says, unless it
// starts with two ASCII characters in little-endian order.
//
// An unknown label, or a label longer than [MaxLabel], gives a [*LabelError].
func LookupCharset(charset string) (*Profile, error) {
	f, err := catalog.LookupCharset(charset)
	if err != nil {
		return nil, publicError(err)
	}
	return sharedProfile(f), nil
}

// KnownCharset reports whether [LookupCharset] knows a label. For an unknown label, KnownCharset is about ten times
// as fast as LookupCharset, because it does not search for a label to suggest. That search takes about 10 µs.
func KnownCharset(charset string) bool { return catalog.KnownCharset(charset) }

// CharsetReader returns a reader that decodes input to UTF-8, under the profile that [LookupCharset] returns for
// charset. The function fits the CharsetReader hooks of mime.WordDecoder, encoding/xml and go-message.
//
// CharsetReader is safe when a stranger chooses both the label and the input: the text has at most four bytes for
// each byte of input, and three more bytes at its end.
//
// A fault becomes U+FFFD. Under a few labels, one fault stands for a longer stretch of input, which is skipped.
// Examples are the rest of a "dvb" string after a reserved selector, and a segment in an unknown encoding under
// "COMPOUND_TEXT" or "emacs". The glyphs of an Emacs composition add no text either. docs/mail.md has the whole list.
func CharsetReader(charset string, input io.Reader) (io.Reader, error) {
	return charsetReader(charset, input, false)
}

// StrictCharsetReader is like [CharsetReader], except that its reader stops at the first fault with an [*Error].
func StrictCharsetReader(charset string, input io.Reader) (io.Reader, error) {
	return charsetReader(charset, input, true)
}

// charsetReader does the work of CharsetReader and StrictCharsetReader.
func charsetReader(charset string, input io.Reader, strict bool) (io.Reader, error) {
	p, err := LookupCharset(charset)
	if err != nil {
		return nil, err
	}
	if p.format.Traits.HasOpenByteOrder {
		p, input = orderUTF16(p, input)
	}
	if strict {
		p = p.With(Options{Strict: true})
	}
	return p.NewDecoder().Reader(input), nil
}

// orderUTF16 chooses the byte order for UTF-16 text that may have no byte-order mark. It returns the profile to
// use, and a reader that still gives all of input.
func orderUTF16(p *Profile, input io.Reader) (*Profile, io.Reader) {
	buffered := bufio.NewReader(input)
	head, err := buffered.Peek(4)
	if err != nil && err != io.EOF {
		return p, io.MultiReader(bytes.NewReader(head), failingReader{err})
	}
	if wideunicode.StartsLittleEndian(head) {
		p, _ = LookupCharset("UTF-16LE") // The label is built in.
	}
	return p, buffered
}

// failingReader returns err from every call of Read.
type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// LabelError reports a label that names no profile.
type LabelError struct {
	// Label is the label that was given.
	Label string
	// Nearest is the known label that is most like Label.
	Nearest string
}

// Error returns a message that names the label and suggests the nearest known label.
func (e *LabelError) Error() string {
	if len(e.Label) > MaxLabel {
		const shown = 40
		return "iso2022: the label that starts " + strconv.Quote(e.Label[:shown]) +
			" is longer than the limit of " + strconv.Itoa(MaxLabel) + " bytes"
	}
	return "iso2022: unknown label " + strconv.Quote(e.Label) + "; the nearest is " + e.Nearest
}

// publicError turns package catalog's error for an unknown label into a [*LabelError]. It returns any other error
// unchanged.
func publicError(err error) error {
	if unknown, ok := err.(*catalog.LabelError); ok {
		return new(LabelError(*unknown))
	}
	return err
}

// sharedProfiles has the profile of each format that package catalog keeps, so that a label always
// gives the same *Profile.
var sharedProfiles struct {
	sync.RWMutex
	of map[*format.Format]*Profile
}

// sharedProfile returns the one profile of f that has no options, and makes that profile on first use.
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
