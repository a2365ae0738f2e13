// Package builtin names the graphic sets that the built-in formats use.
package builtin

import "example.com/iso2022/graphicsets"

// Name is the name of a built-in set. Unlike a pointer it is a constant, so
// that importing the package runs no code.
type Name string

// The sets that formats name.
const (
	ASCII         Name = "ISO-IR-6"
	IRV1983       Name = "ISO-IR-2"
	ASCIICurrency Name = "ASCII-Currency"
	ISO9036       Name = "ISO-IR-89"
	DECGraphics   Name = "DEC-Special-Graphics"
	DECTechnical  Name = "DEC-Technical"

	Latin1        Name = "ISO-IR-100"
	Latin2        Name = "ISO-IR-101"
	Latin3        Name = "ISO-IR-109"
	Latin4        Name = "ISO-IR-110"
	Latin5        Name = "ISO-IR-148"
	Latin6        Name = "ISO-IR-157"
	Latin7        Name = "ISO-IR-179"
	Latin8        Name = "ISO-IR-199"
	Latin9        Name = "ISO-IR-203"
	LatinArabic   Name = "ISO-IR-127"
	LatinCyrillic Name = "ISO-IR-144"
	LatinGreek    Name = "ISO-IR-126"
	LatinHebrew   Name = "ISO-IR-138"
	LatinThai     Name = "ISO-8859-11"
	Thai          Name = "ISO-IR-166"

	DECMultinational Name = "DEC-MCS"
	DVBLatin         Name = "DVB-Latin"
	DIN31624         Name = "ISO-IR-38"
	AfricanLatin     Name = "ISO-IR-39"
	BasicCyrillic    Name = "ISO-IR-37"
	ExtendedCyrillic Name = "ISO-IR-54"
	ISO5428          Name = "ISO-IR-55"
	ISO5426          Name = "ISO-IR-53"
	ANSEL            Name = "ISO-IR-231"

	TeletexPrimary        Name = "ISO-IR-102"
	TeletexSupplementary  Name = "ISO-IR-103"
	VideotexSupplementary Name = "ISO-IR-70"
	Czechoslovak          Name = "ISO-IR-139"
	ISO6937Of1983         Name = "ISO-IR-90"
	ISO6937Additions      Name = "ISO-IR-142"
	ISO6937Residual       Name = "ISO-IR-152"

	JISKatakana     Name = "ISO-IR-13"
	JISRoman        Name = "ISO-IR-14"
	JISC6226        Name = "ISO-IR-42"
	JISX0208        Name = "ISO-IR-168"
	JISX0208NEC     Name = "JIS_X0208-NEC"
	JISX0208Windows Name = "JIS_X0208-Windows"
	EUCJPMSG1       Name = "JIS_X0208-MS"
	EUCJPMSG3       Name = "JIS_X0212-MS"
	JISX0212        Name = "ISO-IR-159"
	JISX0213Of2000  Name = "ISO-IR-228"
	JISX0213Plane1  Name = "ISO-IR-233"
	JISX0213Plane2  Name = "ISO-IR-229"

	KSX1001      Name = "ISO-IR-149"
	GB2312       Name = "ISO-IR-58"
	CCITTChinese Name = "ISO-IR-165"
	CNSPlane1    Name = "ISO-IR-171"
	CNSPlane2    Name = "ISO-IR-172"
	CNSPlane3    Name = "ISO-IR-183"
	CNSPlane4    Name = "ISO-IR-184"
	CNSPlane5    Name = "ISO-IR-185"
	CNSPlane6    Name = "ISO-IR-186"
	CNSPlane7    Name = "ISO-IR-187"
	CNSPlane15   Name = "CNS11643-15"
)

// Set returns nil for the empty name. It searches in order, since ByName would
// build its index at every start-up.
func (n Name) Set() *graphicsets.Set {
	for _, register := range [...]*graphicsets.Register{graphicsets.Standard(), graphicsets.ARIB()} {
		for set := range register.All() {
			if set.Name() == string(n) {
				return set
			}
		}
	}
	return nil
}

// Is reports whether set is the built-in one, and not a caller's of the same name.
func (n Name) Is(set *graphicsets.Set) bool {
	return set != nil && set.Name() == string(n) && set == n.Set()
}
