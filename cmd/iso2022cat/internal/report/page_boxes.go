package report

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
)

// box is a part of a page that shows one function, or some characters of one set.
type box struct {
	class, id string
	caption   string // above the bytes
	meaning   string // below the bytes
	takesMore bool   // whether the next event joins the box, if its box is equal
}

// boxFor returns the box of an event, and counts the event in the legend or among the faults.
func (p *Page) boxFor(ev *iso2022.Event) box {
	switch {
	case ev.Kind == iso2022.KindText:
		return p.boxForText(ev)
	case ev.Kind == iso2022.KindError:
		p.faults = append(p.faults, fault{ev.Offset, ev.Err.Reason()})
		number := strconv.Itoa(len(p.faults))
		return box{class: "fault", id: "F" + number, caption: "✖ fault " + number, meaning: ev.Err.Reason()}
	case ev.Kind == iso2022.KindSkipped:
		return box{class: "fault", caption: "✖ skipped", takesMore: true}
	case ev.Kind == iso2022.KindString:
		return box{class: "control", caption: ev.Code.Acronym() + " string", takesMore: true}
	case ev.Kind == iso2022.KindDesignation:
		return box{class: "change", caption: "designate " + ev.Slot.String(), meaning: designated(ev)}
	case ev.Kind == iso2022.KindControlSet:
		area, name := designatedControls(ev)
		return box{class: "change", caption: "designate " + area, meaning: name}
	case ev.Kind == iso2022.KindAnnouncer:
		return box{class: "control", caption: "announcer", meaning: announced(ev)}
	case ev.Shift != 0 && ev.Kind == iso2022.KindControl:
		return box{class: "change", caption: ev.Code.Acronym() + ", " + ev.Code.Name(), meaning: invocationOf(ev)}
	case ev.Shift != 0:
		return box{class: "change", caption: ev.Shift.String(), meaning: invocationOf(ev)}
	case ev.Control != nil:
		return box{class: "control", caption: ev.Control.Acronym, meaning: ev.Control.Name}
	case ev.Kind == iso2022.KindControl:
		return box{class: "control", caption: ev.Code.Acronym(), meaning: ev.Code.Name()}
	case ev.Kind == iso2022.KindCoding:
		return box{class: "change", caption: "coding", meaning: meaningOf(ev)}
	}
	if f, params, isKnown := nameOfFunction(ev); isKnown {
		return box{class: "control", caption: strings.TrimSpace(f.acronym + " " + params), meaning: f.name}
	}
	return box{class: "control", caption: ev.Kind.String(), meaning: meaningOf(ev)}
}

// boxForText returns the box of one character. The event names only the set of the base letter, so the marks that
// are coded before that letter are looked up here.
func (p *Page) boxForText(ev *iso2022.Event) box {
	base := p.legend.entryFor(ev.Set, ev.Coding)
	b, rest := box{class: base.class, caption: base.shortName, takesMore: true}, ev.Raw
	for ; ev.Set != nil && len(rest) > ev.Set.Width(); rest = rest[1:] {
		set := p.slots.setOfMark(rest[0])
		if set == nil {
			break
		}
		marks := p.legend.entryFor(set, "")
		marks.bytes++
		if marks != base {
			b.class, b.caption = marks.class, marks.shortName+" + "+base.shortName
		}
	}
	base.bytes += len(rest)
	return b
}

// designated names the set of a designation briefly, since the table below it and the legend say more.
func designated(ev *iso2022.Event) string {
	if ev.Set != nil {
		return ev.Set.Name()
	}
	return setOf(ev)
}

func (p *Page) startBox(b box) {
	p.endBox()
	fmt.Fprintf(p.out, `<div class="box %s"`, b.class)
	if b.id != "" {
		fmt.Fprintf(p.out, ` id="%s"`, b.id)
	}
	fmt.Fprintf(p.out, `><b>%s</b><div class="cells">`, escaped(b.caption))
	p.openBox = b
}

// writeCell writes an event's bytes, with its text under them if it has any to show.
func (p *Page) writeCell(ev *iso2022.Event) {
	fmt.Fprintf(p.out, `<span title="offset %d"><code>% X</code>`, ev.Offset, ev.Raw)
	if ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindString {
		if text, isName := visibleForm(string(ev.Text)); isName {
			fmt.Fprintf(p.out, `<bdi class="name">%s</bdi>`, text)
		} else {
			fmt.Fprintf(p.out, `<bdi>%s</bdi>`, escaped(text))
		}
	}
	_, _ = p.out.WriteString("</span>")
}

// visibleForm returns a character as it is, on a dotted circle if it is a mark, or by name if it cannot be seen.
func visibleForm(text string) (form string, isName bool) {
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case text == " ":
		return "SP", true
	case text != "" && (!unicode.IsGraphic(first) || unicode.IsSpace(first)):
		return fmt.Sprintf("%U", first), true
	case unicode.IsMark(first):
		return "◌" + text, false
	}
	return text, false
}

func (p *Page) endBox() { p.endBoxWith("") }

// endBoxWith ends the open box, if there is one, with some markup at its foot.
func (p *Page) endBoxWith(foot string) {
	if p.openBox.class == "" {
		return
	}
	_, _ = p.out.WriteString("</div>")
	if p.openBox.meaning != "" {
		fmt.Fprintf(p.out, `<span class="what">%s</span>`, escaped(p.openBox.meaning))
	}
	_, _ = p.out.WriteString(foot + "</div>")
	p.openBox = box{}
}
