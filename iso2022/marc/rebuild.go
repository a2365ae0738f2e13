package marc

import (
	"bytes"
	"cmp"
	"slices"
)

// This file finds the fields of a record whose directory has wrong numbers. The terminators give the fields, but the
// data need not be in the order of the directory. So the wrong numbers still have to say which tag a field has.

// span is the place of a field in the data of a record. The length includes the field's terminator.
type span struct{ start, length int }

// rebuiltSpans returns the place of each field as the terminators in data give it, or nil if they do not.
func (r *record) rebuiltSpans(data []byte) []span {
	if bytes.Count(data, []byte{fieldEnd}) != len(r.fields) {
		return nil
	}
	stated, total := make([]span, len(r.fields)), 0
	for i, f := range r.fields {
		stated[i], total = f.stated, total+f.stated.length
	}
	actual := spansIn(data)
	// A directory that covers the data exactly is more likely to be right than the terminators are.
	if actual == nil || (total == len(data) && isGapless(stated) && slices.MinFunc(stated, byStart).start == 0) {
		return nil
	}
	match := matchSpans(stated, actual)
	for i, s := range match {
		// One lost terminator and one extra terminator leave the count right, but cut a field in the middle.
		if f := &r.fields[i]; s != f.stated && !r.startsField(f.tag, data[s.start:][:s.length]) {
			return nil
		}
	}
	return match
}

// startsField reports whether data can be the start of a field with the tag. A data field, whose tag is 010 or
// more, has a subfield mark after its indicators. Any other field may start with anything.
func (r *record) startsField(tag, data []byte) bool {
	const firstDataTag, usualIndicators = 10, 2
	indicators := number(r.leader[10:11])
	if indicators < 0 {
		indicators = usualIndicators
	}
	return number(tag) < firstDataTag || (len(data) > indicators && data[indicators] == subfieldMark)
}

// spansIn returns the places of the fields in data, or nil if data does not end in a terminator.
func spansIn(data []byte) (spans []span) {
	for start := 0; start < len(data); {
		length := bytes.IndexByte(data[start:], fieldEnd) + 1
		if length == 0 {
			return nil
		}
		spans, start = append(spans, span{start, length}), start+length
	}
	return spans
}

func byStart(a, b span) int { return cmp.Compare(a.start, b.start) }

func byLength(a, b span) int { return cmp.Compare(a.length, b.length) }

// matchSpans returns, for each span that the directory states, the actual span that it stands for. The two lists are
// equally long, and actual is in the order of the data. matchSpans returns nil if the match cannot be known.
func matchSpans(stated, actual []span) []span {
	inOrderOfStart := pairInOrder(stated, actual, byStart)
	if isGapless(stated) {
		// The directory was right before something changed the lengths of the fields, such as a conversion as text.
		return inOrderOfStart
	}
	candidates := [][]span{
		pairAroundExact(stated, actual),       // A few entries are damaged, and the others are right.
		inOrderOfStart,                        // All lengths or all starts are off, as by the terminator or the leader.
		pairInOrder(stated, actual, byLength), // The starts say nothing, but the lengths are right.
	}
	for _, match := range candidates {
		if eachSharesANumber(stated, match) {
			return match
		}
	}
	if slices.IsSortedFunc(stated, byStart) {
		// No number helps, as when all are zero. Nearly all records have their data in the order of the directory.
		return actual
	}
	return nil
}

// isGapless reports whether the spans, in some order, follow each other with no gap and no overlap.
func isGapless(spans []span) bool {
	sorted := slices.SortedFunc(slices.Values(spans), byStart)
	for i := 1; i < len(sorted); i++ {
		if before := sorted[i-1]; before.length <= 0 || before.start+before.length != sorted[i].start {
			return false
		}
	}
	return true
}

// eachSharesANumber reports whether every stated span has the start or the length of its match.
func eachSharesANumber(stated, match []span) bool {
	return slices.EqualFunc(stated, match, func(a, b span) bool { return a.start == b.start || a.length == b.length })
}

// pairInOrder matches the spans that have the same rank when both lists are sorted by compare.
func pairInOrder(stated, actual []span, compare func(a, b span) int) []span {
	entries := make([]int, len(stated))
	for i := range entries {
		entries[i] = i
	}
	slices.SortStableFunc(entries, func(a, b int) int { return compare(stated[a], stated[b]) })
	match := make([]span, len(stated))
	for rank, s := range slices.SortedStableFunc(slices.Values(actual), compare) {
		match[entries[rank]] = s
	}
	return match
}

// pairAroundExact matches each stated span that is exactly right with itself, and the others in the order of the lists.
func pairAroundExact(stated, actual []span) []span {
	match, isTaken := make([]span, len(stated)), make([]bool, len(actual))
	for i, s := range stated {
		if at, found := slices.BinarySearchFunc(actual, s, byStart); found && actual[at] == s && !isTaken[at] {
			match[i], isTaken[at] = s, true
		}
	}
	next := 0
	for i := range match {
		if match[i] != (span{}) {
			continue
		}
		for isTaken[next] {
			next++
		}
		match[i], isTaken[next] = actual[next], true
	}
	return match
}
