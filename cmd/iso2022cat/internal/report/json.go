// Package report writes events and code tables for programs and for people.
package report

import (
	"encoding/hex"
	"strconv"
	"unicode"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// AppendJSON appends ev as one line of JSON, with a "file" field unless file is empty.
func AppendJSON(dst []byte, file string, ev *iso2022.Event) []byte {
	o := object(strconv.AppendInt(append(dst, `{"offset":`...), ev.Offset, 10))
	o = strconv.AppendInt(o.key("length"), int64(len(ev.Raw)), 10)
	o = o.optional("kind", ev.Kind.String()).optional("file", file)
	if ev.Kind != iso2022.KindText {
		o = append(hex.AppendEncode(append(o.key("bytes"), '"'), ev.Raw), '"')
	}
	switch ev.Kind {
	case iso2022.KindText:
		o = o.field("text", string(ev.Text)).set(ev)
	case iso2022.KindControl:
		o = o.control(ev).shift(ev)
	case iso2022.KindShift:
		o = o.shift(ev)
	case iso2022.KindDesignation:
		o = o.field("slot", ev.Slot.String()).set(ev)
	case iso2022.KindCoding:
		o = o.field("coding", codingName(ev))
	case iso2022.KindEscape, iso2022.KindSequence:
		o = o.field("content", string(ev.Text)).function(ev.Code)
	case iso2022.KindString:
		o = o.field("content", string(ev.Text)).function(ev.Code)
		o = strconv.AppendBool(o.key("first"), ev.First)
		o = strconv.AppendBool(o.key("last"), ev.Last)
	case iso2022.KindError:
		o = o.field("cause", ev.Err.Cause.String()).field("message", ev.Err.Reason()).set(ev)
	}
	if ev.Cell != 0 {
		o = strconv.AppendUint(o.key("cell"), uint64(ev.Cell), 10)
	}
	return append(o, "}\n"...)
}

// object is a JSON object that has its first member and is not yet closed.
type object []byte

func (o object) key(name string) object { return append(append(append(o, `,"`...), name...), `":`...) }

// field escapes every control, so that the line is safe on a terminal.
func (o object) field(name, value string) object {
	o = append(o.key(name), '"')
	for _, r := range value {
		switch {
		case r == '"' || r == '\\':
			o = append(o, '\\', byte(r))
		case unicode.IsControl(r) || r == '\u2028' || r == '\u2029':
			o = hex.AppendEncode(append(o, `\u`...), []byte{byte(r >> 8), byte(r)})
		default:
			o = append(o, string(r)...)
		}
	}
	return append(o, '"')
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
