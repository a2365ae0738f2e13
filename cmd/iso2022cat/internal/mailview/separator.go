package mailview

import (
	"bytes"
	"regexp"
	"sync"
)

// shape is the form of a line that starts with "From ". One mailbox's separators all have the same shape, which tells
// them from lines of text. A positive shape is the number of words on a line with no date.
type shape int

const (
	notFromLine shape = 0
	dated       shape = -1
	// gitPatch is the line that starts the output of git format-patch. A message's text often has it, with no '>'.
	gitPatch shape = -2
	// fromAndSender is the longest shape with no date that is ever taken for a separator on first sight.
	fromAndSender shape = 2
)

var (
	// anyDate fits a line that ends with a time, or with a time and then a zone, a year or UUCP's note.
	anyDate = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\d:\d\d?(:\d\d)?( +[-+:()A-Z0-9]+)*( remote from \S+)?$`)
	})
	// standardSeparator fits RFC 4155's form, which no sentence has. Pipermail writes " at " for '@'.
	standardSeparator = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^From \S*( at \S+)? +[A-Z][a-z]{2} [A-Z][a-z]{2} +\d\d? \d\d:\d\d:\d\d .*\d{4}$`)
	})
	patchLine = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^From [0-9a-f]{40,64} Mon Sep 17 00:00:00 2001$`)
	})
)

// fromLine returns the text of a line that starts with the word "From" and is no field. Otherwise it returns nil.
func (l line) fromLine() []byte {
	text := bytes.TrimPrefix(l.raw, byteOrderMark)
	if l.isContinued || !bytes.HasPrefix(text, []byte("From")) || !l.hasLineEnd() {
		return nil
	}
	text = bytes.TrimRight(text, " \t\r\n")
	if name, _ := cutField(text); name != "" || (len(text) > len("From") && text[len("From")] != ' ') {
		return nil
	}
	return text
}

func (l line) shape() shape {
	text := l.fromLine()
	switch {
	case text == nil || bytes.HasSuffix(text, []byte(":")):
		return notFromLine
	case patchLine().Match(text):
		return gitPatch
	case anyDate().Match(text):
		return dated
	}
	return shape(len(bytes.Fields(text)))
}

func (l line) isStandardSeparator() bool { return standardSeparator().Match(l.fromLine()) }

// mayBeSeparator reports whether l could be the separator of some mailbox, if a header follows it.
func (l line) mayBeSeparator() bool {
	s := l.shape()
	return s != notFromLine && s <= fromAndSender
}

// startsMessage reports whether l starts a message's header, or is a separator before one.
func startsMessage(l line) bool {
	if l.mayBeSeparator() {
		return outlineAt(l.next()).mainFields() > 0
	}
	return outlineAt(l).isOfMessage()
}
