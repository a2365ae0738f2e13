package guess

import "math"

// unlisted stands in a race for all the encodings and languages that are not listed. It knows no letters, but it learns
// which high bytes are common. A candidate that cannot do better than that has not recognised the text.
type unlisted struct {
	cost  float32  // so far, with the rarity
	uses  [256]int // how often each high byte has come after another
	total int
}

// unlistedRarity is the rarity of all that is not listed.
const unlistedRarity = 7

// costOf returns the cost of a clue, and learns from it.
func (u *unlisted) costOf(c clue) (cost float32) {
	// A capital or a sign is rare in the model, so it must not be cheap here, or a list of names would seem unlisted.
	const loneHigh, firstHigh, repeatedHigh, smallOrSpace, otherASCII = 9, 4.5, 4, 3.6, 5.2
	// Each high byte starts with some imagined uses, and goesOn is the cost of a run's not ending.
	const imagined, goesOn = 0.5, 0.7
	for i, b := range c.bytes[1:] {
		switch before := c.bytes[i]; {
		case b == ' ' || 'a' <= b && b <= 'z':
			cost += smallOrSpace
		case !isHigh(b):
			cost += otherASCII
		case !isHigh(before) && (i+2 == len(c.bytes) || !isHigh(c.bytes[i+2])):
			cost += loneHigh
		case !isHigh(before):
			cost += firstHigh
		case b == before:
			cost += repeatedHigh
		default:
			cost += goesOn + float32(math.Log((float64(u.total)+128*imagined)/(float64(u.uses[b])+imagined)))
			u.uses[b]++
			u.total++
		}
	}
	return cost
}

// randomCost returns the cost of a clue if its high bytes are random.
func (c clue) randomCost() (cost float32) {
	const highByte, asciiByte = 5.8, 4
	for _, b := range c.bytes[1:] {
		if isHigh(b) {
			cost += highByte
		} else {
			cost += asciiByte
		}
	}
	return cost
}
