package controls

// Separator is the rank of an information separator. The four separators divide data into nested items: a file
// holds groups, a group holds records, and a record holds units. A separator ends an item of its own rank, and
// also the items of every lower rank.
type Separator uint8

// These are the separators, from the lowest rank to the highest.
const (
	Unit   Separator = 1 + iota // US, IS1
	Record                      // RS, IS2
	Group                       // GS, IS3
	File                        // FS, IS4
)

// Separator returns the rank of c, and whether c is a separator at all.
func (c Code) Separator() (Separator, bool) {
	if c < IS4 || c > IS1 {
		return 0, false
	}
	return Unit + Separator(IS1-c), true
}

// Ends reports whether c ends an item of the given rank, that is, whether c is a separator of that rank or higher.
func (c Code) Ends(item Separator) bool {
	rank, ok := c.Separator()
	return ok && rank >= item
}

// Code returns the control character of s.
func (s Separator) Code() Code { return IS1 - Code(s-Unit) }

// SpecificAcronym returns the acronym that shows the rank of s: "US", "RS", "GS" or "FS".
func (s Separator) SpecificAcronym() string { return s.names().acronym }

// SpecificName returns the name that shows the rank of s, such as "UNIT SEPARATOR".
func (s Separator) SpecificName() string { return s.names().name }

// String returns the specific acronym.
func (s Separator) String() string { return s.SpecificAcronym() }

func (s Separator) names() names {
	switch s {
	case Unit:
		return names{"US", "UNIT SEPARATOR"}
	case Record:
		return names{"RS", "RECORD SEPARATOR"}
	case Group:
		return names{"GS", "GROUP SEPARATOR"}
	case File:
		return names{"FS", "FILE SEPARATOR"}
	}
	return names{}
}

// Split is a bufio.SplitFunc that yields the items of rank s, each without the separator that ends it. Separators
// of a lower rank stay inside the item.
//
// Decode the text before you split it. An item of coded bytes may depend on a designation in an earlier item, and
// so cannot be decoded alone.
func (s Separator) Split(data []byte, atEOF bool) (advance int, item []byte, err error) {
	for i, b := range data {
		if Code(b).Ends(s) {
			return i + 1, data[:i], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	return 0, nil, nil
}
