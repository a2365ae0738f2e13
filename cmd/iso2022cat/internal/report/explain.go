package report

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// shownBytes is how many bytes of an event a line shows, in hexadecimal and again as column/row.
const shownBytes = 5

// AppendExplanation appends one line that explains ev to a person. The line has four aligned columns: the offset,
// the bytes in hexadecimal, the bytes in column/row notation, and their meaning.
func AppendExplanation(dst []byte, ev *iso2022.Event, colored bool) []byte {
	var hex, notation []string
	for i, b := range ev.Raw[:min(len(ev.Raw), shownBytes)] {
		hex = append(hex, fmt.Sprintf("%02X", b))
		if code := controls.Code(b); code == controls.ESC && i == 0 {
			notation = append(notation, code.Acronym())
		} else {
			notation = append(notation, code.Position().String())
		}
	}
	if len(ev.Raw) > shownBytes {
		hex, notation = append(hex, ".."), append(notation, "..")
	}
	meaning := meaningOf(ev)
	if ev.Cell != 0 {
		meaning += fmt.Sprintf(" (cell %X)", uint32(ev.Cell))
	}
	if colored {
		meaning = "\x1b[" + colorOf(ev) + "m" + meaning + "\x1b[0m"
	}
	return fmt.Appendf(dst, "%8d  %-*s  %-*s  %s\n", ev.Offset,
		3*shownBytes+2, strings.Join(hex, " "), 6*shownBytes+2, strings.Join(notation, " "), meaning)
}

// colorOf returns the SGR parameters for an event: green for text, bold red for a fault, cyan for a change in how
// bytes are read, and yellow for all else.
func colorOf(ev *iso2022.Event) string {
	switch {
	case ev.Kind == iso2022.KindText:
		return "32"
	case ev.Kind == iso2022.KindError || ev.Kind == iso2022.KindSkipped:
		return "1;31"
	case ev.Kind == iso2022.KindDesignation, ev.Kind == iso2022.KindControlSet, ev.Kind == iso2022.KindCoding,
		ev.Shift != 0:
		return "36"
	}
	return "33"
}

// meaningOf says in words what an event does.
func meaningOf(ev *iso2022.Event) string {
	switch ev.Kind {
	case iso2022.KindText:
		return "text in " + setOf(ev) + ": " + strconv.Quote(string(ev.Text))
	case iso2022.KindControl:
		if own := ev.Control; own != nil {
			return strings.TrimSuffix(fmt.Sprintf("%s, %s: % X", own.Acronym, own.Name, ev.Params), ": ")
		}
		meaning := ev.Code.Acronym() + ", " + ev.Code.Name()
		if rank, ok := ev.Code.Separator(); ok {
			meaning += " or " + rank.SpecificName()
		}
		meaning += " (" + ev.Code.Category().String() + ")"
		if ev.Shift != 0 {
			meaning += ": " + invocationOf(ev)
		}
		return meaning
	case iso2022.KindShift:
		return ev.Shift.String() + ": " + invocationOf(ev)
	case iso2022.KindDesignation:
		return "designate " + ev.Slot.String() + ": " + setOf(ev)
	case iso2022.KindControlSet:
		area, name := designatedControls(ev)
		return "designate " + area + ": " + name
	case iso2022.KindAnnouncer:
		return "announce: " + announced(ev)
	case iso2022.KindRevision:
		return "revision of the next set"
	case iso2022.KindCoding:
		return "read on in " + codingName(ev)
	case iso2022.KindEscape:
		if ev.Code.IsC1() {
			return ev.Code.Acronym() + ", " + ev.Code.Name()
		}
		return "escape sequence " + strconv.Quote(string(ev.Text[1:]))
	case iso2022.KindSequence:
		meaning := "control sequence " + strconv.Quote(string(ev.Text[2:]))
		if seq, ok := controls.ParseSequence(ev.Text); ok {
			if f, isKnown := directionNames[keyOf(seq)]; isKnown {
				meaning += ": " + f.acronym + ", " + f.name
			}
		}
		return meaning
	case iso2022.KindString:
		return ev.Code.Acronym() + " string " + strconv.Quote(string(ev.Text))
	case iso2022.KindPartial:
		return "start of what is completed below"
	case iso2022.KindError:
		return "fault: " + ev.Err.Reason()
	}
	return "skipped with the fault above"
}

// setOf names the set or the coding that an event designates or was read in.
func setOf(ev *iso2022.Event) string {
	switch {
	case ev.Set != nil:
		return ev.Set.String()
	case ev.Coding != "":
		return ev.Coding
	case bytes.HasSuffix(ev.Raw, []byte("~")):
		return "the empty set"
	}
	return "an unknown set"
}

// invocationOf says in words what the shift of an event does.
func invocationOf(ev *iso2022.Event) string {
	switch {
	case ev.Shift >= iso2022.SS2:
		return "invoke " + ev.Slot.String() + " for one character"
	case ev.Shift >= iso2022.LS1R:
		return "invoke " + ev.Slot.String() + " into GR"
	}
	return "invoke " + ev.Slot.String() + " into GL"
}
