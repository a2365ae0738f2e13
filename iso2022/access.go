package iso2022

import (
	"example.com/iso2022/iso2022/internal/access"
	"example.com/iso2022/iso2022/internal/format"
)

// This file sets the functions of package access, which that package describes.

func init() {
	access.FormatOf = func(profile any) *format.Format { return &profile.(*Profile).orZero().format }
	access.WithFormat = func(profile any, f *format.Format) any {
		return (&Profile{format: *f}).With(profile.(*Profile).Options())
	}
	access.PassesASCII = func(machine any) bool { return machine.(*Machine).passesASCII() }
}
