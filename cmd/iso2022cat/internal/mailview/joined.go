package mailview

import (
	"bytes"
	"regexp"
	"strings"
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
	if isInsideMultipart || s.goesOn(false) {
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
	first := e.body.in.first()
	// A file that is attached may well hold mail, and so may a body of any type but plain text.
	isFile := e.name != "" || first.mayBeSeparator()
	text := quotations{box: e.body.box, isQuoted: e.part != "" || e.mediaType != "text/plain"}
	sinceLook := maxLine // Looking ahead is costly, so it is done only once in this many bytes.
	return func(l line) bool {
		sinceLook += len(l.raw)
		if !text.startsUnquotedMessage(l) || sinceLook < maxLine {
			return false
		}
		sinceLook = 0
		return !e.body.goesOn(isFile)
	}
}

// goesOn reports whether the multiparts around a section go on after its first line, which seems to start a message.
// It looks ahead by maxUnclosed bytes. If those do not settle the matter, it returns inDoubt.
func (s *section) goesOn(inDoubt bool) bool {
	isInMultipart := false
	for outer := s; outer != nil; outer = outer.outer {
		if outer.delimiter.isNamed() && s.in.holds("\n"+string(outer.delimiter), maxUnclosed) {
			return true
		}
		isInMultipart = isInMultipart || outer.delimiter.isNamed()
	}
	if !isInMultipart || len(s.in.unread) < maxUnclosed {
		return false // The input ends with no delimiter.
	}
	// A new message names each of its boundaries before it uses it. Any other boundary is that of an open multipart.
	for l := s.in.first(); !inDoubt && l.offset < maxUnclosed && !l.isEnd(); l = l.next() {
		if looksLikeDelimiter(l) {
			return !bytes.Contains(s.in.unread[:l.offset], bytes.Trim(l.raw, "- \t\r\n"))
		}
	}
	return inDoubt
}

// quotations follows the lines of a body, to tell a header that the body quotes from the start of the next message.
type quotations struct {
	box *mailbox
	// isQuoted says that the current paragraph is a header that belongs to the body. At first, it says that the body
	// may start with one.
	isQuoted      bool
	before        []byte // the latest line that is not empty
	announcesMail bool   // whether the latest header has given its body a type of message
}

func (q *quotations) startsUnquotedMessage(l line) bool {
	if l.isEmpty() {
		q.isQuoted = (q.isQuoted && q.before == nil) || q.announcesMail
		return false
	}
	previous := q.before
	q.before = l.text()
	name, value := l.field()
	if name == "content-type" {
		q.announcesMail = mailType().Match(value)
	} else if l.isAfterEmpty {
		q.announcesMail = false
	}
	if previous == nil && name == "" && !l.mayBeSeparator() {
		q.isQuoted = false // The body starts with text.
	}
	switch {
	case q.isQuoted && (l.isAfterEmpty || previous == nil || !l.mayBeSeparator()):
		return false
	case l.mayBeSeparator():
		return q.box.isUnknownSeparator(l)
	case !q.box.mayStartHeader(name):
		return false
	}
	h, first := outlineAt(l), q.box.firstHeader
	// A patch often starts with the fields of its author, so a likeness counts only after some text.
	isLikeFirst := h.isOfMessage() && h.firstName == first.firstName && h.counts == first.counts && previous != nil
	switch {
	case announcesQuotation(previous, l.isAfterEmpty):
		q.isQuoted = true
	case mayIntroduce().Match(previous):
		q.isQuoted = q.box.hasSeparator || !(isLikeFirst || h.isEncoded)
	}
	if q.box.hasSeparator { // In an mbox, a header is more often a quotation than a sign of a lost separator.
		return !q.isQuoted && h.isFromMailer() && h.isEncoded
	}
	return !q.isQuoted && (h.isFromMailer() || isLikeFirst)
}

// mayStartHeader reports whether a field that stands in a text may be the first of a header. A text may end with other
// fields, such as a patch's Signed-off-by, and those must stay text.
func (b *mailbox) mayStartHeader(name string) bool {
	isLikeFirst := name == b.firstHeader.firstName && kindOf(name) != unusualField
	return kindOf(name) >= personalField || strings.HasPrefix(name, "x-") || isLikeFirst
}

// announcesQuotation reports whether a line has a phrase like "Original Message", starts a part, or ends the paragraph
// of fields with which a bounce tells what went wrong.
func announcesQuotation(text []byte, endsParagraph bool) bool {
	name, _ := cutField(text)
	isReport := endsParagraph && kindOf(name) == usualField && !strings.HasSuffix(name, "-by")
	opensPart := looksLikeDelimiter(line{raw: text}) && !bytes.HasSuffix(text, []byte("--"))
	return isReport || opensPart || quotationPhrase().Match(text)
}

var (
	quotationPhrase = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)follows|below|copy of|(original|returned) (message|mail)|forwarded|headers?\b`)
	})
	mailType = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?i)^\s*(message/|text/rfc822-headers)`)
	})
	// mayIntroduce fits a rule and a line that ends with a colon. A message can also end with such a line.
	mayIntroduce = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`:\s*$|^\s*[-=*_#]{3}`) })
)

// isUnknownSeparator reports whether l is a separator of a shape that the input has not had so far.
func (b *mailbox) isUnknownSeparator(l line) bool {
	switch s, h := l.shape(), outlineAt(l.next()); {
	case s.kind == gitPatch:
		return false
	case s.isStandard:
		return h.mainFields() > 0
	case s.kind == dated:
		return h.mainFields() > 1
	case b.hasSeparator:
		return h.isFromMailer()
	default:
		return h.isOfMessage()
	}
}
