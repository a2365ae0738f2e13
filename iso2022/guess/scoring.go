package guess

import (
	"math"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// The candidates are scored word by word. A cost is the negative natural logarithm of a probability, so the lowest
// cost is the best. A candidate whose cost grows far above the lowest is dropped. After the first words, only those
// words are scored that the remaining candidates read differently.

const (
	// temperature divides the costs of words. The model treats its pairs of characters as independent, which makes
	// it too sure.
	temperature = 1.05
	// repeatDiscount is what each earlier use of a byte adds to that divisor, as a share of it.
	repeatDiscount = 0.3
	// dropMargin is the cost, above the lowest, at which a candidate is dropped.
	dropMargin = 25
	// foreignWordCost is for a word from another language than the text's, such as a name.
	foreignWordCost = 4
	// mixtureRarity is that of a list of words from many languages, and mixedWordCost is for each word of it.
	mixtureRarity, mixedWordCost = 3, 1
	// mostOverRandom bounds what one word can cost, since it may be damaged, or be a formula or a drawing.
	mostOverRandom = 12
	// scatteredCost is for a script other than Latin in a sample whose high bytes all stand alone or in pairs.
	// It is added once, and scatteredWordCost is added for each word if the script is an alphabet.
	scatteredCost, scatteredWordCost = 3, 1.5
)

// firstWords are scored whatever bytes they hold, and mostWords in all.
const firstWords, mostWords = 24, 100

// score is a candidate with its costs so far.
type score struct {
	*candidate
	decoding decoding
	// costs has the cost for each of the candidate's languages, with the rarities.
	costs []float32
	// mixedCost is the cost if each word may come from any of those languages, as in a list of names.
	mixedCost float32
}

func (s *score) least() float32 { return min(slices.Min(s.costs), s.mixedCost) }

func (s *score) add(cost float32) {
	for k := range s.costs {
		s.costs[k] += cost
	}
	s.mixedCost += cost
}

// scorer scores the candidates on one sample.
type scorer struct {
	sample []byte
	// isScattered says that no three high bytes of the sample stand together.
	isScattered bool
	present     byteSet
	scores      []score
	unlisted    unlisted

	scored   map[string]bool // A word that comes again is no new evidence.
	uses     [256]int        // how often each byte has been scored
	readings []reading       // of the current word
	text     []byte
}

// reading is the text of a word under one or more candidates.
type reading struct {
	chars        []rune
	word         model.Word
	hasOnlySigns bool
	costs        []float32 // for each language, or notYet
}

const notYet = math.MaxFloat32

// excluded is the rarity of a candidate that is not to be scored.
const excluded = math.MaxFloat32

// newScorer returns a scorer whose candidates start with the rarities that rarityOf gives.
func newScorer(sample []byte, rarityOf func(*candidate) float32) *scorer {
	s := &scorer{sample: sample, unlisted: unlisted{cost: unlistedRarity}, scored: map[string]bool{}}
	s.present.add(sample)
	s.isScattered = !hasHighRun(sample)
	context, all := contextCosts(sample), candidates()
	s.scores = make([]score, 0, len(all))
	for i := range all {
		c := &all[i]
		rarity := rarityOf(c)
		if rarity == excluded {
			continue
		}
		costs := make([]float32, len(c.languages))
		for k, language := range c.languages {
			costs[k] = rarity + c.rarities[k] + context[language]/temperature
			if s.isScattered && !languages()[language].IsLatin() {
				costs[k] += scatteredCost
			}
		}
		s.scores = append(s.scores, score{c, decoding{decoder: c.decoder}, costs, slices.Min(costs) + mixtureRarity})
	}
	return s
}

// run scores words until the best candidate is clear, or the sample ends.
func (s *scorer) run() {
	var buffer [longestWord + 1]byte
	wanted := s.highBytes()
	for at := 0; len(s.scored) < mostWords; {
		for at < len(s.sample) && !wanted[s.sample[at]] {
			at++
		}
		if at == len(s.sample) {
			return
		}
		w := wordAround(s.sample, at, buffer[:])
		at = w.to
		if s.scored[string(w.bytes)] {
			continue
		}
		s.scored[string(w.bytes)] = true
		s.addWord(w)
		hasDropped := s.dropWorst()
		if len(s.scores) == 1 && s.unlisted.cost > s.scores[0].least()+dropMargin {
			return
		}
		if len(s.scored) == firstWords || (len(s.scored) > firstWords && hasDropped) {
			wanted = s.disputedBytes()
			if !slices.Contains(wanted[:], true) {
				return
			}
		}
	}
}

func (s *scorer) highBytes() (high byteSet) {
	copy(high[utf8.RuneSelf:], s.present[utf8.RuneSelf:])
	return high
}

// disputedBytes returns the bytes of the sample that the remaining candidates do not all read alike.
func (s *scorer) disputedBytes() (disputed byteSet) {
	first := s.scores[0].table
	for _, other := range s.scores[1:] {
		if first == nil || other.table == nil {
			return s.highBytes()
		}
		for b := utf8.RuneSelf; b < len(disputed); b++ {
			if s.present[b] && first[b] != other.table[b] {
				disputed[b] = true
			}
		}
	}
	return disputed
}

// addWord adds the cost of a word to each candidate.
func (s *scorer) addWord(w word) {
	most, weight := w.randomCost()+mostOverRandom, s.weigh(w)
	s.unlisted.cost += s.unlisted.costOf(w) * weight
	s.readings = s.readings[:0]
	for i := range s.scores {
		c := &s.scores[i]
		reading := s.readingOf(c, w)
		inAnyLanguage := most
		for k, language := range c.languages {
			inAnyLanguage = min(inAnyLanguage, reading.cost(language)+c.rarities[k])
		}
		for k, language := range c.languages {
			c.costs[k] += min(reading.cost(language), inAnyLanguage+foreignWordCost, most) * weight
		}
		c.mixedCost += min(inAnyLanguage+mixedWordCost, most) * weight
		if first := languages()[c.languages[0]]; s.isScattered && !first.IsLatin() && first.Ideographs == nil {
			c.add(scatteredWordCost * weight)
		}
	}
}

// weigh returns the factor for a word's costs. Where the model is wrong about a letter, it is wrong in every word
// that has the letter. So a word counts for less if all its high bytes have been scored often.
func (s *scorer) weigh(w word) float32 {
	fewest := mostWords
	for _, b := range w.bytes {
		if isHigh(b) {
			fewest = min(fewest, s.uses[b])
			s.uses[b]++
		}
	}
	return 1 / (temperature * (1 + repeatDiscount*float32(fewest)))
}

// readingOf returns a candidate's reading of a word. Candidates that read the word alike share the work of scoring it.
func (s *scorer) readingOf(c *score, w word) *reading {
	s.readings = slices.Grow(s.readings, 1)[:len(s.readings)+1] // This keeps the memory of an earlier word's reading.
	last := len(s.readings) - 1
	fresh := &s.readings[last]
	fresh.chars, s.text = c.decoding.appendChars(fresh.chars[:0], s.text, w)
	for i := range s.readings[:last] {
		if slices.Equal(s.readings[i].chars, fresh.chars) {
			s.readings = s.readings[:last]
			return &s.readings[i]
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

// lowestCost returns the cost of the best candidate.
func (s *scorer) lowestCost() float32 {
	lowest := float32(math.Inf(1))
	for i := range s.scores {
		lowest = min(lowest, s.scores[i].least())
	}
	return lowest
}

// dropWorst takes out the candidates that cost dropMargin more than the best, and reports whether there were any.
func (s *scorer) dropWorst() bool {
	limit, before := s.lowestCost()+dropMargin, len(s.scores)
	s.scores = slices.DeleteFunc(s.scores, func(c score) bool { return c.least() > limit })
	return len(s.scores) < before
}
