package encode

import (
	"bytes"
	"sort"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file finds the longest start of a text that fits in some number of bytes.

// PrefixWindow returns how many bytes of text Prefix needs to see. No set has a code of one byte for more than four
// bytes of text, so only characters that are left out could make a longer prefix fit.
func PrefixWindow(limit int) int {
	const mostForByte, spare = 4, 256
	return mostForByte*limit + spare
}

// Prefix returns the length of the longest start of text whose coded form, as a text of its own, has at most limit
// bytes. It also returns an encoder with the options o that writes that form. If that encoder stops at a fault, its
// output up to the fault fits. isCut says that the text goes on.
func (p *Plan) Prefix(text []byte, isCut bool, limit int, o Options) (n int, e Encoder) {
	quiet := o
	quiet.OnFault = nil
	if p.choices == nil {
		return p.longestFit(text, len(text), isCut, limit, quiet), p.NewEncoder(o)
	}
	// A table that has fewer characters may still hold more of the text, so each is tried.
	last := p.choices[len(p.choices)-1]
	unwritable := last.faultOffsets(text, o)
	best, n := last, -1
	for _, c := range p.choices {
		if !c.mayStart(text, o) {
			continue
		}
		end := len(text)
		for i, offset := range c.faultOffsets(text, o) {
			if i == len(unwritable) || offset != unwritable[i] {
				end = offset
				break
			}
		}
		if length := c.plan().longestFit(text, end, isCut, limit-len(c.selector), quiet); length > n {
			best, n = c, length
		}
	}
	return max(n, 0), &selectingEncoder{plan: p, options: o, chosen: best.plan().NewEncoder(o), selector: best.selector}
}

// longestFit is Prefix for a plan with no selection. The result is at most end.
func (p *Plan) longestFit(text []byte, end int, isCut bool, limit int, o Options) int {
	e := p.NewEncoder(o)
	var coded []byte
	fits := func(n int) bool {
		coded, _, _ = transform.Append(e, coded[:0], text[:n]) // At a fault, the bytes before it count.
		return len(coded) <= limit
	}
	var cuts []int // the places between two characters
	for at := 0; at < end; {
		_, size := utf8.DecodeRune(text[at:])
		if at += size; at <= end && !(isCut && at > len(text)-utf8.UTFMax) {
			cuts = append(cuts, at)
		}
	}
	fitting := sort.Search(len(cuts), func(i int) bool { return !fits(cuts[i]) })
	// A few more characters can lead to a better choice of sets, and so to fewer bytes. And the last place that fits
	// may be inside something that belongs together.
	for i := min(fitting+lookahead, len(cuts)) - 1; i >= max(fitting-format.MaxMarks-lookahead, 0); i-- {
		if !belongsTogether(text[:cuts[i]], text[cuts[i]:]) && fits(cuts[i]) {
			return cuts[i]
		}
	}
	if fitting == 0 {
		return 0
	}
	return cuts[fitting-1]
}

// belongsTogether reports whether a cut between two texts would part a mark from its base or CR from LF, or fall
// inside a sequence.
func belongsTogether(before, after []byte) bool {
	if len(after) == 0 {
		return false
	}
	if after[0] == '\n' && before[len(before)-1] == '\r' {
		return true
	}
	// The half-width sound marks belong to the kana before them, and U+FEFF at the start of a text would be read as a
	// byte-order mark.
	if next, _ := utf8.DecodeRune(after); unicode.Is(unicode.M, next) || next == 'ﾞ' || next == 'ﾟ' || next == '\uFEFF' {
		return true
	}
	at := bytes.LastIndexByte(before, syntax.ESC)
	if at < 0 {
		return false
	}
	_, how := syntax.Scan(before[at:])
	return how == syntax.CutOff
}
