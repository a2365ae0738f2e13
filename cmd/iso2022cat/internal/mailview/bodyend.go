package mailview

import (
	"bytes"
	"strings"

	"example.com/iso2022/controls"
)

// This file finds where a body ends if its delimiter or separator is damaged. What follows the body is then left in
// its section, for showRest.

// endFinder returns a function that must be given the lines of a shown body in turn, and that reports the first line
// after the body.
func (e entity) endFinder() func(line) bool {
	if e.encoding == "base64" {
		return endsBase64
	}
	startsNextMessage := e.nextMessageFinder()
	if !e.isText() || e.name != "" || !e.body.delimiter.isNamed() {
		return startsNextMessage
	}
	// A part that is not encoded can be read where it stands, and may be only an example.
	startsLostPart := e.lostPartFinder()
	return func(l line) bool { return startsNextMessage(l) || (startsLostPart(l) && outlineAt(l).isEncoded) }
}

// lostPartFinder returns a function that must be given the lines of a part's body in turn. The function reports whether
// a line starts the header of another part, whose delimiter is damaged. It finds none in a body that quotes mail.
func (e entity) lostPartFinder() func(line) bool {
	quotesMail, inHeader := e.body.in.first().startsUsualField(), false
	return func(l line) bool {
		name, _ := l.field()
		mayStartPart := !inHeader && strings.HasPrefix(name, "content-")
		inHeader = kindOf(name) != unusualField || (inHeader && l.continuesField())
		if mayStartPart && !quotesMail {
			if h := outlineAt(l); h.isOfPart() && !h.isOfMessage() {
				return true
			}
		}
		quotesMail = quotesMail || (inHeader && bytes.Contains(l.raw, []byte("boundary=")))
		return false
	}
}

// endsBase64 reports whether l is part of some header. No line of Base64 can pass for one.
func endsBase64(l line) bool { return l.startsMainField() || startsEntity(l) }

// skipBody passes over a body that is not shown. That is reported as a loss if the header has two types, or if a part
// has no end and holds a header, because text may then be hidden in the body.
func (v *viewer) skipBody(e entity) {
	if e.hasTwoTypes {
		v.reportLoss(e.place, "its header has two types; the first is used, so the content is left out")
	}
	switch {
	case e.encoding == "base64":
		v.skipBase64(e)
	case e.body.box != nil && e.body.outer == nil: // The body is that of a whole message.
		e.body.skipWhile(func(l line) bool { return !startsMainFields(l) && !(l.mayBeSeparator() && startsMessage(l)) })
	default:
		v.skipUnencodedPart(e)
	}
}

// startsMainFields reports whether l starts several of a header's main fields, although that header may be damaged.
func startsMainFields(l line) bool { return l.startsMainField() && outlineAt(l).mainFields() >= 2 }

// skipBase64 is skipBody for Base64. It shows any words that follow, such as a mailing list's footer.
func (v *viewer) skipBase64(e entity) {
	hasWords := func(l line) bool {
		text := bytes.TrimSpace(l.raw)
		isBinary := func(r rune) bool { return r < ' ' && r != '\t' && r != rune(controls.ESC) }
		isText := bytes.Contains(text, []byte(" ")) && new(base64Decoder).isText(text)
		return isText && !bytes.ContainsFunc(text, isBinary)
	}
	e.body.skipWhile(func(l line) bool { return !endsBase64(l) && !hasWords(l) })
	if l := e.body.in.first(); e.body.has(l) && !endsBase64(l) {
		v.report(e.place, "text follows the Base64; it is shown")
		v.showLooseLines(e.body, e.place, "")
	}
}

// skipUnencodedPart is skipBody for a part whose content may itself have headers, as a saved message or a report in
// HTML has. Such a part is believed if it ends at its delimiter, unless a header inside it names that boundary too.
func (v *viewer) skipUnencodedPart(e entity) {
	holdsHeader, repeatsBoundary := false, false
	startsNextMessage, startsLostPart := e.nextMessageFinder(), e.lostPartFinder()
	e.body.skipWhile(func(l line) bool {
		if startsNextMessage(l) || startsLostPart(l) {
			return false
		}
		holdsHeader = holdsHeader || startsMainFields(l)
		if _, value, found := bytes.Cut(l.raw, []byte("boundary=")); found {
			repeatsBoundary = repeatsBoundary || "--"+string(bytes.Trim(value, "\"; \r\n")) == string(e.body.delimiter)
		}
		return true
	})
	if holdsHeader && (repeatsBoundary || !e.body.isDelimited()) {
		v.reportLoss(e.place, "the part has no end, and holds what looks like another message, which is left out")
	}
}
