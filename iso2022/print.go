package iso2022

import (
	"cmp"
	"log/slog"
	"strconv"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
)

// This file describes events and states to people. They have no MarshalText, because encoding/json would then write
// the description in place of an event's fields.

// String describes e in one short line, such as
//
//	text@3 "日本" ISO-IR-168
//
// The line has the kind, the offset, and the fields that matter for the kind. Input is always quoted, and is cut
// short if it is long, so the line is safe to print. The form of the line may change.
func (e Event) String() string {
	line := cmp.Or(e.Kind.String(), "event") + "@" + strconv.FormatInt(e.Offset, 10)
	for _, word := range e.words() {
		if word != "" {
			line += " " + word
		}
	}
	return line
}

// LogValue makes every handler of log/slog write the line that [Event.String] returns.
func (e Event) LogValue() slog.Value { return slog.StringValue(e.String()) }

// words returns the parts of e's description that follow the offset. Some of them may be empty.
func (e *Event) words() []string {
	switch {
	case e.Kind == KindText:
		return []string{quoteStart(e.Text), cmp.Or(e.Coding, nameOfSet(e.Set))}
	case e.Kind == KindError && e.Err != nil:
		return []string{quoteStart(e.Raw), e.Err.Reason()}
	case e.Control != nil:
		return []string{e.Control.Acronym, quoteStart(e.Params)}
	case e.Kind == KindControl:
		return []string{e.Code.String()}
	case e.Kind == KindShift:
		return []string{e.Shift.String()}
	case e.Kind == KindDesignation:
		return []string{quoteStart(e.Raw), e.Slot.String() + "=" + cmp.Or(nameOfSet(e.Set), "none")}
	case e.Kind == KindString:
		return []string{e.Code.String(), quoteStart(e.Raw), wordIf(e.First, "first"), wordIf(e.Last, "last")}
	}
	return []string{quoteStart(e.Raw), e.Coding}
}

// String describes s in one short line, such as
//
//	state@3 G0=ISO-IR-168 GL=G0 GR=G1
//
// The line has the offset, the slots that are not empty and the shifts. It has the final bytes of the sets of
// controls, the coding, a single shift and the word "pending" if they apply. The form of the line may change, so
// store a state with [State.MarshalBinary].
func (s State) String() string {
	if s.owner == "" {
		return "no state"
	}
	line := "state@" + strconv.FormatInt(s.offset, 10)
	for slot, t := range s.slots {
		if t != nil {
			line += " " + Slot(slot).String() + "=" + cmp.Or(nameOfSet(t.GraphicSet()), "unknown")
		}
	}
	return line + " GL=" + s.gl.String() + " GR=" + s.gr.String() +
		wordIf(s.controlSets.c0 != 0, " C0="+string(s.controlSets.c0)) +
		wordIf(s.controlSets.c1 != 0, " C1="+string(s.controlSets.c1)) +
		wordIf(s.Coding() != "", " coding="+s.Coding()) +
		wordIf(s.SingleShift() != nil, " single-shift="+nameOfSet(s.SingleShift())) +
		wordIf(s.Pending(), " pending")
}

// LogValue makes every handler of log/slog write the line that [State.String] returns.
func (s State) LogValue() slog.Value { return slog.StringValue(s.String()) }

// quoteStart returns the start of data in quotes, followed by "..." if data has more. It returns "" if data is empty.
func quoteStart(data []byte) string {
	const mostCharacters = 32
	n := 0
	for range mostCharacters {
		_, size := utf8.DecodeRune(data[n:])
		n += size
	}
	return wordIf(n > 0, strconv.Quote(string(data[:n]))) + wordIf(n < len(data), "...")
}

// nameOfSet returns the name of a set, or "" if set is nil.
func nameOfSet(set *graphicsets.Set) string {
	if set == nil {
		return ""
	}
	return set.Name()
}

// wordIf returns word if it is wanted, and otherwise "".
func wordIf(isWanted bool, word string) string {
	if !isWanted {
		return ""
	}
	return word
}
