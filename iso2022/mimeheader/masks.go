package mimeheader

import (
	"strconv"
	"strings"
)

// masks keeps decoded text away from a parser. Each text is replaced by a mask, which the parser takes for a part of
// a word. So nothing that a sender encodes can act as a comma, a quotation mark or an address.
type masks struct{ hidden []string }

// maskEdge stands on each side of the number in a mask. It is a noncharacter, which is for a program's own use.
const maskEdge = "\uFDD0"

// questionMark stands for '?' in the text that net/mail parses. That package decodes encoded words itself, also
// those that appear only when it takes the backslashes out of a comment, and such a word could spell a mask. With
// no '?' it finds no word.
const questionMark = "\uFDD1"

// hide returns the mask for a text.
func (m *masks) hide(text string) string {
	m.hidden = append(m.hidden, text)
	return maskEdge + strconv.Itoa(len(m.hidden)-1) + maskEdge
}

// escape hides each maskEdge and questionMark in a sender's text, so that the sender cannot forge either.
func (m *masks) escape(text string) string {
	for _, reserved := range [...]string{maskEdge, questionMark} {
		if strings.Contains(text, reserved) {
			text = strings.ReplaceAll(text, reserved, m.hide(reserved))
		}
	}
	return text
}

func hasMask(text string) bool { return strings.Contains(text, maskEdge) }

// reveal replaces each mask in text by what it hides.
func (m *masks) reveal(text string) string {
	pieces := strings.Split(text, maskEdge)
	for i := 1; i < len(pieces); i += 2 {
		if number, err := strconv.Atoi(pieces[i]); err == nil && 0 <= number && number < len(m.hidden) {
			pieces[i] = m.hidden[number]
		}
	}
	return strings.Join(pieces, "")
}
