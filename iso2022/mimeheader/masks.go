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

// hide returns the mask for a text.
func (m *masks) hide(text string) string {
	m.hidden = append(m.hidden, text)
	return maskEdge + strconv.Itoa(len(m.hidden)-1) + maskEdge
}

// escape hides each maskEdge in a sender's text, so that the sender cannot forge a mask.
func (m *masks) escape(text string) string {
	if !hasMask(text) {
		return text
	}
	return strings.ReplaceAll(text, maskEdge, m.hide(maskEdge))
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
