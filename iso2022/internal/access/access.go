// Package access lets package terminal use two parts of package iso2022 that are not in the public API. Package
// iso2022 sets the functions when it is initialised, because this package cannot import that one.
package access

import "example.com/iso2022/internal/traits"

// Machine stands for *iso2022.Machine.
type Machine interface{ Skip(n int) }

var (
	// OnTerminal returns the form of an *iso2022.Profile that reads a log which is drawn or played.
	OnTerminal func(traits.Profile) traits.Profile
	// PassesASCII reports whether a machine, in its present state, would pass on printable ASCII, format effectors,
	// SGR and EL unchanged, and would stay in that state. If so, the caller may take such bytes for itself.
	PassesASCII func(Machine) bool
)
