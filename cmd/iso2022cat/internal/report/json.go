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

// JSON writes events as lines of JSON. It remembers the members that recur.
type JSON struct {
	// File, unless empty, is a member of each line.
	File string

	tails [0x100]tail // by a hash
}

// tail is the members of a line after its length or, for text, after the text.
type tail struct {
	of   eventKey
	json []byte
}

// eventKey has all that the tail of a short event depends on.
type eventKey struct {
	raw   uint64 // up to seven bytes, after a 1
	set   *graphicsets.Set
	own   *iso2022.Control
	kind  iso2022.Kind
	code  controls.Code
	shift iso2022.Shift
}

// Append appends ev as one line.
func (j *JSON) Append(dst []byte, ev *iso2022.Event) []byte {
	o := object(strconv.AppendInt(append(dst, `{"offset":`...), ev.Offset, 10))
	o = strconv.AppendInt(append(o, `,"length":`...), int64(len(ev.Raw)), 10)
	key := eventKey{raw: 1, set: ev.Set, kind: ev.Kind, code: ev.Code, shift: ev.Shift, own: ev.Control}
	switch {
	case ev.Cell != 0:
		return j.appendTail(o, ev)
	case ev.Kind == iso2022.KindText:
		if o = appendString(append(j.appendKind(o, ev), `,"text":`...), ev.Text); ev.Set == nil {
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
	t := &j.tails[hash*0x9E3779B97F4A7C15>>56]
	if t.of != key && ev.Kind == iso2022.KindText {
		t.of, t.json = key, append(object(t.json[:0]).set(ev), "}\n"...)
	} else if t.of != key {
		t.of, t.json = key, j.appendTail(t.json[:0], ev)
	}
	return append(o, t.json...)
}

func dependsOnlyOnKey(ev *iso2022.Event) bool {
	switch ev.Kind {
	case iso2022.KindControl, iso2022.KindDesignation, iso2022.KindShift:
		return true
	case iso2022.KindSequence:
		return bytes.Equal(ev.Raw, ev.Text) // and not the rest of one that a control interrupted
	case iso2022.KindError:
		return ev.Err.Cause == iso2022.Unassigned && ev.Set != nil
	}
	return false
}

func (j *JSON) appendKind(o object, ev *iso2022.Event) object {
	return o.word("kind", ev.Kind.String()).optional("file", j.File)
}

// appendTail appends all that comes after the length.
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

func (o object) key(name string) object { return append(append(append(o, `,"`...), name...), `":`...) }

func (o object) field(name, value string) object { return appendString(o.key(name), value) }

// word is field for a value that is known to need no escape.
func (o object) word(name, value string) object {
	return append(append(append(o.key(name), '"'), value...), '"')
}

// mayNeedEscape marks the bytes with which such a character starts.
var mayNeedEscape = func() (marks [0x100]bool) {
	for b := range marks {
		marks[b] = b < ' ' || b == '"' || b == '\\' || b == 0x7F || b == 0xC2 || b == 0xE2
	}
	return marks
}()

// appendString escapes every control, so that the line is safe on a terminal. value is UTF-8.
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
			o, from = hex.AppendEncode(append(append(o, value[from:i]...), `\u`...), []byte{byte(r >> 8), byte(r)}), i+n
		}
	}
	return append(append(o, value[from:]...), '"')
}

func (o object) optional(name, value string) object {
	if value == "" {
		return o
	}
	return o.field(name, value)
}

func (o object) set(ev *iso2022.Event) object {
	if ev.Set == nil {
		return o.optional("set", ev.Coding)
	}
	return o.field("set", ev.Set.Name()).optional("set_title", ev.Set.Title())
}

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

func (o object) function(code controls.Code) object {
	if !code.IsC1() {
		return o
	}
	return o.field("function", code.Acronym())
}

func (o object) shift(ev *iso2022.Event) object {
	if ev.Shift == 0 {
		return o
	}
	return o.field("shift", ev.Shift.String()).field("slot", ev.Slot.String())
}

func codingName(ev *iso2022.Event) string {
	if ev.Coding == "" {
		return "ISO-2022"
	}
	return ev.Coding
}
