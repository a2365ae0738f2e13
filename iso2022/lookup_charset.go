package iso2022

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/table"
)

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
	if p.name == "UTF-16" {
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
		p = findEntry("UTF-16LE").loadCharset()
	}
	return p, buffered
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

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
	if e := findCharset(charset); e != nil {
		return e.loadCharset(), nil
	}
	return nil, charsetLabels.unknown("", charset, func() []string { return entryNames(isCharset) })
}

// KnownCharset reports whether [LookupCharset] knows a label. For an unknown label it is
// some ten times as fast, since it suggests no other.
func KnownCharset(charset string) bool { return findCharset(charset) != nil }

// findCharset returns the entry that senders mean by a label, or nil.
func findCharset(charset string) *entry {
	if len(charset) > MaxLabel {
		return nil
	}
	name, _, _ := strings.Cut(strings.ToLower(strings.TrimSpace(charset)), "*")
	if name == "replacement" {
		return &replacement
	}
	// Senders put "x-" before any label, and a few labels start with one "x-" of their own.
	for strings.HasPrefix(name, "x-x-") {
		name = name[len("x-"):]
	}
	e := findEntry(meantBy(name))
	if bare, found := strings.CutPrefix(name, "x-"); found && e == nil {
		e = findEntry(meantBy(bare))
	}
	if e == nil || !isCharset(e) {
		return nil
	}
	return findEntry(meantBy(e.names[0]))
}

var replacement = entry{names: []string{"replacement"}, build: replacementFormat}

func replacementFormat() description {
	f := codingFormat(nil)
	f.dialect, f.startMode = refusingDialect{}, refusing
	return f
}

// refusingDialect reads WHATWG's "replacement", in which any input is one fault.
type refusingDialect struct{ format.Plain }

// refusing is the only mode of refusingDialect, so that no fast path reads the input.
const refusing = 1

func (refusingDialect) Offer(m format.Machine, _ []byte, _ bool) (n int, took bool) {
	m.Emit(format.Fault(faults.UnknownCoding, "the label stands for an encoding that cannot be read"))
	m.SkipRest()
	return 1, true
}

func (refusingDialect) CanReach(s *format.DialectState) bool { return s.IsOnlyMode(refusing) }

// multiplyingDialect is a dialect that can turn a little input into much text, and so has a safer form for mail.
type multiplyingDialect interface{ forMail() format.Dialect }

// isCharset leaves out the labels that only this package would write.
func isCharset(e *entry) bool { return e.names[0] != "auto" && e.names[0] != "terminal" }

// meantBy returns the label that senders mean by a name. It does without x/text's
// indexes, which would build their maps at the start of every program.
func meantBy(name string) string {
	switch label.Key(name) {
	case "usascii", "iso88591":
		return "windows-1252"
	case "iso88599":
		return "windows-1254"
	case "tis620", "iso885911", "dos874":
		return "windows-874"
	case "euckr", "ksc5601", "korean", "isoir149":
		return "CP949"
	case "gb2312", "gbk", "gb231280", "csiso58gb231280", "chinese", "isoir58":
		return "GB18030"
	case "unicode11utf8", "unicode20utf8":
		return "UTF-8"
	case "unicode", "csunicode", "ucs2", "iso10646ucs2", "unicodefeff":
		return "UTF-16LE"
	case "unicodefffe":
		return "UTF-16BE"
	case "koi", "koi8":
		return "KOI8-R"
	case "koi8ru":
		return "KOI8-U"
	case "suneugreek":
		return "ISO-8859-7"
	case "visual", "logical", "csiso88598e", "csiso88598i":
		return "ISO-8859-8"
	case "csiso88596e", "csiso88596i":
		return "ISO-8859-6"
	case "l9", "csisolatin9":
		return "ISO-8859-15"
	}
	return name
}

func (e *entry) loadCharset() *Profile {
	e.charsetOnce.Do(func() {
		f := e.load().description
		if e != &replacement { // it has no other form, and its stored states name no variant
			f.keepsCoding, f.variant = true, "charset"
		}
		if dialect, ok := f.dialect.(multiplyingDialect); ok {
			f.dialect = dialect.forMail()
		}
		if e.isLocale || f.noExtension {
			f.noExtension, f.plainEscape = true, true
		}
		switch f.name {
		case "UTF-16":
			f.units = &table.UTF16BE // RFC 2781
		case "UTF-32":
			f.units = &table.UTF32BE
		}
		e.charset = newProfile(&f, Options{})
	})
	return e.charset
}
