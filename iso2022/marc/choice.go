package marc

import "unicode/utf8"

// This file decides, field by field, between UTF-8 and the legacy coding. Validity alone cannot decide. A field of
// UTF-8 may have a damaged byte, and a short word in a code page may be valid UTF-8 by chance.

// shape says how well some bytes fit UTF-8.
type shape struct {
	sound  int // the number of valid characters beyond ASCII
	strays int // the number of invalid bytes, of which a character that is cut short counts as one
	// evidence says how unlikely the valid characters are to be there by chance. It counts their continuation
	// bytes, and adds more for each accented letter beside a small letter of ASCII.
	evidence int
}

func shapeOf(data []byte) (s shape) {
	isSmallLetter := func(at int) bool { return 0 <= at && at < len(data) && 'a' <= data[at] && data[at] <= 'z' }
	for at := 0; at < len(data); {
		r, n := utf8.DecodeRune(data[at:])
		switch {
		case n > 1:
			s.sound, s.evidence = s.sound+1, s.evidence+n-1
			// The letter after a subfield mark is the subfield's code, and no part of the word.
			followsLetter := isSmallLetter(at-1) && (at < 2 || data[at-2] != subfieldMark)
			if 'À' <= r && r <= 'ž' && (followsLetter || isSmallLetter(at+n)) {
				s.evidence += smallOddity
			}
		case r == utf8.RuneError:
			s.strays++
			for at+n < len(data) && !utf8.FullRune(data[at:at+n+1]) {
				n++
			}
		}
		at += n
	}
	return s
}

// codings has the tag of the first field that is found to be in each coding, or nil. A field of plain ASCII
// counts for neither coding.
type codings struct{ utf8, legacy []byte }

// clearLead is the lead at which a field is taken for UTF-8 whatever the other fields are. One continuation byte
// together with one small oddity in the legacy reading, as in Â©, just reaches it.
const clearLead = 1 + smallOddity

// chooseCodings sets isLegacy for each field. legacy is nil if every field has to be read as UTF-8.
func (r *record) chooseCodings(legacy *decoder, saysUTF8 bool) (found codings) {
	isDoubted := !saysUTF8
	for i := range r.fields {
		f := &r.fields[i]
		f.shape = shapeOf(f.data)
		f.designates = legacy != nil && legacy.designates(f.data)
		isDoubted = isDoubted || f.shape.strays > 0 || f.designates && f.shape.sound == 0
	}
	if legacy == nil || !isDoubted {
		return found
	}

	clearlyUTF8, clearlyLegacy := 0, 0
	for i := range r.fields {
		f := &r.fields[i]
		if f.isPlain() {
			continue
		}
		f.lead = leadOfUTF8(f, legacy)
		switch {
		case f.lead >= clearLead:
			clearlyUTF8++
		case f.shape.strays > 0 || f.shape.sound == 0:
			clearlyLegacy++
		}
	}
	for i := range r.fields {
		f := &r.fields[i]
		if f.isPlain() {
			continue
		}
		// A valid field that is not clear by itself goes with the clear fields.
		joinsUTF8 := f.shape.strays == 0 && clearlyUTF8 > 0 && (clearlyLegacy == 0 || f.lead > 0 && clearlyUTF8 >= clearlyLegacy)
		f.isLegacy = f.lead < clearLead && !joinsUTF8
		if f.isLegacy && found.legacy == nil {
			found.legacy = f.tag
		}
		if !f.isLegacy && found.utf8 == nil {
			found.utf8 = f.tag
		}
	}
	// The choice matters even for plain ASCII, because it may have references or national letters.
	for i := range r.fields {
		if f := &r.fields[i]; f.isPlain() {
			f.isLegacy = found.utf8 == nil
		}
	}
	return found
}

// isPlain reports whether f has only ASCII, with no designation.
func (f *field) isPlain() bool { return f.shape == shape{} && !f.designates }

// leadOfUTF8 returns how much better f reads as UTF-8 than in the legacy coding. The lead is 0 or less if the
// legacy coding is at least as good.
func leadOfUTF8(f *field, legacy *decoder) int {
	switch s := f.shape; {
	case s.sound == 0 || s.strays > 2*s.sound:
		return 0
	case s.strays == 0 && !f.designates && legacy.isForRecords():
		// Such a coding puts an accent before an ASCII letter, which is never valid UTF-8.
		return clearLead
	}
	asUTF8, asLegacy := oddityOf(f.data), oddityOf(legacy.try(f.data))
	// The first stray is free, because one damaged place says nothing against the rest of the field.
	return f.shape.evidence + asLegacy - asUTF8 - smallOddity*max(f.shape.strays-1, 0)
}
