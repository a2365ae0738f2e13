package mailview

import (
	"bytes"
	"io"
	"slices"
)

// alternatives chooses what to show of a multipart/alternative. That is its first plain text that is not blank, or
// else its first other text. The other parts wait in memory, because a plain text may come after them.
type alternatives struct {
	*viewer
	isShown bool
	held    []heldPart
}

type heldPart struct {
	entity
	bytes []byte
}

// take deals with the next alternative.
func (a *alternatives) take(e entity) {
	if a.isShown || e.mediaType == "text/plain" {
		a.offer(e)
		return
	}
	const forEach = 1 << 10 // This stands for the entity itself, so that empty parts are bounded too.
	room := maxHeld - a.heldBytes - forEach - len(e.name) - len(e.boundary) - len(e.charset)
	raw := &content{body: e.body, decoder: unencoded{}, stopsAt: e.nextMessageFinder()}
	start, _ := io.ReadAll(io.LimitReader(raw, int64(room))) // The input keeps any error.
	if len(start) >= room {
		e.body = &section{in: &input{r: io.MultiReader(bytes.NewReader(start), raw)}}
		a.show(e)
		a.showRest(e.body, e.place, afterEnd)
		return
	}
	e.body = &section{in: &input{r: bytes.NewReader(start)}, wasDelimited: e.body.isDelimited()}
	a.held, a.heldBytes = append(a.held, heldPart{e, start}), maxHeld-room+len(start)
}

// offer shows an alternative, or only lists it if another has been shown.
func (a *alternatives) offer(e entity) {
	if a.isShown {
		a.listAll(e)
		return
	}
	before := a.out.texts
	a.show(e)
	a.isShown = a.out.texts > before
}

// finish offers the alternatives that have waited, starting with any that seems to have plain text inside.
func (a *alternatives) finish() {
	plain := slices.IndexFunc(a.held, func(h heldPart) bool {
		return h.isMultipart() && bytes.Contains(bytes.ToLower(h.bytes), []byte("content-type: text/plain"))
	})
	if plain > 0 {
		a.held = slices.Concat(a.held[plain:plain+1], a.held[:plain], a.held[plain+1:])
	}
	for _, h := range a.held {
		a.offer(h.entity)
		a.showRest(h.body, h.place, afterEnd)
	}
}

// listAll writes the line of an entity, or of each part inside it. It still shows attached texts and messages, which
// are no other form of the letter.
func (v *viewer) listAll(e entity) {
	switch {
	case e.isMultipart() && e.depth < MaxDepth:
		v.eachPart(e, v.listAll)
	case e.name != "" || e.isMessage() || e.isMultipart(): // show reports a multipart that is too deep.
		v.show(e)
	default:
		v.list(e)
		v.skipBody(e)
	}
}
