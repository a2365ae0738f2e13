package guess

import "math"

// unlisted is scored beside the candidates, for all the encodings and languages that are not listed. It knows no
// letters, but it learns which high bytes are common. A candidate that costs more has not recognised the text.
type unlisted struct {
	cost  float32  // so far, with the rarity
	uses  [256]int // how often each high byte has come after another
	total int
}

// unlistedRarity is the rarity of all that is not listed.
const unlistedRarity = 7

// costOf returns the cost of a word, and learns from it.
func (u *unlisted) costOf(w word) (cost float32) {
	// A capital or a sign is rare in the model, so it must not be cheap here, or a list of names would seem unlisted.
	const (
		loneHigh, firstHigh = 9, 4.5
		repeatedHigh        = 4
		smallOrSpace        = 3.6
		otherASCII          = 5.2
	)
	// pseudoCount is added to each byte's count, so that an unseen byte has a chance.
	const pseudoCount = 0.5
	// runGoesOn is the cost of one more byte in a run of high bytes.
	const runGoesOn = 0.7
	for i, b := range w.bytes[1:] {
		switch before := w.bytes[i]; {
		case b == ' ', 'a' <= b && b <= 'z':
			cost += smallOrSpace
		case !isHigh(b):
			cost += otherASCII
		case !isHigh(before) && (i+2 == len(w.bytes) || !isHigh(w.bytes[i+2])):
			cost += loneHigh
		case !isHigh(before):
			cost += firstHigh
		case b == before:
			cost += repeatedHigh
		default:
			cost += runGoesOn + float32(math.Log((float64(u.total)+128*pseudoCount)/(float64(u.uses[b])+pseudoCount)))
			u.uses[b]++
			u.total++
		}
	}
	return cost
}

// randomCost returns the cost of a word if its high bytes are random.
func (w word) randomCost() (cost float32) {
	const highByte, asciiByte = 5.8, 4
	for _, b := range w.bytes[1:] {
		if isHigh(b) {
			cost += highByte
		} else {
			cost += asciiByte
		}
	}
	return cost
}
