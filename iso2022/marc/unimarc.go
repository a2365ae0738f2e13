package marc

import (
	"bytes"
	"errors"
	"strings"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

const (
	blanks      = " #-|"     // Catalogues write a blank in field 100 in any of these ways.
	dateLength  = 8          // Field 100 starts with the date on which the record was made.
	setsLength  = 8          // Field 100 names the sets of G0 to G3 by two digits each.
	unicodeSets = "50      " // These codes say that the record is in Unicode.
)

// ErrUNIMARC reports a UNIMARC record that was read as MARC-8. Its accents are probably wrong, because the two
// codings give them different codes. The label unimarc reads such a record.
var ErrUNIMARC = errors.New("it looks like UNIMARC, but is read as MARC-8")

// looksLikeUNIMARC reports whether r is in UNIMARC rather than MARC 21. UNIMARC's field 100 starts with a date,
// where MARC 21 has a name. Failing that, UNIMARC has its title in field 200, which MARC 21 does not use.
func (r *record) looksLikeUNIMARC() bool {
	if general := r.generalData(); r.setCodes() != nil && number(general[:dateLength]) >= 0 {
		return true
	}
	return r.find("200") != nil && !r.hasFieldsOfMARC21()
}

// hasFieldsOfMARC21 reports whether r has the title or the coded data of MARC 21, whose tags UNIMARC's
// bibliographic records do not use.
func (r *record) hasFieldsOfMARC21() bool { return r.find("245") != nil || r.find("008") != nil }

// generalData returns subfield $a of field 100, or nil.
func (r *record) generalData() []byte {
	if f := r.find("100"); f != nil {
		return subfield(f.data, 'a')
	}
	return nil
}

// setCodes returns the part of field 100 that names the sets of G0 to G3, or nil if the record has no such part.
// These bytes get overwritten, and MARC 21 has a name in the same field. So they must be digits or blanks, and
// either the field must start with a date or the first code must be that of ASCII or of Unicode.
func (r *record) setCodes() []byte {
	at := 26                                        // the place of the codes in subfield $a
	if strings.IndexByte("xyz", r.leader[6]) >= 0 { // These types are authority records, whose field 100 is shorter.
		at = 13
	}
	general := r.generalData()
	if len(general) < at {
		return nil
	}
	codes := leadingCodes(general[at:min(len(general), at+setsLength)])
	hasDate := len(leadingCodes(general)) >= dateLength
	hasUsualCodes := len(codes) >= 4 && (string(codes[:2]) == "01" || string(codes[:2]) == "50")
	if (len(codes) >= 2 && hasDate) || (hasUsualCodes && !r.hasFieldsOfMARC21()) {
		return codes
	}
	return nil
}

// leadingCodes returns the digits and blanks at the start of b.
func leadingCodes(b []byte) []byte { return b[:len(b)-len(bytes.TrimLeft(b, "0123456789"+blanks))] }

// markUNIMARCAsUnicode changes the codes in field 100. It first gives the field a copy of its data, so that the
// input does not change.
func (r *record) markUNIMARCAsUnicode() {
	if f := r.find("100"); f != nil {
		f.data = bytes.Clone(f.data)
		copy(r.setCodes(), unicodeSets)
	}
}

// unimarcDecoder returns the decoder for a record whose field 100 has these codes. lacksSets is set if the codes
// were needed but name no sets. The decoder is then that of UNIMARC's usual sets, as it is for a record that claims
// Unicode. The decoder is nil if the label itself names Unicode.
func (c *converter) unimarcDecoder(codes string) (d *decoder, lacksSets bool) {
	switch from := traits.Of(c.options.From); {
	case from.ReadsUTF8:
		return nil, false
	case !from.LeavesSetsToRecord || strings.HasPrefix(codes, unicodeSets[:2]):
		return c.from, false
	case c.unimarc[codes] != nil:
		return c.unimarc[codes], false
	}
	p, err := iso2022.Lookup("unimarc:" + codes)
	if err != nil {
		return c.from, true
	}
	// A file could name new sets in every record, so the number of decoders that are kept has a limit.
	const mostKept = 64
	if len(c.unimarc) == mostKept {
		clear(c.unimarc)
	}
	c.unimarc[codes] = c.newDecoder(p)
	return c.unimarc[codes], false
}
