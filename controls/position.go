package controls

// ActivePosition is where the next graphic character goes (ISO 9036, clause
// 5.1.2.1). All three coordinates count from zero.
type ActivePosition struct{ Page, Line, Column int }

// Advance returns the position after a graphic character.
func (p ActivePosition) Advance() ActivePosition {
	p.Column++
	return p
}

// Layout holds the choices about movement that ISO 9036 leaves for the sender and the receiver to agree on. With
// the zero value, LF, VT and FF move only vertically, and there is a tabulation stop at every eighth column and at
// every line.
type Layout struct {
	// NewLine makes LF, VT and FF return to column 0 as well as move down (ISO 9036, clause 5.1.2.2).
	NewLine bool
	// TabColumns and TabLines are the distances between the tabulation stops of HT and of VT. A value that is not
	// positive selects the default, which is 8 columns or 1 line.
	TabColumns, TabLines int
}

// Move returns the active position after the control c acts at p. Only the format effectors, which include SPACE,
// move the position. The standard does not define a move past an edge. Here BS stops at column 0, and lines and
// pages have no end.
func (l Layout) Move(p ActivePosition, c Code) ActivePosition {
	switch c {
	case SP:
		p.Column++
	case BS:
		p.Column = max(p.Column-1, 0)
	case HT:
		p.Column = nextStop(p.Column, l.TabColumns, 8)
	case CR:
		p.Column = 0
	case LF:
		p.Line++
	case VT:
		p.Line = nextStop(p.Line, l.TabLines, 1)
	case FF:
		p.Page, p.Line = p.Page+1, 0
	}
	if l.NewLine && (c == LF || c == VT || c == FF) {
		p.Column = 0
	}
	return p
}

// nextStop returns the first tabulation stop after at. The stops are distance apart, or fallback apart if distance
// is not positive.
func nextStop(at, distance, fallback int) int {
	if distance <= 0 {
		distance = fallback
	}
	return (at/distance + 1) * distance
}
