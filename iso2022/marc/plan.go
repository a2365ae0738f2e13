package marc

import (
	"bytes"
	"slices"
)

// plan says how one record is converted. The coding of each field is in the field itself.
type plan struct {
	claims
	found  codings
	legacy *decoder // the decoder of the legacy coding, or nil if there is none
	// lacksSets is set if the legacy coding should come from field 100, which names no sets that can be read.
	lacksSets bool
	// isInTarget is set if the record is already in the target coding, and its leader and field 100 stay as they are.
	isInTarget bool
}

// claims is what a record says of its own coding.
type claims struct {
	isUNIMARC bool   // whether field 100 names the coding, and not the leader
	setCodes  string // the codes in that field
	saysUTF8  bool
}

// plan works out how the current record is converted. It changes no text and reports nothing.
func (c *converter) plan() plan {
	p := plan{claims: c.readClaims(), legacy: c.from}
	switch {
	case c.unimarc != nil:
		p.legacy, p.lacksSets = c.unimarcDecoder(p.setCodes)
	case c.from == nil && c.encoder != nil && !p.saysUTF8:
		p.legacy = c.marc8 // The record says that it is already in the target coding.
	}
	p.found = c.record.chooseCodings(p.legacy, p.saysUTF8)
	p.isInTarget = c.isInTarget(p)
	return p
}

// readClaims returns the claims of the current record. Under the label MARC-8, every record counts as MARC 21.
func (c *converter) readClaims() claims {
	r := &c.record
	if c.unimarc != nil || (!isMARC8(c.options.From) && r.looksLikeUNIMARC()) {
		codes := r.setCodes()
		saysUTF8 := bytes.HasPrefix(codes, []byte(unicodeSets[:2]))
		return claims{isUNIMARC: true, setCodes: string(codes), saysUTF8: saysUTF8}
	}
	return claims{saysUTF8: r.leader[codingAt] == 'a'}
}

// isInTarget works out the member of p that has the same name.
func (c *converter) isInTarget(p plan) bool {
	if c.encoder != nil {
		return !p.saysUTF8 && isMARC8(p.legacy.profile) && p.found.utf8 == nil
	}
	if slices.ContainsFunc(c.record.fields, func(f field) bool { return f.isLegacy || f.shape.bad > 0 }) {
		return false
	}
	// With no legacy coding nothing is converted, so even a record with no mark of UTF-8 is passed on as it is.
	return c.from == nil || (p.saysUTF8 && !p.isUNIMARC)
}

// nameTargetCoding writes the new coding in the leader or in field 100.
func (c *converter) nameTargetCoding(p plan) {
	switch r := &c.record; {
	case c.encoder != nil:
		r.leader[codingAt] = ' '
	case p.isUNIMARC:
		r.markUNIMARCAsUnicode()
	default:
		r.leader[codingAt] = 'a'
	}
}
