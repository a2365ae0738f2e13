package mailview

import (
	"bytes"
	"regexp"
	"sync"
)

// shape is the form of a line that starts with "From ". One mailbox's separators all have the same shape, which tells
// them from lines of text.
type shape struct {
	kind       fromLineKind
	words      int  // the number of words, if the line is undated
	isStandard bool // whether a dated line has RFC 4155's form
}

type fromLineKind int

const (
	notFromLine fromLineKind = iota
	undated
	dated
	// gitPatch is the line that starts the output of git format-patch. A message's text often has it, with no '>'.
	gitPatch
)

var (
	// preciseTime fits a line that ends with a time to the second, and perhaps a zone, a year or UUCP's note.
	preciseTime = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\d:\d\d?:\d\d?( +[-+:()A-Z0-9]+)*( remote from \S+)?$`)
	})
	year = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(19|20)\d\d\b`) })
	// standardSeparator fits RFC 4155's form, which no sentence has. Pipermail writes " at " for '@'.
	standardSeparator = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^From \S*( at \S+)? +[A-Z][a-z]{2} [A-Z][a-z]{2} +\d\d? \d\d:\d\d(:\d\d)? .*\d{4}$`)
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
		return shape{kind: notFromLine}
	case patchLine().Match(text):
		return shape{kind: gitPatch}
	case standardSeparator().Match(text):
		return shape{kind: dated, isStandard: true}
	case preciseTime().Match(text) && year().Match(text):
		return shape{kind: dated}
	}
	return shape{kind: undated, words: len(bytes.Fields(text))}
}

func (l line) isDated() bool { return l.shape().kind == dated }

// mayBeSeparator reports whether l could be the separator of some mailbox, if a header follows it. An undated line
// can, if it has no more than a sender after "From".
func (l line) mayBeSeparator() bool {
	s := l.shape()
	return s.kind != notFromLine && s.words <= 2
}

// startsMessage reports whether l starts a message's header, or is a separator before one.
func startsMessage(l line) bool {
	if l.mayBeSeparator() {
		return outlineAt(l.next()).mainFields() > 0
	}
	return l.startsUsualField() && outlineAt(l).isOfMessage()
}
