package catalog

import (
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// hzFormat returns HZ (RFC 1843). HZ changes G0 between ASCII and GB 2312 as ISO 2022 would, but spells the
// designations as ~} and ~{, so that they pass through any mailer.
func hzFormat() format.Format {
	d := &hzDialect{ascii: builtin.ASCII.Set(), chinese: builtin.GB2312.Set()}
	f := format.Format{Initial: format.OnlyASCII(), Dialect: d, StartMode: hzWatching}
	f.High = format.SevenBit    // High bytes are faults.
	f.NoExtension = true        // ISO 2022's own designations and shifts are not obeyed.
	f.ResetAt = format.LineEnds // Each line starts in ASCII.
	f.Writes = []format.Placement{{Set: d.ascii, Designation: "~}"}, {Set: d.chinese, Designation: "~{"}}
	f.WritingDialect = d
	return f
}

// hzDialect reads and writes the functions that start with a tilde.
type hzDialect struct {
	format.BaseDialect
	ascii, chinese *graphicsets.Set
}

// hzWatching is the only mode of hzDialect. A tilde is a graphic character, so the dialect must be
// offered every character.
const hzWatching = 1

// Offer takes each function that starts with a tilde.
func (d *hzDialect) Offer(m format.Machine, src []byte, atEOF bool) (n int, took bool) {
	if src[0] != '~' {
		return 0, false
	}
	switch rest := string(src[1:min(len(src), 3)]); {
	case (rest == "" || rest == "\r") && !atEOF:
		return table.NeedMore, true
	case strings.HasPrefix(rest, "{"):
		return d.designate(m, d.chinese), true
	case strings.HasPrefix(rest, "}"):
		return d.designate(m, d.ascii), true
	case strings.HasPrefix(rest, "~"):
		m.Emit(format.Event{Kind: format.TextEvent, Set: d.ascii, Char: '~'})
		return 2, true
	case strings.HasPrefix(rest, "\n") || rest == "\r\n": // A tilde joins two lines, so these bytes give no text.
		left, _ := m.Invoked()
		m.Emit(format.Event{Kind: format.TextEvent, Set: left.Set})
		return 2 + strings.IndexByte(rest, '\n'), true
	}
	m.Emit(format.Fault(faults.Malformed, "a tilde starts no function of HZ"))
	return 1, true
}

// designate puts set in G0, and returns the length of the function that designated the set.
func (d *hzDialect) designate(m format.Machine, set *graphicsets.Set) int {
	m.Select(set, nil)
	m.Emit(format.Event{Kind: format.DesignationEvent, Set: set})
	return len("~{")
}

// CanReach allows only a mode.
func (d *hzDialect) CanReach(s *format.DialectState) bool { return s.IsOnlyMode(hzWatching) }

// Write doubles a tilde in the text, so that the tilde starts no function.
func (d *hzDialect) Write(w format.Writer, r rune) format.Verdict {
	if r != '~' {
		return format.LeftToEncoder
	}
	w.PutPrimary("~~")
	return format.Written
}
