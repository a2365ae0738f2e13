package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"sync"
)

// leastListed is the confidence that a label other than the best needs to be listed.
const leastListed = 0.005

// outcome is one text that the sample may have, with the labels that give it.
type outcome struct {
	fingerprint string
	best        *runner // the likeliest of the runners that give the text
	bestCost    float64
	chance      float64 // that of all those runners, on a scale that is the same for every outcome
}

// ranking turns the costs at the end of a race into confidences.
func (r *race) ranking() (ranking []Candidate) {
	// The clues are only a part of the sample, so the faults in all of it count too.
	const faultCost, mostFaults = 6, 4
	leader := r.unlisted.cost
	for i := range r.runners {
		leader = min(leader, r.runners[i].least())
	}
	var outcomes []outcome
	total := math.Exp(float64(leader - r.unlisted.cost))
	for i := range r.runners {
		runner := &r.runners[i]
		fingerprint, faults := runner.decoding.fingerprint(r.sample, &r.present)
		if runner.label == utf8Label {
			faults = 0 // Its faults are the reason why it is in the race.
		}
		penalty := float64(faultCost * min(faults, mostFaults))
		chance := math.Exp(float64(leader-runner.mixedCost) - penalty)
		for _, cost := range runner.costs {
			chance += math.Exp(float64(leader-cost) - penalty)
		}
		at := slices.IndexFunc(outcomes, func(o outcome) bool { return o.fingerprint == fingerprint })
		if at < 0 {
			at, outcomes = len(outcomes), append(outcomes, outcome{fingerprint: fingerprint, bestCost: math.Inf(1)})
		}
		o, cost := &outcomes[at], float64(runner.least())+penalty
		if cost < o.bestCost {
			o.best, o.bestCost = runner, cost
		}
		o.chance, total = o.chance+chance, total+chance
	}
	slices.SortStableFunc(outcomes, func(a, b outcome) int {
		return cmp.Or(cmp.Compare(b.chance, a.chance), cmp.Compare(a.bestCost, b.bestCost))
	})
	for i, o := range outcomes {
		if confidence := o.chance / total; i == 0 || confidence >= leastListed {
			ranking = append(ranking, r.labelsOf(o, confidence)...)
		}
	}
	slices.SortStableFunc(ranking, func(a, b Candidate) int { return cmp.Compare(b.Confidence, a.Confidence) })
	return ranking
}

// labelsOf shares the confidence of an outcome among labels. Usually it all goes to the narrowest label that gives the text.
func (r *race) labelsOf(o outcome, confidence float64) []Candidate {
	// GB2312 and GBK differ in the look of one dot and one dash. A long text that has those, but needs no more than
	// GB2312, may be in either, and is a little likelier to be in GB2312.
	const longText, shareOfGB2312 = 1500, 0.6 // The length is in ideographs, each of which grows by a byte in UTF-8.
	for label := range strings.FieldsSeq(o.best.narrower) {
		d := decoding{reader: narrowReaders()[label]()}
		switch fingerprint, faults := d.fingerprint(r.sample, &r.present); {
		case fingerprint == o.fingerprint:
			return []Candidate{{label, confidence}}
		case label == "GB2312" && faults == 0 && len(fingerprint)-len(r.sample) >= longText:
			return []Candidate{{label, shareOfGB2312 * confidence}, {"GBK", (1 - shareOfGB2312) * confidence}}
		}
	}
	return []Candidate{{o.best.label, confidence}}
}

// narrowReaders has a function for each narrower label, which makes the label's reader on first use.
var narrowReaders = sync.OnceValue(func() map[string]func() *reader {
	readers := map[string]func() *reader{}
	for _, e := range encodings {
		for label := range strings.FieldsSeq(e.narrower) {
			readers[label] = sync.OnceValue(func() *reader { return newReader(label, e.width) })
		}
	}
	return readers
})
