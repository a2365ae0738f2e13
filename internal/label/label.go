// Package label matches the names of encodings and sets as people write them.
package label

import "strings"

// maxLength is the size of the buffer for a folded name. It is above the length of the longest registered name,
// which has 45 bytes. The Speller needs it to be at most 64, the number of bits in a word.
const maxLength = 64

// Fold appends the folded form of name to dst. That form is in lower case and has no spaces, C0 controls, '-' or
// '_', so that different spellings of a name become equal.
func Fold[S string | []byte](dst []byte, name S) []byte {
	for i := range len(name) {
		switch b := name[i]; {
		case b <= ' ' || b == '-' || b == '_':
		case 'A' <= b && b <= 'Z':
			dst = append(dst, b+'a'-'A')
		default:
			dst = append(dst, b)
		}
	}
	return dst
}

// Key returns the folded form of name.
func Key(name string) string { return string(Fold(nil, name)) }

type entry[V comparable] struct {
	name  string
	value V
}

// Index maps names to values, and finds a name under any spelling that folds alike. The zero value is empty.
type Index[V comparable] struct {
	byKey map[string][]entry[V]
}

// Add enters a name with its value. If two entries match a search equally well, the earlier entry is found.
func (x *Index[V]) Add(name string, value V) {
	if x.byKey == nil {
		x.byKey = map[string][]entry[V]{}
	}
	key := Key(name)
	x.byKey[key] = append(x.byKey[key], entry[V]{name, value})
}

// Find returns the value of a name. If several names fold alike, Find prefers the one that ends in the same number
// as the given name. That rule tells ISO-IR-9-1 from ISO-IR-91.
func (x *Index[V]) Find(name string) (value V, found bool) {
	var buffer [maxLength]byte
	entries := x.byKey[string(Fold(buffer[:0], name))]
	if len(entries) == 0 {
		return value, false
	}
	for _, e := range entries {
		if lastNumber(e.name) == lastNumber(name) {
			return e.value, true
		}
	}
	return entries[0].value, true
}

// FindKey returns the first value whose name folds to key.
func (x *Index[V]) FindKey(key []byte) (value V, found bool) {
	if entries := x.byKey[string(key)]; len(entries) > 0 {
		return entries[0].value, true
	}
	return value, false
}

// lastNumber returns the digits at the end of name, ignoring trailing spaces.
func lastNumber(name string) string {
	end := len(strings.TrimRight(name, " "))
	start := end
	for start > 0 && '0' <= name[start-1] && name[start-1] <= '9' {
		start--
	}
	return name[start:end]
}
