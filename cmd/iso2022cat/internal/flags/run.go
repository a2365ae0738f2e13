package flags

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/iso2022/internal/traits"
)

// flagsOfRun lists the flags that go with --run. The others would hold output back, drop the controls that a program
// draws with, or apply only to files.
var flagsOfRun = []string{"from-code", "omit-faults", "silent", "g0", "g1", "g2", "g3", "arabic-digits", "mirror"}

// checkFlagsOfRun refuses a flag that does not go with --run.
func checkFlagsOfRun(given []string) error {
	for _, name := range given {
		if name != string(ModeRun) && !slices.Contains(flagsOfRun, name) {
			return fmt.Errorf("--%s cannot be used with --run, which takes only --%s",
				name, strings.Join(flagsOfRun, ", --"))
		}
	}
	return nil
}

// checkRun refuses a run with no command, or in an encoding that cannot serve for a terminal.
func (s *Settings) checkRun() error {
	switch t := traits.Of(s.From); {
	case len(s.Command) == 0:
		return errors.New("--run needs a command, as in: iso2022cat -f EUC-JP --run -- bash")
	case s.Guesses:
		return errors.New("--run cannot use -f guess, because it must encode keys before there is any output")
	case !s.From.CanEncode():
		return fmt.Errorf("%v can be read, but has no encoder for the keys of --run", s.From)
	case !t.CarriesKeys:
		return fmt.Errorf("--run cannot use %v, because a terminal needs the controls of ASCII", s.From)
	}
	return nil
}
