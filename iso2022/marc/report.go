package marc

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// This file reports where a record's claims about its coding are false, or cannot be made true.

// reportPlan adds the problems that p has brought to light.
func (c *converter) reportPlan(p plan) {
	c.problems.add(c.checkUNIMARC(p))
	c.problems.add(c.checkCodings(p))
	c.problems.add(c.checkEscapesInUTF8())
	isReadAsMARC8 := func(f field) bool { return f.isLegacy && isMARC8(p.legacy.profile) }
	readsMARC8 := slices.ContainsFunc(c.record.fields, isReadAsMARC8)
	if !p.isInTarget && (readsMARC8 || c.encoder != nil) {
		c.problems.add(c.record.checkDefaultSets())
	}
}

// checkUNIMARC returns an error if a UNIMARC record's field 100 does not name the old coding, or cannot name the new.
func (c *converter) checkUNIMARC(p plan) error {
	switch {
	case isMARC8(c.options.From) && c.record.looksLikeUNIMARC():
		return ErrUNIMARC
	case !p.isUNIMARC || p.isInTarget:
		return nil
	case c.encoder != nil:
		return errors.New("it is UNIMARC, whose field 100 cannot name MARC-8")
	case p.found.legacy == nil:
		return nil
	case p.lacksSets && strings.Trim(p.setCodes, blanks) != "":
		return fmt.Errorf("its field 100 has the codes %q, which name unknown sets, so it is read as ISO 5426",
			strings.TrimRight(p.setCodes, blanks))
	case p.lacksSets:
		return errors.New("it has no field 100 that names its sets, and is read as ISO 5426")
	case p.setCodes == "" && c.unimarc == nil:
		return errors.New("it looks like UNIMARC, but has no codes in field 100, so nothing marks it as UTF-8")
	}
	return nil
}

// checkCodings returns an error if a field is not, or may not be, in the coding that the record names.
func (c *converter) checkCodings(p plan) error {
	// Field 100 is so often out of date that a report of UTF-8 under the label unimarc would be noise.
	expectsLegacy := !p.saysUTF8 && c.from != nil && c.unimarc == nil
	switch found := p.found; {
	case found.legacy != nil && found.utf8 != nil:
		return fmt.Errorf("it mixes codings: field %q is read as UTF-8, and field %q as %v",
			found.utf8, found.legacy, p.legacy.profile)
	case found.legacy != nil && p.saysUTF8:
		return fmt.Errorf("it says UTF-8, but field %q is not, and is read as %v", found.legacy, p.legacy.profile)
	case found.doubtful != nil:
		return fmt.Errorf("field %q is read as %v, but may be UTF-8", found.doubtful, p.legacy.profile)
	case found.utf8 != nil && expectsLegacy:
		return fmt.Errorf("it should be in %v, but it holds UTF-8 and is read so", p.legacy.profile)
	}
	return nil
}

// checkEscapesInUTF8 returns an error if a field that is read as UTF-8 has an ESC, which means nothing there.
func (c *converter) checkEscapesInUTF8() error {
	for _, f := range c.record.fields {
		switch {
		case f.isLegacy || bytes.IndexByte(f.data, escape) < 0:
			continue
		case c.marc8.designates(f.data):
			const reason = "field %q is read as UTF-8, but has escape sequences of MARC-8, which are not obeyed"
			return fmt.Errorf(reason, f.tag)
		case f.shape.bad == 0: // A field with bad bytes goes through a decoder, which reports each ESC.
			return fmt.Errorf("field %q is read as UTF-8, and has a stray ESC, which is kept", f.tag)
		}
	}
	return nil
}

// usualDefaults has the spellings of ASCII and of ANSEL in the subfields $a and $b of field 066.
var usualDefaults = map[byte][]string{
	'a': {"", "(B", ",B", "B", "s"},
	'b': {"", ")!E", "-!E", "!E", ")E", "-E", "E"},
}

// checkDefaultSets returns an error if field 066 names a default set other than the usual two of MARC-8. Such a set
// is not obeyed, because nothing says which fields it applies to: field 066 itself and the other coded fields are
// in ASCII.
func (r *record) checkDefaultSets() error {
	f := r.find("066")
	if f == nil {
		return nil
	}
	for _, code := range []byte("ab") {
		name := strings.Trim(string(subfield(f.data, code)), " \x1b")
		if !slices.Contains(usualDefaults[code], name) {
			return fmt.Errorf("field \"066\" names %.8q as a default set, which is not obeyed: "+
				"each subfield starts in ASCII and ANSEL", name)
		}
	}
	return nil
}
