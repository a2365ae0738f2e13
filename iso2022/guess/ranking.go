package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// leastListed is the confidence that a label other than the best needs to be listed.
const leastListed = 0.005

// textGroup is a group of candidates that give the sample the same text.
type textGroup struct {
	fingerprint string
	best        *score // the likeliest candidate of the group
	bestCost    float64
	probability float64 // that of all the candidates together, on a scale that is the same for every group
}

// ranking turns the costs into confidences. A narrower label is named only if mayName allows it.
func (s *scorer) ranking(mayName func(*decoder) bool) (ranking []Candidate) {
	// The scored words are only a part of the sample, so the faults in all of it count too.
	const faultCost, mostFaults = 6, 4
	lowest := min(s.unlisted.cost, s.lowestCost())
	var groups []textGroup
	total := math.Exp(float64(lowest - s.unlisted.cost))
	for i := range s.scores {
		c := &s.scores[i]
		fingerprint, faults := c.decoding.fingerprint(s.sample, &s.present)
		if c.isUTF8() {
			faults = 0 // UTF-8 is scored only if the sample has faults in it.
		}
		penalty := float64(faultCost * min(faults, mostFaults))
		probability := math.Exp(float64(lowest-c.mixedCost) - penalty)
		for _, cost := range c.costs {
			probability += math.Exp(float64(lowest-cost) - penalty)
		}
		at := slices.IndexFunc(groups, func(g textGroup) bool { return g.fingerprint == fingerprint })
		if at < 0 {
			at = len(groups)
			groups = append(groups, textGroup{fingerprint: fingerprint, bestCost: math.Inf(1)})
		}
		g := &groups[at]
		if cost := float64(c.least()) + penalty; cost < g.bestCost {
			g.best, g.bestCost = c, cost
		}
		g.probability += probability
		total += probability
	}
	slices.SortStableFunc(groups, func(a, b textGroup) int {
		return cmp.Or(cmp.Compare(b.probability, a.probability), cmp.Compare(a.bestCost, b.bestCost))
	})
	for i, g := range groups {
		if confidence := g.probability / total; i == 0 || confidence >= leastListed {
			ranking = append(ranking, s.labelsOf(g, confidence, mayName)...)
		}
	}
	slices.SortStableFunc(ranking, func(a, b Candidate) int { return cmp.Compare(b.Confidence, a.Confidence) })
	return ranking
}

// labelsOf shares the confidence of a group among labels. Usually it all goes to the narrowest label that gives the
// group's text.
func (s *scorer) labelsOf(g textGroup, confidence float64, mayName func(*decoder) bool) []Candidate {
	// A subset may differ from its superset in the look of a sign, as GB2312 and GBK do in one dot and one dash. A
	// long text that has those signs, but needs no more than the subset, is a little likelier to be in the subset.
	const longText, shareOfSubset = 1500, 0.6 // The length is in ideographs, each of which grows by a byte in UTF-8.
	for _, narrow := range g.best.narrower() {
		if !mayName(narrow) {
			continue
		}
		d := decoding{decoder: narrow}
		fingerprint, _ := d.fingerprint(s.sample, &s.present)
		if fingerprint == g.fingerprint {
			return []Candidate{{narrow.label, confidence}}
		}
		// The superset must be narrower than the scored label, whose own differences are more than signs.
		if wider := narrow.superset(); wider != nil && wider != g.best.decoder {
			if len(fingerprint)-len(s.sample) >= longText && !strings.ContainsFunc(fingerprint, isFault) {
				share := shareOfSubset * confidence
				return []Candidate{{narrow.label, share}, {wider.label, confidence - share}}
			}
		}
	}
	return []Candidate{{g.best.label, confidence}}
}
