package guess

import (
	"math"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// The candidates are scored clue by clue, as in a race. One that falls far behind is dropped. Once the first clues
// are scored, only those clues count that the remaining candidates read differently. A cost is the negative natural
// logarithm of a chance, so the lowest cost leads.

const (
	// caution divides the costs of clues. The model treats its pairs of characters as independent, which makes it too sure.
	caution = 1.05
	// usedDiscount is what each earlier use of a byte adds to that divisor, as a share of it.
	usedDiscount = 0.3
	// farBehind is the cost, beyond the leader's, at which a candidate is dropped.
	farBehind = 25
	// foreignWordCost is for a word from another language than the text's, such as a name.
	foreignWordCost = 4
	// mixtureRarity is that of a list of words from many languages, and mixedWordCost is for each word of it.
	mixtureRarity, mixedWordCost = 3, 1
	// mostOverRandom bounds what one clue can cost, since it may be damaged, or be a formula or a drawing.
	mostOverRandom = 12
	// scatteredCost is for a script other than Latin in a sample whose high bytes all stand alone or in pairs.
	// It is paid at the start, and scatteredWordCost is paid for each word if the script is an alphabet.
	scatteredCost, scatteredWordCost = 3, 1.5
)

// firstClues are scored whatever they hold, and mostClues in all.
const firstClues, mostClues = 24, 100

// runner is a candidate in a race.
type runner struct {
	*candidate
	decoding decoding
	// costs has the cost so far for each of the candidate's languages, with the rarities.
	costs []float32
	// mixedCost is the cost so far if each word may come from any of those languages, as in a list of names.
	mixedCost float32
}

func (r *runner) least() float32 { return min(slices.Min(r.costs), r.mixedCost) }

func (r *runner) add(cost float32) {
	for k := range r.costs {
		r.costs[k] += cost
	}
	r.mixedCost += cost
}

// race is the state of the scoring of one sample.
type race struct {
	sample []byte
	// isScattered says that no three high bytes of the sample stand together.
	isScattered bool
	present     byteSet
	runners     []runner
	unlisted    unlisted

	scored   map[string]bool // A word that comes again is no new evidence.
	uses     [256]int        // how often each byte has been scored
	readings []reading       // of the current clue
	text     []byte
}

// reading is the text of a clue under one or more candidates.
type reading struct {
	chars        []rune
	word         model.Word
	hasOnlySigns bool
	costs        []float32 // for each language, or notYet
}

const notYet = math.MaxFloat32

// newRace lines up the candidates. rarityOf may change their rarities, and leaves out any for which it returns +Inf.
func newRace(sample []byte, rarityOf func(*encoding) float32) *race {
	r := &race{sample: sample, unlisted: unlisted{cost: unlistedRarity}, scored: map[string]bool{}}
	for _, b := range sample {
		r.present[b] = true
	}
	r.isScattered = !hasHighRun(sample)
	context, all := contextCosts(sample), candidates()
	r.runners = make([]runner, 0, len(all))
	for i := range all {
		c, rarity := &all[i], rarityOf(all[i].encoding)
		if math.IsInf(float64(rarity), 1) {
			continue
		}
		costs := make([]float32, len(c.languages))
		for k, language := range c.languages {
			costs[k] = rarity + c.rarities[k] + context[language]/caution
			if r.isScattered && !languages()[language].IsLatin() {
				costs[k] += scatteredCost
			}
		}
		r.runners = append(r.runners, runner{c, decoding{reader: c.reader}, costs, slices.Min(costs) + mixtureRarity})
	}
	return r
}

// run scores clues until the winner is clear, or the sample ends.
func (r *race) run() {
	var buffer [longestClue + 1]byte
	wanted := r.highBytes()
	for at := 0; len(r.scored) < mostClues; {
		for at < len(r.sample) && !wanted[r.sample[at]] {
			at++
		}
		if at == len(r.sample) {
			return
		}
		c := clueAround(r.sample, at, buffer[:])
		at = c.to
		if r.scored[string(c.bytes)] {
			continue
		}
		r.scored[string(c.bytes)] = true
		r.score(c)
		hasDropped := r.drop()
		if len(r.runners) == 1 && r.unlisted.cost > r.runners[0].least()+farBehind {
			return
		}
		if len(r.scored) == firstClues || len(r.scored) > firstClues && hasDropped {
			wanted = r.disputedBytes()
			if !slices.Contains(wanted[:], true) {
				return
			}
		}
	}
}

func (r *race) highBytes() (high byteSet) {
	copy(high[utf8.RuneSelf:], r.present[utf8.RuneSelf:])
	return high
}

// disputedBytes returns the bytes of the sample that the runners do not all read alike.
func (r *race) disputedBytes() (disputed byteSet) {
	first := r.runners[0].table
	for _, other := range r.runners[1:] {
		if first == nil || other.table == nil {
			return r.highBytes()
		}
		for b := utf8.RuneSelf; b < len(disputed); b++ {
			disputed[b] = disputed[b] || r.present[b] && first[b] != other.table[b]
		}
	}
	return disputed
}

// score adds the cost of a clue to each runner.
func (r *race) score(c clue) {
	most, weight := c.randomCost()+mostOverRandom, r.weigh(c)
	r.unlisted.cost += r.unlisted.costOf(c) * weight
	r.readings = r.readings[:0]
	for i := range r.runners {
		runner := &r.runners[i]
		reading := r.readingOf(runner, c)
		inAnyLanguage := most
		for k, language := range runner.languages {
			inAnyLanguage = min(inAnyLanguage, reading.cost(language)+runner.rarities[k])
		}
		for k, language := range runner.languages {
			runner.costs[k] += min(reading.cost(language), inAnyLanguage+foreignWordCost, most) * weight
		}
		runner.mixedCost += min(inAnyLanguage+mixedWordCost, most) * weight
		if first := languages()[runner.languages[0]]; r.isScattered && !first.IsLatin() && first.Ideographs == nil {
			runner.add(scatteredWordCost * weight)
		}
	}
}

// weigh returns the factor for a clue's costs. Where the model is wrong about a letter, it is wrong in every word
// that has the letter. So a clue counts for less if all its high bytes have been scored often.
func (r *race) weigh(c clue) float32 {
	fewest := mostClues
	for _, b := range c.bytes {
		if isHigh(b) {
			fewest = min(fewest, r.uses[b])
			r.uses[b]++
		}
	}
	return 1 / (caution * (1 + usedDiscount*float32(fewest)))
}

// readingOf returns a runner's reading of a clue. Runners that read the clue alike share the work of scoring it.
func (r *race) readingOf(runner *runner, c clue) *reading {
	r.readings = slices.Grow(r.readings, 1)[:len(r.readings)+1] // This keeps the memory of an earlier clue's reading.
	last := len(r.readings) - 1
	fresh := &r.readings[last]
	fresh.chars, r.text = runner.decoding.appendChars(fresh.chars[:0], r.text, c)
	for i := range r.readings[:last] {
		if slices.Equal(r.readings[i].chars, fresh.chars) {
			r.readings = r.readings[:last]
			return &r.readings[i]
		}
	}
	fresh.word.Set(fresh.chars)
	fresh.hasOnlySigns = fresh.word.HasOnlySigns()
	fresh.costs = slices.Grow(fresh.costs[:0], len(languages()))[:len(languages())]
	for i := range fresh.costs {
		fresh.costs[i] = notYet
	}
	return fresh
}

// cost returns the reading's cost in a language. A word with only signs in it costs the same in all.
func (r *reading) cost(language int) float32 {
	if r.hasOnlySigns {
		language = english
	}
	if r.costs[language] == notYet {
		r.costs[language] = languages()[language].Cost(&r.word)
	}
	return r.costs[language]
}

// drop takes out the runners that are far behind, and reports whether there were any.
func (r *race) drop() bool {
	leader, before := float32(math.Inf(1)), len(r.runners)
	for i := range r.runners {
		leader = min(leader, r.runners[i].least())
	}
	r.runners = slices.DeleteFunc(r.runners, func(runner runner) bool { return runner.least() > leader+farBehind })
	return len(r.runners) < before
}
