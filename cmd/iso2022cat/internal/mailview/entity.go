package mailview

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/iso2022/iso2022/mimeheader"
)

// entity is a message or a part, whose header has been read.
type entity struct {
	place
	mediaType         string
	charset, boundary string
	name              string // the name of its file, or ""
	encoding          string // the transfer encoding, in lower case
	// hasTwoTypes says that the header has Content-Type fields that differ, as when two headers have run together.
	hasTwoTypes bool
	// isFlowed and deletesSpace are the parameters format=flowed and delsp=yes of a plain text.
	isFlowed, deletesSpace bool
	body                   *section
}

// readMessage reads the header of a message, and writes its fields.
func (v *viewer) readMessage(s *section, at place) entity {
	h := v.readHeader(s, at, func(h headerOutline) bool { return h.isWhole && h.mainFields() > 0 })
	if len(h) == 0 && at.depth == 0 {
		v.report(at, "its header has none of the usual fields, so it may be no message")
	}
	d := v.decoderFor(h, at)
	v.showHeader(h, d, at)
	return v.describe(h, d, s, at, "text/plain")
}

// readPart reads the header of a part.
func (v *viewer) readPart(s *section, at place, defaultType string) entity {
	h := v.readHeader(s, at, headerOutline.isOfPart)
	return v.describe(h, v.decoderFor(h, at), s, at, defaultType)
}

// describe makes an entity of a header and a body.
func (v *viewer) describe(h header, d mimeheader.Decoder, body *section, at place, defaultType string) entity {
	e := entity{place: at, mediaType: defaultType, body: body}
	if value := h.first("content-type"); value != "" {
		mediaType, params, err := d.ParseMediaType(value)
		if err != nil {
			v.report(at, "Content-Type: "+reasonOf(err))
		}
		if mediaType == "" { // The commonest fault is a missing semicolon.
			words := strings.SplitN(strings.ReplaceAll(value, "\t", " "), " ", 2)
			mediaType, params, _ = d.ParseMediaType(strings.Join(words, ";"))
		}
		if strings.Contains(mediaType, "/") {
			e.mediaType = mediaType
		}
		e.charset = params["charset"]
		e.boundary = strings.TrimRight(params["boundary"], " ")
		e.name = params["name"]
		e.isFlowed = e.mediaType == "text/plain" && strings.EqualFold(params["format"], "flowed")
		e.deletesSpace = strings.EqualFold(params["delsp"], "yes")
	}
	if strings.HasPrefix(e.mediaType, "message/global-") { // RFC 6533 defines these types as UTF-8.
		e.charset = cmp.Or(e.charset, "UTF-8")
	}
	if value := h.first("content-disposition"); value != "" {
		_, params, err := d.ParseMediaType(value)
		if err != nil {
			v.report(at, "Content-Disposition: "+reasonOf(err))
		}
		e.name = cmp.Or(params["filename"], e.name)
	}
	e.encoding = transferEncoding(h.first("content-transfer-encoding"))
	for i, value := range h["content-transfer-encoding"] {
		if i > 0 && transferEncoding(value) != e.encoding {
			v.report(at, "its header has two transfer encodings; the first is used")
			break
		}
	}
	e.hasTwoTypes = len(slices.Compact(slices.Clone(h["content-type"]))) > 1
	return e
}

// transferEncoding returns the token in a Content-Transfer-Encoding, in lower case and without comments.
func transferEncoding(value string) string {
	value = strings.ToLower(strings.ReplaceAll(value, `"`, ""))
	token, _, _ := mimeheader.ParseMediaType(value) // The caller reports a value that is no token, as an unknown one.
	return cmp.Or(token, value)
}

func (e entity) isMultipart() bool { return strings.HasPrefix(e.mediaType, "multipart/") }

func (e entity) isMessage() bool {
	return e.mediaType == "message/rfc822" || e.mediaType == "message/global" || e.mediaType == "message/news"
}

// isText reports whether the entity is for a person to read. The other kinds of message, such as a
// bounce's report, are text.
func (e entity) isText() bool {
	return strings.HasPrefix(e.mediaType, "text/") || (strings.HasPrefix(e.mediaType, "message/") && !e.isMessage())
}

// show writes an entity's content, or only its line if it has no text. It may leave lines in the entity's body.
func (v *viewer) show(e entity) {
	switch {
	case v.hasStopped():
	case (e.isMultipart() || e.isMessage()) && e.depth >= MaxDepth:
		v.list(e)
		const reason = "the parts nest deeper than the limit of %d, so this one is left out"
		v.reportLoss(e.place, fmt.Sprintf(reason, MaxDepth))
		e.body.skipAll()
	case e.isMultipart():
		v.showMultipart(e)
	case e.isMessage():
		v.list(e)
		v.withContent(e, func(c *content) { // The message may have kept its separator, or have other line ends.
			v.showMailbox(&input{r: c, readerIsSilent: c.isSilent}, place{e.part, e.depth + 1})
		})
	case e.isText():
		if e.name != "" || e.mediaType != "text/plain" {
			v.list(e)
		}
		v.withContent(e, func(c *content) { v.showText(e, c) })
	default:
		v.list(e)
		v.skipBody(e)
	}
}

// list writes the line that names an entity.
func (v *viewer) list(e entity) {
	if e.name == "" {
		v.out.line("[" + e.mediaType + "]")
	} else {
		v.out.line("[" + e.mediaType + ": " + withVisibleControls(e.name) + "]")
	}
}
