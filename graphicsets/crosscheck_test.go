package graphicsets

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
)

// comparison says how a peer reads the cells of one set, and where the two are known to differ.
type comparison struct {
	set      string
	peer     *peer
	encoding string              // the peer's name for an encoding that has the set
	spell    func(Code) []byte   // returns the bytes of a position in that encoding
	only     codeList            // the positions to compare, if the peer has only a part of the set
	adjust   func(string) string // if not nil, is applied to the peer's text
	known    []difference
}

// difference explains some positions at which a peer disagrees with a table.
type difference struct {
	kind   disagreement
	codes  codeList
	reason string
}

// disagreement is the way in which a peer differs from a table at one position.
type disagreement string

const (
	otherText disagreement = "the peer has other text"
	onlyOurs  disagreement = "only we use the position"
	onlyPeers disagreement = "only the peer uses the position"
)

// codeList has positions and ranges of positions in hexadecimal, as in "21 41-4F".
type codeList string

// codeRange is the positions from first to last.
type codeRange struct{ first, last Code }

func (r codeRange) holds(code Code) bool { return r.first <= code && code <= r.last }

func (l codeList) ranges(t *testing.T) (ranges []codeRange) {
	for field := range strings.FieldsSeq(string(l)) {
		var ends []Code
		for digits := range strings.SplitSeq(field, "-") {
			end, err := strconv.ParseUint(digits, 16, 32)
			if err != nil {
				t.Fatal(err)
			}
			ends = append(ends, Code(end))
		}
		ranges = append(ranges, codeRange{ends[0], ends[len(ends)-1]})
	}
	return ranges
}

// builtIn has the sets of every built-in register.
func builtIn() *Register {
	return Standard().With(slices.Concat(MARC8().sets, ARIB().sets, Emacs().sets, DECNational().sets)...)
}

// positionsOf lists every position of a set, whether the set uses it or not. A three-byte set has too many
// positions for that, so only the rows that the set uses are listed.
func positionsOf(s *Set) (positions []Code) {
	rows := []Code{0}
	switch s.Width() {
	case 2:
		rows = positionsOf(&Set{size: s.size, width: 1})
	case 3:
		rows = nil
		for code := range s.All() {
			rows = append(rows, code>>8)
		}
	}
	for _, row := range slices.Compact(rows) {
		for last := range byte(0x80) {
			if s.Size().Holds(last) {
				positions = append(positions, row<<8|Code(last))
			}
		}
	}
	return positions
}

// disagreements returns the positions at which the peer and the table differ, by the kind of difference.
func (c comparison) disagreements(t *testing.T) (found map[disagreement][]Code, peerText map[Code]string) {
	set := builtIn().ByName(c.set)
	positions := positionsOf(set)
	if only := c.only.ranges(t); only != nil {
		positions = slices.DeleteFunc(positions, func(code Code) bool {
			return !slices.ContainsFunc(only, func(r codeRange) bool { return r.holds(code) })
		})
	}
	var codes [][]byte
	for _, code := range positions {
		codes = append(codes, c.spell(code))
	}
	texts := c.peer.decode(t, c.encoding, codes)
	if len(texts) != len(codes) {
		t.Fatalf("the peer gave %d texts for %d codes", len(texts), len(codes))
	}
	found, peerText = map[disagreement][]Code{}, map[Code]string{}
	for i, code := range positions {
		ours, _ := set.Cell(code)
		theirs, kind := texts[i], otherText
		if c.adjust != nil {
			theirs = c.adjust(theirs)
		}
		switch {
		case theirs == ours.Text:
			continue
		case theirs == "":
			kind = onlyOurs
		case ours.Text == "":
			kind = onlyPeers
		}
		found[kind], peerText[code] = append(found[kind], code), theirs
	}
	return found, peerText
}

// check fails for each difference that c does not list, and for each listed difference that does not exist.
func (c comparison) check(t *testing.T) {
	found, peerText := c.disagreements(t)
	for _, d := range c.known {
		for _, r := range d.codes.ranges(t) {
			if !slices.Contains(found[d.kind], r.first) || !slices.Contains(found[d.kind], r.last) {
				t.Errorf("%X-%X is listed, but it is not so that %s (%s)", r.first, r.last, d.kind, d.reason)
			}
			found[d.kind] = slices.DeleteFunc(found[d.kind], r.holds)
		}
	}
	const mostShown = 20
	for kind, codes := range found {
		for _, code := range codes[:min(len(codes), mostShown)] {
			ours, _ := builtIn().ByName(c.set).Cell(code)
			t.Errorf("%X, one of %d: %s: we have %+q, and the peer %+q", code, len(codes), kind, ours.Text, peerText[code])
		}
	}
}

func TestTablesAgreeWithPeers(t *testing.T) {
	if testing.Short() {
		t.Skip("runs other programs over a hundred times")
	}
	byPeer := map[*peer][]comparison{}
	for _, c := range comparisons() {
		byPeer[c.peer] = append(byPeer[c.peer], c)
	}
	for p, own := range byPeer {
		t.Run(p.name, func(t *testing.T) {
			t.Parallel()
			if !p.isInstalled() {
				t.Skip("needs " + p.name)
			}
			for _, c := range own {
				t.Run(c.set, func(t *testing.T) {
					t.Parallel()
					c.check(t)
				})
			}
		})
	}
}

func TestEveryTableIsComparedOrListed(t *testing.T) {
	type table struct {
		base   *Set
		packed string
	}
	sets, isCompared := builtIn(), map[table]bool{}
	for _, c := range comparisons() {
		s := sets.ByName(c.set)
		isCompared[table{s.base, s.packed}] = true
	}
	for s := range sets.All() {
		if isListed := slices.Contains(withoutPeer, s.Name()); s.Mapped() && isListed == isCompared[table{s.base, s.packed}] {
			t.Errorf("%s must be either compared with a peer, or listed in withoutPeer", s.Name())
		}
	}
}

func TestCompositionsAgreeWithUnicode(t *testing.T) {
	for s := range builtIn().All() {
		for _, c := range s.Compositions() {
			// A mark on SPACE is the spacing accent. ISO 6937 codes ģ with an acute, because its cedilla is drawn above.
			if c.Base == ' ' || c == (Composition{'\u0301', 'g', 'ģ'}) {
				continue
			}
			if got := norm.NFC.String(string([]rune{c.Base, c.Mark})); got != norm.NFC.String(string(c.Result)) {
				t.Errorf("%s: %+q on %q gives %q, but Unicode has %q", s.Name(), c.Mark, c.Base, c.Result, got)
			}
		}
	}
}
