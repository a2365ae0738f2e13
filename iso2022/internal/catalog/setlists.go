package catalog

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file has the 7-bit form of ISO 2022, and the labels that list the sets which may be used beside ASCII.

// sevenBitFormat returns the format of ECMA-35 as a 7-bit code. It writes the same sets as standardFormat.
func sevenBitFormat() format.Format { return sevenBitCode(standardSets()) }

// sevenBitCode returns the format of a 7-bit code that writes ASCII and the given sets.
func sevenBitCode(sets []*graphicsets.Set) format.Format {
	f := codeOfLines(sets, placeInSevenBits)
	f.High = format.SevenBit
	return f
}

// eightBitCode returns the format of an 8-bit code that writes ASCII and the given sets.
func eightBitCode(sets []*graphicsets.Set) format.Format { return codeOfLines(sets, placeInEightBits) }

// codeOfLines returns a format of ECMA-35 that writes ASCII, and each of the sets where place puts that set. Every
// line designates the sets that it uses, so that a reader who joins a link late can read the next line.
func codeOfLines(sets []*graphicsets.Set, place func(*graphicsets.Set) format.Placement) format.Format {
	f := standardCode()
	f.RenewedEachLine = []format.Slot{format.G1, format.G2}
	for _, set := range sets {
		if builtin.ASCII.Is(set) {
			continue
		}
		// The encoder stays in an invoked set while it can. But a peer must find digits and punctuation in ASCII,
		// even if that set has them too. The encoder never takes them from a multi-byte set.
		placement := place(set)
		if set.Width() == 1 {
			placement.Omits = asciiGraphics
		}
		f.Writes = append(f.Writes, placement)
	}
	return f
}

// asciiGraphics has the 94 characters of ASCII.
const asciiGraphics = "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~"

// placeInSevenBits returns the placement of a set in a 7-bit code.
func placeInSevenBits(set *graphicsets.Set) format.Placement {
	switch {
	case set.Compositions() != nil: // A single shift takes the accent from the set, and leaves ASCII for the letter.
		return format.Place(set, format.G2, format.ViaEscapeShift)
	case set.Size().Holds(' '): // ISO 2022 allows no 96-set in G0.
		return format.Place(set, format.G1, format.ViaGL)
	}
	return format.Place(set, format.G0, format.ViaGL)
}

// placeInEightBits returns the placement of a set in an 8-bit code.
func placeInEightBits(set *graphicsets.Set) format.Placement {
	if table.TraitsOf(set).BesideUTF8 { // With such a set in GR, the label "auto" reads the high bytes as UTF-8.
		return placeInSevenBits(set)
	}
	return format.Place(set, format.G1, format.ViaGR)
}

// lookupSevenBitSets returns the format of the label "ISO-2022-7:" + list.
func lookupSevenBitSets(list string) (*format.Format, error) {
	return lookupSetList("ISO-2022-7:", list, sevenBitCode)
}

// lookupEightBitSets returns the format of the label "ISO-2022:" + list.
func lookupEightBitSets(list string) (*format.Format, error) {
	return lookupSetList("ISO-2022:", list, eightBitCode)
}

// lookupSetList returns the format that code makes for the sets of the label prefix + list. As under other labels,
// lenient decoding obeys the designation of any known set, and strict decoding only those of the label's own sets.
func lookupSetList(prefix, list string, code func([]*graphicsets.Set) format.Format) (*format.Format, error) {
	sets, err := parseSetList(prefix, list)
	if err != nil {
		return nil, err
	}
	f := code(sets)
	names := make([]string, len(sets))
	for i, set := range sets {
		names[i] = shortSetName(set)
	}
	f.Name = prefix + strings.Join(names, ",")
	f.AnyExtension, f.LockingShift = false, true
	f.AlsoReads = strings.Fields("N O n o ~ } |") // These are the shifts that are escape sequences.
	for _, set := range append(sets, builtin.ASCII.Set()) {
		for slot := format.G0; slot <= format.G3; slot++ {
			if slot != format.G0 || !set.Size().Holds(' ') {
				f.AlsoReads = append(f.AlsoReads, syntax.Designate(set, uint8(slot))[1:])
			}
		}
	}
	return &f, nil
}

// mostListedSets bounds the sets of a list, so that the list's canonical name is within MaxLabel.
const mostListedSets = 32

// parseSetList returns the sets that list names, in order and without repeats. prefix is the start of the whole
// label, which an error must include.
func parseSetList(prefix, list string) (sets []*graphicsets.Set, err error) {
	names := strings.Split(list, ",")
	for i, name := range names {
		switch set := findSet(name); {
		case set == nil:
			names[i] = setNames.nearest(name, listableSetNames)
			return nil, &LabelError{prefix + list, prefix + strings.Join(names, ",")}
		case !set.Mapped():
			return nil, errors.New("iso2022: the characters of " + set.String() + " are not known")
		case set.Final() == "":
			return nil, errors.New("iso2022: " + set.String() + " has no designation, so ISO 2022 cannot select it")
		case !slices.Contains(sets, set):
			sets = append(sets, set)
		}
	}
	if len(sets) > mostListedSets {
		return nil, errors.New("iso2022: a label may list at most " + strconv.Itoa(mostListedSets) + " sets; " +
			strings.TrimSuffix(prefix, ":") + " alone has every registered set")
	}
	return sets, nil
}

// findSet returns the set of the standard register that has a name, an alias or an ISO-IR number, or nil.
func findSet(name string) *graphicsets.Set {
	name = strings.TrimSpace(name)
	if name == "" {
		return nil
	}
	if set := graphicsets.Standard().ByNumber(name); set != nil {
		return set
	}
	return graphicsets.Standard().ByName(name)
}

// shortSetName returns the ISO-IR number of a set, or the set's name if it has no number.
func shortSetName(set *graphicsets.Set) string {
	if set.Number() != "" {
		return set.Number()
	}
	return set.Name()
}

// listableSetNames returns the numbers, names and aliases of the sets that a list may have.
func listableSetNames() (names []string) {
	for set := range graphicsets.Standard().All() {
		if set.Mapped() && set.Final() != "" {
			names = append(append(names, shortSetName(set), set.Name()), set.Aliases()...)
		}
	}
	return names
}
