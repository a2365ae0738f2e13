// Package report writes events and code tables for programs and for people.
package report

import (
	"bytes"
	"encoding/hex"
	"strconv"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

// JSON writes each event as one line of JSON. Most events are like an earlier event except for their offset and
// text, so JSON caches the ends of its lines. The zero value is ready to use.
type JSON struct {
	// File, unless it is empty, is written in each line as the member "file".
	File string

	tails [0x100]tail // the cache, indexed by a hash of the event
}

// tail is the cached end of a line. It holds the members after "text" for a text event, and the members after
// "length" for any other event.
type tail struct {
	of   eventKey // identifies the events whose lines end in this way
	json []byte
}

// eventKey holds everything that the tail of a text event, or of another short event, depends on.
type eventKey struct {
	raw   uint64 // up to seven bytes of the event, after a leading 1 that marks how many there are
	set   *graphicsets.Set
	own   *iso2022.Control
	kind  iso2022.Kind
	code  controls.Code
	shift iso2022.Shift
}

// Append appends ev to dst as one line of JSON.
func (j *JSON) Append(dst []byte, ev *iso2022.Event) []byte {
	o := object(strconv.AppendInt(append(dst, `{"offset":`...), ev.Offset, 10))
	o = strconv.AppendInt(append(o, `,"length":`...), int64(len(ev.Raw)), 10)
	key := eventKey{raw: 1, set: ev.Set, kind: ev.Kind, code: ev.Code, shift: ev.Shift, own: ev.Control}
	switch {
	case ev.Cell != 0:
		return j.appendTail(o, ev)
	case ev.Kind == iso2022.KindText:
		o = appendString(append(j.appendKind(o, ev), `,"text":`...), ev.Text)
		if ev.Set == nil {
			return append(o.set(ev), "}\n"...)
		}
	case 0 < len(ev.Raw) && len(ev.Raw) < 8 && dependsOnlyOnKey(ev):
		for _, b := range ev.Raw {
			key.raw = key.raw<<8 | uint64(b)
		}
	default:
		return j.appendTail(o, ev)
	}
	hash := key.raw
	if ev.Set != nil && ev.Kind == iso2022.KindText {
		name := ev.Set.Name()
		hash = uint64(len(name))<<8 | uint64(name[len(name)-1])
	}
	// Multiplying by 2^64 divided by the golden ratio mixes every bit of the hash into the top byte.
	t := &j.tails[hash*0x9E3779B97F4A7C15>>56]
	if t.of != key && ev.Kind == iso2022.KindText {
		t.of, t.json = key, append(object(t.json[:0]).set(ev), "}\n"...)
	} else if t.of != key {
		t.of, t.json = key, j.appendTail(t.json[:0], ev)
	}
	return append(o, t.json...)
}

// dependsOnlyOnKey reports whether an eventKey decides the whole tail of ev, so that the tail may be cached.
func dependsOnlyOnKey(ev *iso2022.Event) bool {
	switch ev.Kind {
	case iso2022.KindControl, iso2022.KindDesignation, iso2022.KindShift:
		return true
	case iso2022.KindSequence:
		// If a control interrupted the sequence, Raw has only the last part of Text.
		return bytes.Equal(ev.Raw, ev.Text)
	case iso2022.KindError:
		return ev.Err.Cause == iso2022.Unassigned && ev.Set != nil
	}
	return false
}

func (j *JSON) appendKind(o object, ev *iso2022.Event) object {
	return o.word("kind", ev.Kind.String()).optional("file", j.File)
}

// appendTail appends every member that comes after "length", and ends the line.
func (j *JSON) appendTail(o object, ev *iso2022.Event) []byte {
	o = j.appendKind(o, ev)
	if ev.Kind != iso2022.KindText {
		o = append(hex.AppendEncode(append(o.key("bytes"), '"'), ev.Raw), '"')
	}
	switch ev.Kind {
	case iso2022.KindText:
		o = appendString(o.key("text"), ev.Text).set(ev)
	case iso2022.KindControl:
		o = o.control(ev).shift(ev)
	case iso2022.KindShift:
		o = o.shift(ev)
	case iso2022.KindDesignation:
		o = o.field("slot", ev.Slot.String()).set(ev)
	case iso2022.KindCoding:
		o = o.field("coding", codingName(ev))
	case iso2022.KindEscape, iso2022.KindSequence:
		o = appendString(o.key("content"), ev.Text).function(ev.Code)
	case iso2022.KindString:
		o = appendString(o.key("content"), ev.Text).function(ev.Code)
		o = strconv.AppendBool(o.key("first"), ev.First)
		o = strconv.AppendBool(o.key("last"), ev.Last)
	case iso2022.KindError:
		o = o.word("cause", ev.Err.Cause.String()).field("message", ev.Err.Reason()).set(ev)
	}
	if ev.Cell != 0 {
		o = strconv.AppendUint(o.key("cell"), uint64(ev.Cell), 10)
	}
	return append(o, "}\n"...)
}

// object is a JSON object that has its first member and is not yet closed.
type object []byte

// key starts a member, whose value the caller must append.
func (o object) key(name string) object { return append(append(append(o, `,"`...), name...), `":`...) }

// field appends a member whose value is a string. JSON must be UTF-8 and a file's name need not be, so each byte
// that is not UTF-8 becomes U+FFFD.
func (o object) field(name, value string) object {
	if !utf8.ValidString(value) {
		value = string([]rune(value))
	}
	return appendString(o.key(name), value)
}

// word is a faster form of field, for a value that is known to need no escaping.
func (o object) word(name, value string) object {
	return append(append(append(o.key(name), '"'), value...), '"')
}

// mayNeedEscape is true for each byte that can start a character that appendString escapes. In UTF-8 the C1
// controls start with 0xC2, and the line and paragraph separators with 0xE2.
var mayNeedEscape = func() (marks [0x100]bool) {
	for b := range marks {
		marks[b] = b < ' ' || b == '"' || b == '\\' || b == 0x7F || b == 0xC2 || b == 0xE2
	}
	return marks
}()

// appendString appends value, which is UTF-8, as a JSON string. It escapes every control, not only those that JSON
// requires, so that the line is safe to show on a terminal.
func appendString[S string | []byte](o object, value S) object {
	o = append(o, '"')
	from := 0
	for i := 0; i < len(value); i++ {
		if !mayNeedEscape[value[i]] {
			continue
		}
		switch r, n := utf8.DecodeRuneInString(string(value[i:min(i+utf8.UTFMax, len(value))])); {
		case r == '"' || r == '\\':
			o, from = append(append(o, value[from:i]...), '\\'), i
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			o = append(append(o, value[from:i]...), `\u`...)
			o = hex.AppendEncode(o, []byte{byte(r >> 8), byte(r)})
			from = i + n
		}
	}
	return append(append(o, value[from:]...), '"')
}

// optional appends a member unless its value is empty.
func (o object) optional(name, value string) object {
	if value == "" {
		return o
	}
	return o.field(name, value)
}

// set appends the members that name the event's set, or its coding if it has no set.
func (o object) set(ev *iso2022.Event) object {
	if ev.Set == nil {
		return o.optional("set", ev.Coding)
	}
	return o.field("set", ev.Set.Name()).optional("set_title", ev.Set.Title())
}

// control appends the members that describe a control, whether a standard one or a format's own.
func (o object) control(ev *iso2022.Event) object {
	code := ev.Code
	if own := ev.Control; own != nil {
		o = o.field("acronym", own.Acronym).field("name", own.Name).field("category", controls.Other.String())
		return append(hex.AppendEncode(append(o.optional("text", own.Text).key("params"), '"'), ev.Params), '"')
	}
	o = o.field("acronym", code.Acronym()).field("name", code.Name()).field("category", code.Category().String())
	if rank, ok := code.Separator(); ok {
		o = o.field("specific_acronym", rank.SpecificAcronym()).field("specific_name", rank.SpecificName())
	}
	return o
}

// function appends the acronym of the C1 control that opens a sequence or a string, if there is one.
func (o object) function(code controls.Code) object {
	if !code.IsC1() {
		return o
	}
	return o.field("function", code.Acronym())
}

// shift appends the event's shift and the slot that the shift invokes, if the event is a shift.
func (o object) shift(ev *iso2022.Event) object {
	if ev.Shift == 0 {
		return o
	}
	return o.field("shift", ev.Shift.String()).field("slot", ev.Slot.String())
}

// codingName names the coding system that ev changes to. An empty Coding means the return to ISO 2022.
func codingName(ev *iso2022.Event) string {
	if ev.Coding == "" {
		return "ISO-2022"
	}
	return ev.Coding
}
