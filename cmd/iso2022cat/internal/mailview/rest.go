package mailview

import (
	"bytes"
	"unicode"
)

// This file accounts for preambles and epilogues, which are not shown. In damaged mail, parts and whole messages end
// up there.

// afterEnd is what a warning calls an epilogue, or any other lines that an entity has left.
const afterEnd = "what follows its end"

// showRest deals with the lines that are left in a section. It drops them if they hold nothing like a part or a
// message, and otherwise shows them with a warning, which calls them by the given name. It stops at the start of the
// mailbox's next message.
func (v *viewer) showRest(s *section, at place, name string) {
	s.skipWhile(line.isBlank)
	switch {
	case v.hasStopped() || !s.has(s.in.first()):
	case s.endAtNextMessage():
	case mayHoldMail(s):
		v.report(at, name+" looks like a part or a message, so it is shown")
		v.showLooseLines(s, at, "")
	default:
		s.skipAll()
	}
}

// mayHoldMail reports whether a section has anything like a part or a message, or is too long to judge.
func mayHoldMail(s *section) bool {
	hasDelimiter, hasText := false, false
	for l := s.in.first(); s.has(l); l = l.next() {
		if l.startsMainField() || l.isDated() || l.offset >= maxLookAhead {
			return true
		}
		if looksLikeDelimiter(l) { // A closing delimiter tells only of the text before it.
			hasDelimiter = hasDelimiter || hasText || !bytes.HasSuffix(bytes.TrimSpace(l.raw), []byte("--"))
		} else if !l.isBlank() {
			hasText = true
		}
	}
	return hasDelimiter && hasText
}

// looksLikeDelimiter reports whether l has two hyphens and then one word. A rule and a signature's mark have no word.
func looksLikeDelimiter(l line) bool {
	word, found := bytes.CutPrefix(bytes.TrimSpace(l.raw), []byte("--"))
	isAlphanumeric := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	return found && !bytes.ContainsAny(word, " \t") && bytes.ContainsFunc(word, isAlphanumeric)
}

// startsEntity reports whether l starts a message or a part, or is the delimiter of some multipart before a part.
func startsEntity(l line) bool {
	if looksLikeDelimiter(l) {
		return outlineAt(l.next()).isOfPart()
	}
	return startsMessage(l) || (l.startsUsualField() && outlineAt(l).isOfPart())
}

// showLooseLines writes a section that has no known structure. Each header in it starts a part or a message, and the
// other lines are text in the given transfer encoding. It stops at the start of the mailbox's next message.
func (v *viewer) showLooseLines(s *section, at place, encoding string) {
	at.depth++
	isAttached := false // whether the latest header has announced a message
	for ; !v.hasStopped(); encoding = "" {
		s.skipWhile(line.isBlank)
		first := s.in.first()
		switch {
		case !s.has(first) || (!isAttached && s.endAtNextMessage()):
			return
		case !startsEntity(first):
			v.show(entity{place: at, mediaType: "text/plain", encoding: encoding, body: s.until(startsEntity)})
			continue
		case first.mayBeSeparator() || looksLikeDelimiter(first):
			s.in.skipThrough(first)
		}
		var e entity
		if outlineAt(s.in.first()).counts[personalField] > 0 {
			e = v.readMessage(s, at)
		} else {
			e = v.readPart(s, at, "text/plain")
		}
		if !e.isMultipart() {
			e.body = s.until(startsEntity)
		}
		v.show(e)
		isAttached = e.isMessage()
	}
}
