// Package label matches the names of encodings and sets as people write them.
package label

import "strings"

// maxLength is above the longest registered name, which has 45 bytes.
const maxLength = 64

// Fold appends name to dst in lower case, without spaces, NULs, '-' and '_'.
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

// Index maps names to values. The zero value is empty.
type Index[V comparable] struct {
	byKey map[string][]entry[V]
}

// Add enters a name. An earlier entry wins over a later one.
func (x *Index[V]) Add(name string, value V) {
	if x.byKey == nil {
		x.byKey = map[string][]entry[V]{}
	}
	key := Key(name)
	x.byKey[key] = append(x.byKey[key], entry[V]{name, value})
}

// Find returns the value of a name. Among names that fold alike it prefers the
// one whose last part is spelt as given, which tells ISO-IR-9-1 from ISO-IR-91.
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

func lastNumber(name string) string {
	end := len(strings.TrimRight(name, " "))
	start := end
	for start > 0 && '0' <= name[start-1] && name[start-1] <= '9' {
		start--
	}
	return name[start:end]
}
