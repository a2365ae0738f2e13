package iso2022

import (
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/access"
	"example.com/iso2022/iso2022/internal/catalog"
)

// This file sets the functions of package access, which that package describes.

func init() {
	access.OnTerminal = func(profile traits.Profile) traits.Profile {
		p := profile.(*Profile).orZero()
		drawn := Profile{format: *catalog.OnTerminal(&p.format, p.options.Strict)}
		return drawn.With(p.options)
	}
	access.PassesASCII = func(machine access.Machine) bool { return machine.(*Machine).passesASCII() }
}
