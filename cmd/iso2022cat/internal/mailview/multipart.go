package mailview

import (
	"bytes"
	"strings"
)

// showMultipart writes the parts of a multipart. It leaves the epilogue in the entity's body.
func (v *viewer) showMultipart(e entity) {
	if e.mediaType != "multipart/alternative" {
		v.eachPart(e, v.show)
		return
	}
	all, heldBefore := alternatives{viewer: v}, v.heldBytes
	v.eachPart(e, all.take)
	all.finish()
	v.heldBytes = heldBefore
}

// eachPart calls use for each part of a multipart.
func (v *viewer) eachPart(e entity, use func(entity)) {
	in, d := e.body.in, delimiter("--"+e.boundary)
	defaultType := "text/plain"
	if e.mediaType == "multipart/digest" {
		defaultType = "message/rfc822"
	}
	v.showPreamble(e, d)
	number := 0
	for l := in.first(); !v.hasStopped() && e.body.has(l) && d.opens(l); l = in.first() {
		in.skipThrough(l)
		number++
		part := v.readPart(e.body.untilDelimiter(d), e.inside(number), defaultType)
		use(part)
		v.showRest(part.body, part.place, afterEnd)
	}
	switch l := in.first(); {
	case e.body.has(l) && d.closes(l):
		in.skipPrefix([]byte(d + "--"))
	case number > 0:
		v.report(e.place, "the multipart has no closing boundary, so it may be cut short")
	}
}

// showPreamble deals with what comes before a multipart's first delimiter. If none comes, that is the whole body.
func (v *viewer) showPreamble(e entity, d delimiter) {
	preamble := e.body.untilDelimiter(d)
	switch end, isNear := preamble.end(); {
	case !isNear:
		v.report(e.place, "the multipart's boundary is missing or comes late; what comes before it is shown as text")
	case e.body.has(end) && d.opens(end):
		v.showRest(preamble, e.place, "what comes before the first boundary")
		return
	default:
		v.report(e.place, "the multipart's boundary is missing; its body is shown as text")
	}
	v.showLooseLines(preamble, e.place, e.encoding)
}

// delimiter is a multipart's boundary with the two hyphens before it.
type delimiter string

// isNamed reports whether the multipart has a boundary at all.
func (d delimiter) isNamed() bool { return len(d) > len("--") }

func (d delimiter) matches(l line) bool { return d.opens(l) || d.closes(l) }

// after returns what follows the delimiter on a line that starts with it, without any space at the end.
func (d delimiter) after(l line) (rest []byte, found bool) {
	if !d.isNamed() || len(l.raw) < len(d) || string(l.raw[:len(d)]) != string(d) {
		return nil, false
	}
	return bytes.TrimRight(l.raw[len(d):], " \t\r\n"), true
}

func (d delimiter) opens(l line) bool {
	rest, found := d.after(l)
	return found && len(rest) == 0
}

// closes reports whether l is the closing delimiter. A file may end with that and no line end, so if files were joined,
// the line goes on with the start of the next message.
func (d delimiter) closes(l line) bool {
	rest, _ := d.after(l)
	rest, found := bytes.CutPrefix(rest, []byte("--"))
	if !found {
		return false
	}
	rest = bytes.TrimPrefix(rest, byteOrderMark)
	name, _ := cutField(rest)
	return len(rest) == 0 || kindOf(name) != unusualField || strings.HasPrefix(string(rest)+" ", "From ")
}
