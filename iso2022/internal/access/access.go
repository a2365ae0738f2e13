// Package access lets package terminal use the parts of package iso2022 that are not in the public API. Package
// iso2022 sets the functions when it is initialised. This package cannot import that one, so a profile and a machine
// are passed as any.
package access

import "example.com/iso2022/iso2022/internal/format"

var (
	// FormatOf returns the format of an *iso2022.Profile. The caller must not change the format.
	FormatOf func(profile any) *format.Format
	// WithFormat returns an *iso2022.Profile that has the options of profile, and the format f.
	WithFormat func(profile any, f *format.Format) any
	// PassesASCII reports whether an *iso2022.Machine, in its present state, would pass on printable ASCII, format
	// effectors, SGR and EL unchanged, and would stay in that state. If so, the caller may take such bytes for itself.
	PassesASCII func(machine any) bool
)
