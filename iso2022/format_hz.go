package iso2022

import (
	"strings"

	"example.com/iso2022/iso2022/internal/builtin"
)

// hzFormat follows RFC 1843: ISO-2022-CN's idea, with ~{ and ~} in place of escape sequences.
func hzFormat() format {
	f := format{initial: ascii(), reading: reading{high: sevenBit, noExtension: true, resetAt: lineEnds, ownStep: stepTilde, startMode: 1}}
	f.writes = []placement{{set: builtin.ASCII.Set(), designation: "~}"}, {set: builtin.GB2312.Set(), designation: "~{"}}
	f.encodeOwn = func(e *encoder, src []byte, _ bool) outcome {
		if src[0] != '~' {
			return outcome{}
		}
		e.putASCII("~~")
		return outcome{n: 1}
	}
	return f
}

func stepTilde(m *Machine, ev *Event, src []byte, atEOF bool) (n int, took bool) {
	switch rest := string(src[1:min(len(src), 3)]); {
	case src[0] != '~':
		return 0, false
	case (rest == "" || rest == "\r") && !atEOF:
		return needMore, true
	case rest == "":
	case rest[0] == '{' || rest[0] == '}':
		t := m.profile.ascii
		if rest[0] == '{' {
			t = m.profile.sets.Table(m.profile.writes[1].set)
		}
		m.load(G0, t)
		ev.Kind, ev.Set = KindDesignation, t.Set
		return 2, true
	case rest[0] == '~':
		ev.Kind, ev.Set, ev.Text = KindText, m.profile.ascii.Set, src[:1:1]
		return 2, true
	case rest[0] == '\n' || rest == "\r\n": // the line goes on
		ev.Kind, ev.Set = KindText, m.left.Set
		return 2 + strings.IndexByte(rest, '\n'), true
	}
	return m.fail(ev, 1, Malformed, "a tilde starts no function of HZ"), true
}
