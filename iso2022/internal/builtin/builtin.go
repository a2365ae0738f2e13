// Package builtin names the graphic sets that the built-in formats use. It lets a format say builtin.Latin1, where
// the register says "ISO-IR-100".
package builtin

import "example.com/iso2022/graphicsets"

// Name is the name of a built-in set, as the register has it. Unlike a pointer to the set, a Name can be a
// constant, so importing this package runs no code.
type Name string

// These are the sets that the built-in formats name.
const (
	// These are 94-sets for GL: versions of ISO 646, 7-bit Arabic, and DEC's sets for terminals.
	ASCII         Name = "ISO-IR-6"
	IRV1983       Name = "ISO-IR-2"
	ASCIICurrency Name = "ASCII-Currency"
	ISO9036       Name = "ISO-IR-89"
	DECGraphics   Name = "DEC-Special-Graphics"
	DECTechnical  Name = "DEC-Technical"

	// These are the right halves of the parts of ISO 8859, and TIS 620.
	Latin1        Name = "ISO-IR-100"
	Latin2        Name = "ISO-IR-101"
	Latin3        Name = "ISO-IR-109"
	Latin4        Name = "ISO-IR-110"
	Latin5        Name = "ISO-IR-148"
	Latin6        Name = "ISO-IR-157"
	Latin7        Name = "ISO-IR-179"
	Latin8        Name = "ISO-IR-199"
	Latin9        Name = "ISO-IR-203"
	Latin10       Name = "ISO-IR-226"
	LatinArabic   Name = "ISO-IR-127"
	LatinCyrillic Name = "ISO-IR-144"
	LatinGreek    Name = "ISO-IR-126"
	LatinHebrew   Name = "ISO-IR-138"
	LatinThai     Name = "ISO-8859-11"
	Thai          Name = "ISO-IR-166"

	// These are the sets of DEC's terminals, of DVB and of library catalogues.
	DECMultinational Name = "DEC-MCS"
	DVBLatin         Name = "DVB-Latin"
	DIN31624         Name = "ISO-IR-38"
	AfricanLatin     Name = "ISO-IR-39"
	BasicCyrillic    Name = "ISO-IR-37"
	ExtendedCyrillic Name = "ISO-IR-54"
	ISO5428          Name = "ISO-IR-55"
	ISO5426          Name = "ISO-IR-53"
	ANSEL            Name = "ISO-IR-231"

	// These are the sets of T.61, ISO 6937 and related standards.
	TeletexPrimary        Name = "ISO-IR-102"
	TeletexSupplementary  Name = "ISO-IR-103"
	VideotexSupplementary Name = "ISO-IR-70"
	Czechoslovak          Name = "ISO-IR-139"
	ISO6937Of1983         Name = "ISO-IR-90"
	ISO6937Additions      Name = "ISO-IR-142"
	ISO6937Residual       Name = "ISO-IR-152"

	// These are the Japanese sets, with the vendors' variants of them.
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

	// These are the Korean and Chinese sets.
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

// Set returns the set that has the name n, or nil if n is empty or unknown. It searches the registers in order,
// because Register.ByName would build an index at the start of every program.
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

// Is reports whether set is the built-in set that has the name n. A caller's own set does not count, even if it has
// that name.
func (n Name) Is(set *graphicsets.Set) bool {
	return set != nil && set.Name() == string(n) && set == n.Set()
}
