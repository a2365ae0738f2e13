package mailview

import "fmt"

// mailbox finds where each message of an input starts. An input with no separator is mostly one message.
type mailbox struct {
	in           *input
	shapes       map[shape]bool // the shapes of the separators so far, which differ only if mailboxes were joined
	firstHeader  headerOutline
	isAttached   bool // whether the input is an attached message
	hasSeparator bool // whether the current message started with a separator
	// hasEnded says that the current message has ended at the input's first line, although no separator is there.
	hasEnded bool
}

// showMailbox writes each message of an input. The input is the whole file, or else an attached message.
func (v *viewer) showMailbox(in *input, at place) {
	in.detectLineEnds()
	box := &mailbox{in: in, shapes: map[shape]bool{}, isAttached: at.depth > 0}
	message := &section{in: in, box: box, endsAt: func(l line) bool { return box.hasEnded || box.isSeparator(l) }}
	box.skipEmptyLines()
	for number := 1; !v.hasStopped() && !in.first().isEnd(); number++ {
		box.hasEnded, box.hasSeparator = false, false
		doubt := box.skipSeparator(number == 1)
		if at.depth == 0 {
			v.startMessage(in.isMbox)
		}
		if doubt != "" {
			v.report(at, doubt)
		}
		if number == 1 {
			box.firstHeader = outlineAt(in.first())
		}
		v.show(v.readMessage(message, at))
		v.showRest(message, at, afterEnd)
	}
}

// startMessage counts a message of the file, and writes its number unless it may be the only one.
func (v *viewer) startMessage(isMbox bool) {
	v.message++
	if v.message > 1 {
		v.out.line("")
	}
	if isMbox || v.message > 1 {
		v.out.line(fmt.Sprintf("[message %d]", v.message))
	}
}

// skipEmptyLines passes over what an editor or a copy may put before a message.
func (b *mailbox) skipEmptyLines() {
	b.in.skipPrefix(byteOrderMark)
	l := b.in.first()
	for l.isEmpty() && l.offset < maxLookAhead {
		l = l.next()
	}
	if l.offset > 0 && (l.mayBeSeparator() || outlineAt(l).mainFields() > 0) {
		b.in.skipTo(l)
	}
}

// skipSeparator consumes any separator at the start of a message. If the message does not start as in a sound mailbox,
// skipSeparator says what is wrong.
func (b *mailbox) skipSeparator(isFirst bool) (doubt string) {
	l := b.in.first()
	s := l.shape()
	switch {
	case s.kind == notFromLine && isFirst:
		return ""
	case s.kind == notFromLine:
		return `a header starts a new message with no "From " line before it`
	case !isFirst && !b.isSeparator(l):
		doubt = fmt.Sprintf("the line %.60q starts a new message, although no such line came before", l.text())
	case isFirst && s.kind != dated:
		hasHeader := outlineAt(l.next()).hasUsualField()
		if !hasHeader && !l.mayBeSeparator() {
			return "" // The line is a sentence.
		}
		if !hasHeader || !l.mayBeSeparator() {
			doubt = fmt.Sprintf("the line %.60q is taken for a separator", l.text())
		}
	}
	b.in.skipThrough(l)
	b.in.isMbox, b.hasSeparator = true, true
	b.shapes[s] = true
	b.skipEmptyLines()
	return doubt
}

// isSeparator reports whether l ends the current message of an mbox. Not every writer marks a line of text that
// starts with "From ", so the line must look like the mailbox's other separators.
//
// A line in RFC 4155's form counts if an empty line comes before it, or a header after it. Any other line counts if a
// header follows it, and an earlier separator had its shape: a full date, or the same number of words. So the line with
// which git format-patch starts counts only in a file of patches. A date in a form that the mailbox has not had counts
// only before a mailer's header. If a message turns out to start at a line that does not count, skipSeparator gives a
// warning.
func (b *mailbox) isSeparator(l line) bool {
	if !b.in.isMbox {
		return false
	}
	s := l.shape()
	switch {
	case s.isStandard && l.isAfterEmpty:
		return true
	case s.isStandard || b.shapes[s]:
		return outlineAt(l.next()).mainFields() > 0
	case s.kind == dated: // A sentence may end with a date too, and have a few fields after it.
		return outlineAt(l.next()).isFromMailer()
	}
	return false
}
