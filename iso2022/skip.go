package iso2022

import (
	"slices"

	"example.com/iso2022/iso2022/internal/syntax"
)

// This file keeps offsets right when the caller takes bytes out of the middle of a character or a function.
//
// State.offset counts skipped bytes at once. So while bytes from before the skipped ones are still unread, that offset
// is too large for them. A gap records by how much, and for how long.

// unread describes the bytes that the machine has asked for again, because they do not make a whole event. The caller
// holds those bytes. The zero value means that there are none.
type unread struct {
	length uint16
	sum    uint16 // a hash of the bytes, by which the machine knows them again
}

// gap is a stretch of the stream that the caller has taken from behind some unread bytes.
type gap struct {
	size int64
	end  int64 // the value that State.offset has once the bytes before the gap are read
}

// Skip records that the caller has taken n bytes of the stream for itself, so that later offsets still count from
// the start of the stream.
//
// The bytes may come from inside a character or a function, as a frame's trailer or a Telnet command does. Then give
// the machine the bytes before them, which ends in [ErrNeedMore] or transform.ErrShortSrc. Call Skip, and give the
// unread bytes again, joined to those that follow. The event's Offset is then where its first byte stood, and its Raw
// lacks the skipped bytes.
//
// Skip may also take the unread bytes themselves. The machine assumes so if the next input does not start with those
// bytes, or if it was asked to skip one byte after a lone ESC. If the next input might start with equal bytes by
// chance, call Next with no input first. A [State] does not record that skipped bytes stood inside a character.
//
// Under the labels UTF-16 and UTF-32, a byte-order mark may follow skipped bytes. Under any other label it counts only
// at offset 0.
func (m *Machine) Skip(n int) {
	if !m.isUsable() || n <= 0 {
		return
	}
	// A program that reads keys takes a lone ESC for itself, and the next key often starts with ESC too.
	if n == 1 && m.unread == unreadOf([]byte{syntax.ESC}) {
		m.unread = unread{}
	}
	if m.isAtStart() {
		m.startTextAt(m.state.offset + int64(n))
	}
	// Strict mode's rules about the start of a line or a segment must not count the skipped bytes as text.
	if s := &m.state; m.profile.options.Strict {
		if s.lineStart == s.offset && m.profile.format.Header != "" {
			s.lineStart += int64(n)
		}
		if s.segmentStart == s.offset && s.offset > 0 {
			s.segmentStart += int64(n)
		}
	}
	m.state.offset += int64(n)
	if m.unread.length == 0 {
		return
	}
	gaps := m.scratch().gaps
	for i := range gaps {
		gaps[i].end += int64(n)
	}
	// Gaps at one place are joined, so there are never more gaps than unread bytes.
	if end := m.state.offset + int64(m.unread.length); len(gaps) == 0 || gaps[len(gaps)-1].end != end {
		gaps = append(gaps, gap{end: end})
	}
	gaps[len(gaps)-1].size += int64(n)
	m.gaps, m.hasGaps = gaps, true
}

// leaveUnread records that the caller must give src again. fastEvent knows nothing of unread bytes, so it is turned
// off until the next event.
func (m *Machine) leaveUnread(src []byte) {
	if len(src) > 0 {
		m.unread, m.makesFastEvents = unreadOf(src), false
	}
}

// unreadOf returns the description of src. No event needs as many bytes as would overflow the length.
func unreadOf(src []byte) unread {
	u := unread{length: uint16(len(src))}
	for _, b := range src {
		u.sum = u.sum*263 + uint16(b)
	}
	return u
}

// takeInput is called with each new input, before any of that input is read.
func (m *Machine) takeInput(src []byte) {
	if m.hasGaps {
		m.checkGaps(src)
	}
	m.unread = unread{}
}

// checkGaps forgets the gaps that src is not before. If src does not start with the unread bytes, the caller has
// skipped those bytes too, and so no byte from before a gap is left.
func (m *Machine) checkGaps(src []byte) {
	if m.unread != unreadOf(src[:min(len(src), int(m.unread.length))]) {
		m.forgetUnread()
	}
	m.dropPassedGaps()
}

// dropPassedGaps forgets each gap once the bytes before it are read, so that the fast paths may run again.
func (m *Machine) dropPassedGaps() {
	m.gaps = slices.DeleteFunc(m.gaps, func(g gap) bool { return g.end <= m.state.offset })
	m.hasGaps = len(m.gaps) > 0
}

// nextOffset returns where the next byte of input stood in the stream.
func (m *Machine) nextOffset() int64 {
	offset := m.state.offset
	if m.hasGaps {
		for _, g := range m.gaps {
			offset -= g.size
		}
	}
	return offset
}

// forgetUnread forgets the unread bytes, and the gaps behind them.
func (m *Machine) forgetUnread() {
	if m.hasGaps {
		m.gaps = m.gaps[:0]
	}
	m.unread, m.hasGaps = unread{}, false
}
