package marc

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/iso2022/iso2022"
)

const (
	setsLength  = 8          // Field 100 names the sets of G0 to G3 by two digits each.
	unicodeSets = "50      " // These codes say that the record is in Unicode.
)

var errNoSets = errors.New("it has no field 100 that names its sets, and is read as ISO 5426")

// setCodes returns the part of field 100 that names the sets of G0 to G3, or nil if the record has no such part.
// It first gives the field a copy of its data, so the caller can change the codes without changing the input.
func (r *record) setCodes() []byte {
	at := 26                                        // the place of the codes in subfield $a
	if strings.IndexByte("xyz", r.leader[6]) >= 0 { // These types are authority records, whose field 100 is shorter.
		at = 13
	}
	for i := range r.fields {
		if f := &r.fields[i]; string(f.tag) == "100" {
			f.data = bytes.Clone(f.data)
			_, general, _ := bytes.Cut(f.data, []byte{subfieldMark, 'a'})
			general, _, _ = bytes.Cut(general, []byte{subfieldMark})
			if len(general) >= at+2 {
				return general[at:min(len(general), at+setsLength)]
			}
		}
	}
	return nil
}

// planUNIMARC does for a UNIMARC record what plan does for MARC 21, and marks the record as Unicode in field 100.
// Many records hold UTF-8 but still name older sets, so a record that looks like UTF-8 is not decoded.
func (c *converter) planUNIMARC(b []byte) (*decoder, *encoding.Encoder, error) {
	field := c.record.setCodes()
	codes := string(field)
	copy(field, unicodeSets)
	switch {
	case looksLikeUTF8(b) || strings.HasPrefix(codes, unicodeSets[:2]) && utf8.Valid(b):
		return nil, nil, nil
	case c.options.From.Name() != "unimarc":
		return c.decoder, nil, nil
	case strings.HasPrefix(codes, unicodeSets[:2]):
		return nil, nil, errNotUTF8
	}
	if decoder := c.unimarc[codes]; decoder != nil {
		return decoder, nil, nil
	}
	p, err := iso2022.Lookup("unimarc:" + codes)
	if err != nil {
		if !utf8.Valid(b) {
			c.note(errNoSets)
		}
		return c.decoder, nil, nil
	}
	// A file could name new sets in every record, so the number of decoders that are kept has a limit.
	const mostKept = 64
	if len(c.unimarc) == mostKept {
		clear(c.unimarc)
	}
	c.unimarc[codes] = c.newDecoder(p)
	return c.unimarc[codes], nil, nil
}
