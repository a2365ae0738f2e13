package mimeheader

import "strings"

// commentLength returns the length of the comment at the start of text, or 0 if the comment has no end. Comments
// nest, and a backslash quotes the byte after it (RFC 5322, 3.2.2).
func commentLength(text string) int {
	depth := 0
	for at := 0; at < len(text); at++ {
		switch text[at] {
		case '\\':
			at++
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return at + 1
			}
		}
	}
	return 0
}

// withoutComments returns the value of Content-Type or Content-Disposition without its comments.
func withoutComments(text string) string {
	var kept strings.Builder
	keyStart, lastCloser := 0, strings.LastIndexByte(text, ')')
	value := unquotedValue{}
	// Each search for the end of an unbalanced comment reads all the rest. So after one such search has failed,
	// a comment ends at its first closing bracket.
	isBalanced := true
	for at := 0; at < len(text); {
		n := max(japaneseLength(text[at:]), 1)
		switch text[at] {
		case '"':
			_, n = quotedString(text[at:])
			value = unquotedValue{}
		case ';':
			keyStart, value = at, unquotedValue{}
		case '=':
			if !value.mayHaveBrackets() {
				key := strings.ToLower(text[keyStart:at])
				keyStart = at
				value = unquotedValue{
					isName:     strings.Contains(key, "name"),
					isBoundary: strings.Contains(key, "boundary"),
				}
			} else {
				value.hasStarted = true
			}
		case '(':
			if at > lastCloser {
				break
			}
			if isBalanced {
				n = commentLength(text[at:])
				isBalanced = n > 0
			}
			if !isBalanced {
				n = strings.IndexByte(text[at:], ')') + 1
			}
			if value.isComment(text[:at], text[at+n:]) {
				at += n
				continue
			}
			value.hasStarted = true
		case ' ', '\t':
		default:
			value.hasStarted = true
		}
		kept.WriteString(text[at : at+n])
		at += n
	}
	return kept.String()
}

// unquotedValue describes the parameter's value that is being read. Senders leave out the quotation marks of a file
// name or a boundary, so brackets in those values may be text.
type unquotedValue struct {
	isName, isBoundary bool
	hasStarted         bool // more than blanks and comments has come since the '='
}

func (v unquotedValue) mayHaveBrackets() bool { return v.isName || v.isBoundary }

// isComment reports whether the brackets that stand between before and after are a comment. In a name or a boundary
// they must stand first or last, and in a name they must not touch the rest of it, as those of "(1).txt" do.
func (v unquotedValue) isComment(before, after string) bool {
	next := strings.TrimLeft(after, " \t")
	isLast := next == "" || next[0] == ';'
	switch {
	case !v.mayHaveBrackets():
		return true
	case isLast:
		return strings.HasSuffix(before, " ")
	case v.hasStarted:
		return false
	}
	return v.isBoundary || next[0] == '"' || len(next) < len(after)
}
