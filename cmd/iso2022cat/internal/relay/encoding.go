package relay

import (
	"sync"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// hasShiftedText reports whether ordinary text in the encoding needs escape sequences or shifts.
func hasShiftedText(p *iso2022.Profile) bool {
	t := traits.Of(p)
	return !t.IsLocale && !t.IsTerminal && !t.ReadsUTF8
}

// outputProfile returns the profile that reads the output of a program in the encoding p. A locale's encoding gains a
// terminal's functions, because programs draw lines in every locale.
func outputProfile(p *iso2022.Profile) *iso2022.Profile {
	// A terminal reads the high bytes in its locale, so it would ignore the sets that the user put in G1 to G3.
	if !traits.Of(p).IsLocale || p.Options().Initial != (iso2022.Options{}).Initial {
		return p
	}
	onTerminal, _ := iso2022.Lookup("terminal:" + p.Name()) // Every locale has such a label.
	return onTerminal.With(p.Options())
}

// faultCounter counts faults. It has a lock, because a run may end while the keys or the output are still being read.
type faultCounter struct {
	mutex  sync.Mutex
	faults Faults
}

func (c *faultCounter) add(fault *iso2022.Error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.faults.Count++; c.faults.Count == 1 {
		c.faults.First = fault.Clone()
	}
}

func (c *faultCounter) total() Faults {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.faults
}
