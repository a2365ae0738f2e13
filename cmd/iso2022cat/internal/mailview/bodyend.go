package mailview

import "bytes"

// This file finds where a body ends if its delimiter or separator is damaged. What follows the body is then left in
// its section, for showRest.

// endFinder returns a function that must be given the lines of an entity's body in turn, and that reports the first
// line after the body.
func (e entity) endFinder() func(line) bool {
	if e.encoding == "base64" {
		return endsBase64
	}
	return e.nextMessageFinder()
}

// endsBase64 reports whether l is part of some header. No line of Base64 can pass for one.
func endsBase64(l line) bool { return l.startsMainField() || startsEntity(l) }

// skipBody passes over a body that is not shown.
func (v *viewer) skipBody(e entity) {
	if e.hasTwoTypes {
		v.reportLoss(e.place, "its header has two types; the first is used, so the content is left out")
	}
	switch {
	case e.encoding == "base64":
		e.body.skipWhile(func(l line) bool { return !endsBase64(l) })
	case e.body.box != nil && e.body.outer == nil: // The body is that of a whole message.
		e.body.skipWhile(func(l line) bool { return !startsEntity(l) && outlineAt(l).mainFields() < 2 })
	default:
		v.skipUnencodedPart(e)
	}
}

// skipUnencodedPart is skipBody for a part whose content may itself have headers, as a saved message or a report in
// HTML has. Such a part is believed if it ends at its delimiter, unless a header inside it names that boundary too.
func (v *viewer) skipUnencodedPart(e entity) {
	first := e.body.in.first()
	isMail := outlineAt(first).hasUsualField() || first.mayBeSeparator()
	holdsHeader, inHeader, repeatsBoundary := false, false, false
	startsNextMessage := e.nextMessageFinder()
	e.body.skipWhile(func(l line) bool {
		if startsNextMessage(l) {
			return false
		}
		name, _ := l.field()
		if name != "" && !holdsHeader {
			h := outlineAt(l)
			if !isMail && !inHeader && h.isOfPart() && !h.isOfMessage() {
				return false // The delimiter before this header is damaged.
			}
			holdsHeader = h.mainFields() >= 2
		}
		inHeader = name != "" || (inHeader && l.continuesField())
		if _, value, found := bytes.Cut(l.raw, []byte("boundary=")); found && inHeader {
			repeatsBoundary = repeatsBoundary || delimiter("--"+string(bytes.Trim(value, "\"; \r\n"))) == e.body.delimiter
		}
		return true
	})
	if holdsHeader && (repeatsBoundary || !e.body.isDelimited()) {
		v.reportLoss(e.place, "the part has no end, and holds what looks like another message, which is left out")
	}
}
