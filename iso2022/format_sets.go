package iso2022

import "example.com/iso2022/graphicsets"

// setName is the name of a built-in set. Unlike a pointer it is a constant, so
// that importing the package runs no code.
type setName string

// The sets that formats name.
const (
	usASCII       setName = "ISO-IR-6"
	irv1983       setName = "ISO-IR-2"
	asciiCurrency setName = "ASCII-Currency"
	iso9036       setName = "ISO-IR-89"
	decGraphics   setName = "DEC-Special-Graphics"
	decTechnical  setName = "DEC-Technical"

	latin1        setName = "ISO-IR-100"
	latin2        setName = "ISO-IR-101"
	latin3        setName = "ISO-IR-109"
	latin4        setName = "ISO-IR-110"
	latin5        setName = "ISO-IR-148"
	latin6        setName = "ISO-IR-157"
	latin7        setName = "ISO-IR-179"
	latin8        setName = "ISO-IR-199"
	latin9        setName = "ISO-IR-203"
	latinArabic   setName = "ISO-IR-127"
	latinCyrillic setName = "ISO-IR-144"
	latinGreek    setName = "ISO-IR-126"
	latinHebrew   setName = "ISO-IR-138"
	latinThai     setName = "ISO-8859-11"
	thai          setName = "ISO-IR-166"

	decMultinational setName = "DEC-MCS"
	dvbLatin         setName = "DVB-Latin"
	din31624         setName = "ISO-IR-38"
	africanLatin     setName = "ISO-IR-39"
	basicCyrillic    setName = "ISO-IR-37"
	extendedCyrillic setName = "ISO-IR-54"
	iso5428          setName = "ISO-IR-55"
	iso5426          setName = "ISO-IR-53"
	ansel            setName = "ISO-IR-231"

	teletexPrimary        setName = "ISO-IR-102"
	teletexSupplementary  setName = "ISO-IR-103"
	videotexSupplementary setName = "ISO-IR-70"
	czechoslovak          setName = "ISO-IR-139"
	iso6937Of1983         setName = "ISO-IR-90"
	iso6937Additions      setName = "ISO-IR-142"
	iso6937Residual       setName = "ISO-IR-152"

	jisKatakana     setName = "ISO-IR-13"
	jisRoman        setName = "ISO-IR-14"
	jisC6226        setName = "ISO-IR-42"
	jisX0208        setName = "ISO-IR-168"
	jisX0208NEC     setName = "JIS_X0208-NEC"
	jisX0208Windows setName = "JIS_X0208-Windows"
	eucJPMSG1       setName = "JIS_X0208-MS"
	eucJPMSG3       setName = "JIS_X0212-MS"
	jisX0212        setName = "ISO-IR-159"
	jisX0213Of2000  setName = "ISO-IR-228"
	jisX0213Plane1  setName = "ISO-IR-233"
	jisX0213Plane2  setName = "ISO-IR-229"

	ksX1001      setName = "ISO-IR-149"
	gb2312       setName = "ISO-IR-58"
	ccittChinese setName = "ISO-IR-165"
	cnsPlane1    setName = "ISO-IR-171"
	cnsPlane2    setName = "ISO-IR-172"
	cnsPlane3    setName = "ISO-IR-183"
	cnsPlane4    setName = "ISO-IR-184"
	cnsPlane5    setName = "ISO-IR-185"
	cnsPlane6    setName = "ISO-IR-186"
	cnsPlane7    setName = "ISO-IR-187"
	cnsPlane15   setName = "CNS11643-15"
)

// set returns nil for the empty name. It searches in order, since ByName would
// build its index at every start-up.
func (n setName) set() *graphicsets.Set {
	for _, register := range [...]*graphicsets.Register{graphicsets.Standard(), graphicsets.ARIB()} {
		for set := range register.All() {
			if set.Name() == string(n) {
				return set
			}
		}
	}
	return nil
}

// is reports whether set is the built-in one, and not a caller's of the same name.
func (n setName) is(set *graphicsets.Set) bool {
	return set != nil && set.Name() == string(n) && set == n.set()
}

// setTraits are what a set's own standard, or long usage, adds to its table.
type setTraits struct {
	// isASCII marks the set whose bytes are their own UTF-8.
	isASCII bool
	// besideUTF8 marks a set that terminals keep designated while high bytes carry UTF-8.
	besideUTF8 bool
	// standsAlone marks a set that has letters where others have delimiters, and that
	// must leave GL before SPACE or a control is written.
	standsAlone bool
	// spacingMarks marks a set whose combining characters take a position of their own.
	spacingMarks bool
}

func traitsOf(set *graphicsets.Set) setTraits {
	return setTraits{
		isASCII:      usASCII.is(set),
		besideUTF8:   decGraphics.is(set) || decTechnical.is(set),
		standsAlone:  jisKatakana.is(set), // WHATWG's decoder takes nothing else in that mode
		spacingMarks: iso9036.is(set),     // clause 7
	}
}

var (
	// exactSets are the sets as registered.
	exactSets = repertoire{register: graphicsets.Standard()}
	// sentSets add the characters that senders put in unused positions.
	sentSets = repertoire{register: graphicsets.Standard(), variants: []variant{
		{jisC6226, jisX0208NEC}, {jisX0208, jisX0208NEC}, {jisX0213Of2000, jisX0213Plane1},
	}}
	// nationalSets come before a profile's own while DECNRCM is set.
	nationalSets = repertoire{register: graphicsets.DECNational()}
	windowsSets  = repertoire{register: graphicsets.Standard(), variants: []variant{
		{jisC6226, jisX0208Windows}, {jisX0208, jisX0208Windows},
	}}
)

// ascii is the commonest start: ASCII in G0, and the other slots empty.
func ascii() [4]*graphicsets.Set { return [4]*graphicsets.Set{usASCII.set()} }
