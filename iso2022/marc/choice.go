package marc

// This file decides, field by field, between UTF-8 and the legacy coding. Validity alone cannot decide. A field of
// UTF-8 may have a damaged byte, and a short word in a code page may be valid UTF-8 by chance. So a field is read
// both ways, and gets a margin that says how much better it reads as UTF-8.

const (
	// clearMargin is the margin at which one reading clearly wins. For example, C2 A9 is © in UTF-8, which earns 1
	// for its continuation byte. In Latin-1 it is Â©, where a symbol touches a letter, which earns UTF-8 another
	// smallOddity. So © just reaches the margin. D0 9E is О in UTF-8 and Рћ in windows-1251. Neither reading is
	// odd, so the margin is only 1, and the record's other fields decide.
	clearMargin = 1 + smallOddity
	// overwhelmingMargin is the margin that a field with bad bytes needs if nothing else in the record suggests
	// UTF-8. Words in CP866 and Big5 reach clearMargin by chance, but hardly ever this one.
	overwhelmingMargin = 4 * clearMargin
)

// codings is what chooseCodings has found. Each member is the tag of the first such field, or nil. A field of plain
// ASCII counts for none of them.
type codings struct {
	utf8, legacy []byte
	doubtful     []byte // a field that is read in the legacy coding, although it may well be UTF-8
}

// tally sums up what the fields of a record say when each is judged alone.
type tally struct {
	utf8   int // the number of valid fields that reach clearMargin
	legacy int // the number of fields that cannot be UTF-8, or have bad bytes and do not reach clearMargin
	margin int // the sum of the margins of the valid fields
	// legacyIsOdd is set if a valid field that misses clearMargin has some oddity in the legacy coding too.
	legacyIsOdd bool
}

// chooseCodings sets isLegacy for each field. legacy is nil if every field has to be read as UTF-8.
func (r *record) chooseCodings(legacy *decoder, saysUTF8 bool) (found codings) {
	isBelieved := saysUTF8
	for i := range r.fields {
		f := &r.fields[i]
		f.shape = shapeOf(f.data)
		f.designates = legacy != nil && legacy.designates(f.data)
		isBelieved = isBelieved && (f.isPlain() || f.isValidUTF8())
	}
	if legacy == nil || isBelieved {
		return found
	}
	t := r.weigh(legacy)
	for i := range r.fields {
		f := &r.fields[i]
		if f.isPlain() {
			continue
		}
		f.isLegacy = !t.favoursUTF8(f, saysUTF8)
		if f.isLegacy && found.legacy == nil {
			found.legacy = f.tag
		}
		if !f.isLegacy && found.utf8 == nil {
			found.utf8 = f.tag
		}
		if f.isLegacy && found.doubtful == nil && t.leavesDoubt() {
			found.doubtful = f.tag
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

// isValidUTF8 reports whether f is valid UTF-8 with more than ASCII in it.
func (f *field) isValidUTF8() bool { return f.shape.sound > 0 && f.shape.bad == 0 }

// weigh sets the margin of each field, and returns their tally.
func (r *record) weigh(legacy *decoder) (t tally) {
	for i := range r.fields {
		f := &r.fields[i]
		if f.isPlain() {
			continue
		}
		f.margin = marginOfUTF8(f, legacy)
		if f.isValidUTF8() {
			t.margin += f.margin
			t.legacyIsOdd = t.legacyIsOdd || (f.margin < clearMargin && oddityOf(legacy.try(f.data)) > 0)
		}
		switch isClear := f.margin >= clearMargin; {
		case isClear && f.isValidUTF8():
			t.utf8++
		case !isClear && !f.isValidUTF8():
			t.legacy++
		}
	}
	return t
}

// favoursUTF8 reports whether f, which is not plain, is read as UTF-8 in a record with this tally.
func (t tally) favoursUTF8(f *field, saysUTF8 bool) bool {
	recordIsUTF8 := t.legacy == 0 && (t.utf8 > 0 || t.margin >= clearMargin)
	switch {
	case f.isValidUTF8():
		mostFieldsAreUTF8 := t.utf8 > 0 && t.utf8 >= t.legacy
		return f.margin >= clearMargin || recordIsUTF8 || (f.margin > 0 && mostFieldsAreUTF8)
	case recordIsUTF8 || t.utf8 > 0 || (saysUTF8 && t.legacy == 0):
		return f.margin >= clearMargin
	}
	return f.margin >= overwhelmingMargin
}

// leavesDoubt reports whether nothing in the record speaks clearly for the legacy coding.
func (t tally) leavesDoubt() bool {
	return t.legacy == 0 && (t.margin > -clearMargin || t.legacyIsOdd)
}

// marginOfUTF8 returns how much better f reads as UTF-8 than in the legacy coding. The margin is 0 or less if the
// legacy coding is at least as good.
func marginOfUTF8(f *field, legacy *decoder) int {
	switch s := f.shape; {
	case s.sound == 0 || s.bad > 2*s.sound:
		return 0
	case s.bad == 0 && !f.designates && legacy.isForRecords():
		// Such a coding puts an accent before an ASCII letter, which is never valid UTF-8.
		return clearMargin
	}
	asUTF8, asLegacy := oddityOf(f.data), oddityOf(legacy.try(f.data))
	// The first bad byte is free, because one damaged place says nothing against the rest of the field.
	return f.shape.evidence + asLegacy - asUTF8 - smallOddity*max(f.shape.bad-1, 0)
}
