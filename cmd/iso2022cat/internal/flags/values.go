package flags

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// parsed returns a function for argument.set, which parses the flag's value and stores the result in *into.
func parsed[T comparable](into *T, parse func(string) (T, error)) func(string) error {
	return func(arg string) (err error) {
		*into, err = parse(arg)
		return err
	}
}

// fileArgument returns an argument that stores the name of a file in *into.
func fileArgument(into *string) argument {
	return argument{name: "FILE", isFile: true, set: func(arg string) error {
		if arg == "" {
			return errors.New("the file name is empty")
		}
		*into = arg
		return nil
	}}
}

// choiceArgument returns an argument that accepts only the given choices, and stores the chosen one in *into.
func choiceArgument[T ~string](name string, into *T, choices ...T) argument {
	var words []string
	for _, choice := range choices {
		words = append(words, string(choice))
	}
	set := func(arg string) error {
		if !slices.Contains(words, arg) {
			return errors.New("choose one of " + strings.Join(words, ", "))
		}
		*into = T(arg)
		return nil
	}
	return argument{name: name, set: set, words: func() []string { return words }}
}

// setArgument returns an argument that names a graphic set, and stores that set in *into.
func setArgument(into **graphicsets.Set, parse func(string) (*graphicsets.Set, error)) argument {
	return argument{name: "SET", set: parsed(into, parse), words: setWords}
}

// allSets returns a register with the sets of every built-in register, each set once.
func allSets() *graphicsets.Register {
	var sets []*graphicsets.Set
	registers := []*graphicsets.Register{
		graphicsets.MARC8(), graphicsets.Standard(), graphicsets.ARIB(), graphicsets.Emacs(), graphicsets.DECNational(),
	}
	for _, register := range registers {
		for set := range register.All() {
			if !slices.Contains(sets, set) {
				sets = append(sets, set)
			}
		}
	}
	return new(graphicsets.Register).With(sets...)
}

// parseSet finds a set by its name, an alias or its ISO-IR number.
func parseSet(arg string) (*graphicsets.Set, error) {
	sets := allSets()
	if set := sets.ByName(arg); set != nil {
		return set, nil
	}
	if set := sets.ByNumber(arg); set != nil {
		return set, nil
	}
	var names []string
	for set := range sets.All() {
		names = append(append(names, set.Name()), set.Aliases()...)
	}
	return nil, fmt.Errorf("unknown set %q; the nearest is %s", arg, label.Nearest(arg, names))
}

// parseMappedSet is like parseSet, but refuses a set whose characters are not known.
func parseMappedSet(arg string) (*graphicsets.Set, error) {
	set, err := parseSet(arg)
	if err == nil && !set.Mapped() {
		return nil, fmt.Errorf("no mapping is known for %v", set)
	}
	return set, err
}

// setSize takes the value of --size, which is a size or the word "auto".
func (s *Settings) setSize(arg string) error {
	s.Size = terminal.Size{}
	s.InferSize = arg == "auto"
	if s.InferSize {
		return nil
	}
	colsText, rowsText, _ := strings.Cut(strings.ToLower(arg), "x")
	cols, colsErr := strconv.Atoi(colsText)
	rows, rowsErr := strconv.Atoi(rowsText)
	switch {
	case colsErr != nil || rowsErr != nil:
		return errors.New("write it as COLSxROWS, such as 80x24, or as auto")
	case cols < 1 || cols > terminal.MaxCols || rows < 1 || rows > terminal.MaxRows:
		return fmt.Errorf("size %dx%d is outside 1x1 to %dx%d", cols, rows, terminal.MaxCols, terminal.MaxRows)
	}
	s.Size = terminal.Size{Cols: cols, Rows: rows}
	return nil
}

// parseDuration reads a time in seconds (90 or 1.5), as on a clock (1:30 or 0:01:30), or in Go's form (1m30s).
func parseDuration(arg string) (time.Duration, error) {
	if parts := strings.Split(arg, ":"); len(parts) <= 3 && strings.Trim(arg, "0123456789.:") == "" {
		arg = ""
		for i, part := range parts {
			arg += part + string("hms"[3-len(parts)+i])
		}
	}
	d, err := time.ParseDuration(arg)
	if err != nil || d < 0 {
		return 0, errors.New("write a time such as 1.5, 1:30 or 1m30s")
	}
	return d, nil
}

func parseSpeed(arg string) (float64, error) {
	speed, err := strconv.ParseFloat(arg, 64)
	if err != nil || !(speed > 0) || math.IsInf(speed, 0) {
		return 0, errors.New("the speed must be a number above 0")
	}
	return speed, nil
}

// suffixes says which of iconv's suffixes, //IGNORE and //TRANSLIT, followed a label.
type suffixes struct{ ignore, transliterate bool }

// parseLabel reads a label and its optional suffixes, as in LABEL//TRANSLIT//IGNORE. Suffixes with no label before
// them mean UTF-8. A // with no suffix after it is ignored.
func parseLabel(arg string) (*iso2022.Profile, suffixes, error) {
	name, rest, found := strings.Cut(arg, "//")
	if found {
		name = cmp.Or(name, "UTF-8")
	}
	var given suffixes
	for _, suffix := range strings.FieldsFunc(rest, func(r rune) bool { return r == '/' || r == ',' }) {
		switch strings.ToUpper(suffix) {
		case "IGNORE":
			given.ignore = true
		case "TRANSLIT":
			given.transliterate = true
		default:
			return nil, given, fmt.Errorf("unknown suffix %q; there are //IGNORE and //TRANSLIT", suffix)
		}
	}
	profile, err := iso2022.Lookup(name)
	return profile, given, err
}

// setFrom takes the value of -f, which is a label or the word "guess".
func (s *Settings) setFrom(arg string) (err error) {
	name, _, _ := strings.Cut(arg, "//")
	s.Guesses = strings.EqualFold(name, "guess")
	if s.Guesses {
		arg = "auto" + arg[len(name):]
	}
	s.From, s.fromSuffixes, err = parseLabel(arg)
	return err
}

// setTo takes the value of -t.
func (s *Settings) setTo(arg string) (err error) {
	s.To, s.toSuffixes, err = parseLabel(arg)
	return err
}
