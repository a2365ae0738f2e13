package marc

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// plan works out how the current record is read, and reports where the record's own claims are false. It marks each
// field that is in the legacy coding, and names the new coding in the leader or in field 100. It returns the decoder
// of the legacy coding, and reports whether the record has to be written anew.
func (c *converter) plan() (legacy *decoder, isRewritten bool) {
	r := &c.record
	followsUNIMARC := c.unimarc != nil || r.looksLikeUNIMARC()
	if followsUNIMARC && isMARC8(c.options.From) {
		c.problems.add(ErrUNIMARC)
		followsUNIMARC = false
	}
	var setCodes []byte
	saysUTF8 := r.leader[codingAt] == 'a'
	if followsUNIMARC {
		setCodes = r.setCodes()
		saysUTF8 = bytes.HasPrefix(setCodes, []byte(unicodeSets[:2]))
	}

	legacy, namesSets := c.from, true
	switch {
	case c.unimarc != nil:
		legacy, namesSets = c.unimarcDecoder(string(setCodes))
	case legacy == nil && c.encoder != nil && !saysUTF8:
		legacy = c.marc8 // The record says that it is already in the target coding.
	}
	found := r.chooseCodings(legacy, saysUTF8)
	if !namesSets && found.legacy != nil {
		c.problems.add(errNoSets)
	}
	c.reportCodings(found, legacy, saysUTF8)

	usesLegacy := slices.ContainsFunc(r.fields, func(f field) bool { return f.isLegacy })
	isAllLegacy := !slices.ContainsFunc(r.fields, func(f field) bool { return !f.isLegacy })
	hasFaults := slices.ContainsFunc(r.fields, func(f field) bool { return f.shape.strays > 0 })
	switch {
	case c.encoder != nil && !saysUTF8 && isAllLegacy && isMARC8(legacy.profile):
		return legacy, false
	case c.encoder != nil:
		r.leader[codingAt] = ' '
		if followsUNIMARC {
			c.problems.add(errUNIMARCInMARC8)
		}
	case c.from == nil && !hasFaults, saysUTF8 && !followsUNIMARC && !usesLegacy && !hasFaults:
		return legacy, false
	case followsUNIMARC:
		r.markUNIMARCAsUnicode()
	default:
		r.leader[codingAt] = 'a'
	}
	if c.encoder != nil || usesLegacy && isMARC8(legacy.profile) {
		c.problems.add(r.checkDefaultSets())
	}
	return legacy, true
}

var errUNIMARCInMARC8 = errors.New("it is UNIMARC, whose field 100 cannot name MARC-8")

// reportCodings reports the fields that are not in the coding that the record names.
func (c *converter) reportCodings(found codings, legacy *decoder, saysUTF8 bool) {
	switch {
	case found.legacy != nil && found.utf8 != nil:
		c.problems.add(fmt.Errorf("it mixes codings: field %q is read as UTF-8, and field %q as %v", found.utf8, found.legacy, legacy.profile))
	case found.legacy != nil && saysUTF8:
		c.problems.add(fmt.Errorf("it says UTF-8, but field %q is not, and is read as %v", found.legacy, legacy.profile))
	case found.utf8 == nil || saysUTF8 || c.from == nil:
	case c.unimarc == nil: // Field 100 is so often out of date that a report under the label unimarc would be noise.
		c.problems.add(fmt.Errorf("it should be in %v, but it holds UTF-8 and is read so", legacy.profile))
	}
	for _, f := range c.record.fields {
		if !f.isLegacy && c.marc8.designates(f.data) {
			c.problems.add(fmt.Errorf("field %q is read as UTF-8, but has escape sequences of MARC-8, which are not obeyed", f.tag))
			break
		}
	}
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
			return fmt.Errorf("field \"066\" names %.8q as a default set, which is not obeyed: each subfield starts in ASCII and ANSEL", name)
		}
	}
	return nil
}
