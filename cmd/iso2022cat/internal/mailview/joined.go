package mailview

import (
	"bytes"
	"regexp"
	"sync"
)

// This file finds the messages that have no separator before them, or one of a new shape. Files that were joined by cat
// have those. A text may also quote a whole message, as a bounce does, and such a quotation stays text.

// endAtNextMessage ends the current message if the section's first line starts the next one, and reports whether it
// does.
func (s *section) endAtNextMessage() bool {
	l := s.in.first()
	if s.box == nil || !startsMessage(l) {
		return false
	}
	// In an mbox, a header inside a damaged multipart is more likely that of an attached message.
	isInsideMultipart := s.outer != nil && s.box.hasSeparator && !l.mayBeSeparator()
	if isInsideMultipart || s.delimiterComes() {
		return false
	}
	s.box.hasEnded = true
	return true
}

// nextMessageFinder returns a function that must be given the lines of an entity's body in turn, as they come first.
// The function reports whether a line starts a message that isSeparator cannot find. A message that it misses in a text
// is shown as it stands.
func (e entity) nextMessageFinder() func(line) bool {
	if e.body.box == nil || e.body.box.isAttached {
		return func(line) bool { return false }
	}
	startsMessage := e.body.box.unquotedMessageFinder(e.isMessage() || e.part != "")
	isDelimited := false
	return func(l line) bool {
		if isDelimited || !startsMessage(l) {
			return false
		}
		isDelimited = e.body.delimiterComes()
		return !isDelimited
	}
}

// unquotedMessageFinder is nextMessageFinder for the lines alone. mayStartWithHeader says that a header on the first
// lines belongs to the body.
func (b *mailbox) unquotedMessageFinder(mayStartWithHeader bool) func(line) bool {
	var before []byte              // the latest line that is not empty
	isQuoted := mayStartWithHeader // whether the current paragraph is a header that the body quotes
	return func(l line) bool {
		if l.isEmpty() {
			isQuoted = isQuoted && before == nil
			return false
		}
		previous := before
		before = l.text()
		if l.mayBeSeparator() && (previous != nil || !isQuoted) {
			return b.isUnknownSeparator(l)
		}
		if name, _ := l.field(); isQuoted || kindOf(name) == unusualField {
			return false
		}
		h := outlineAt(l)
		isLikeFirst := h.isOfMessage() && h.firstName == b.firstHeader.firstName && h.counts == b.firstHeader.counts
		switch {
		case announcesQuotation(previous):
			isQuoted = true
		case mayIntroduce().Match(previous):
			isQuoted = b.hasSeparator || !(isLikeFirst || h.isEncoded)
		}
		if b.hasSeparator { // In an mbox, a header is more often a quotation than a sign of a lost separator.
			return !isQuoted && h.isFromMailer() && h.isEncoded
		}
		return !isQuoted && (h.isFromMailer() || isLikeFirst)
	}
}

// announcesQuotation reports whether a line has a phrase like "Original Message", is one of the fields with which a
// bounce tells what went wrong, or starts a part.
func announcesQuotation(text []byte) bool {
	name, _ := cutField(text)
	opensPart := looksLikeDelimiter(line{raw: text}) && !bytes.HasSuffix(text, []byte("--"))
	return opensPart || kindOf(name) == usualField || kindOf(name) == mimeField || quotationPhrase().Match(text)
}

var (
	quotationPhrase = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)follows|below|copy of|(original|returned) (message|mail)|forwarded|headers?\b`)
	})
	// mayIntroduce fits a rule and a line that ends with a colon. A message can also end with such a line.
	mayIntroduce = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`:\s*$|^\s*[-=*_#]{3}`) })
)

// isUnknownSeparator reports whether l is a separator of a shape that the input has not had so far.
func (b *mailbox) isUnknownSeparator(l line) bool {
	switch s, h := l.shape(), outlineAt(l.next()); {
	case s == gitPatch:
		return false
	case s == dated:
		return h.mainFields() > 0
	case b.hasSeparator:
		return h.isFromMailer()
	default:
		return h.isOfMessage()
	}
}
