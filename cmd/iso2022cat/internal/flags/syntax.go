package flags

import (
	"fmt"
	"slices"
	"strings"

	"example.com/iso2022/internal/label"
)

// flag describes one command-line option in GNU's syntax. The command parses flags itself because the standard
// library lacks that syntax, and spf13/pflag lacks its abbreviations.
type flag struct {
	name  string
	short byte // the letter of the short form, or 0 if there is none
	// generation is 0 for the flags of the first release, and higher for each later release's. An abbreviation
	// means the oldest flag that it fits, so that a new flag never changes what a command line means.
	generation int
	// Exactly one of on and arg is set.
	on   *bool    // is set to true by a flag that takes no value
	arg  argument // describes the value of a flag that takes one
	help string
	// takesCommand says that the operands are a command, so that the flags end at the first operand.
	takesCommand bool
}

func (f flag) takesValue() bool { return f.arg.set != nil }

// argument describes the value of a flag, for the parser, the help and completion.
type argument struct {
	name   string
	set    func(value string) error // checks the value and stores it
	isFile bool
	words  func() []string // returns the values that a shell should offer; it may be nil
}

// parseFlags applies each flag in args. It returns the long names of the flags that were given, and the arguments
// that are not flags.
func parseFlags(flags []flag, args []string) (given, operands []string, err error) {
	expectsCommand := false
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			return given, append(operands, args...), nil
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
			if expectsCommand {
				return given, append(operands, args...), nil
			}
			continue
		}

		var f flag
		var value string
		var hasValue bool
		if long, isLong := strings.CutPrefix(arg, "--"); isLong {
			long, value, hasValue = strings.Cut(long, "=")
			f, err = findLong(flags, long)
		} else {
			f, err = findShort(flags, arg[1])
			if f.on == nil {
				value, hasValue = strings.TrimPrefix(arg[2:], "="), len(arg) > 2
			} else if len(arg) > 2 { // More flags follow in this argument, as in -cf.
				args = append([]string{"-" + arg[2:]}, args...)
			}
		}
		if f.takesValue() && !hasValue && len(args) > 0 {
			value, hasValue = args[0], true
			args = args[1:]
		}
		if err == nil {
			err = f.set(value, hasValue)
		}
		if err != nil {
			return nil, nil, err
		}
		if f.takesCommand && len(operands) > 0 {
			return nil, nil, fmt.Errorf("--%s must come before the command", f.name)
		}
		expectsCommand = expectsCommand || f.takesCommand
		given = append(given, f.name)
	}
	return given, operands, nil
}

func (f flag) set(value string, hasValue bool) error {
	switch {
	case f.on != nil && hasValue:
		return fmt.Errorf("--%s takes no value", f.name)
	case f.on != nil:
		*f.on = true
	case !hasValue:
		return fmt.Errorf("--%s needs a value", f.name)
	default:
		if err := f.arg.set(value); err != nil {
			// The library starts its messages with its own name, which means nothing after the name of a flag.
			return fmt.Errorf("--%s: %s", f.name, strings.TrimPrefix(err.Error(), "iso2022: "))
		}
	}
	return nil
}

// findLong returns the flag that has the given name, or else the only flag of the oldest generation whose name
// starts with it.
func findLong(flags []flag, name string) (flag, error) {
	if i := slices.IndexFunc(flags, func(f flag) bool { return f.name == name }); i >= 0 {
		return flags[i], nil
	}
	var names, longer []string
	var match flag
	for _, f := range flags {
		names = append(names, f.name)
		switch {
		case name == "" || !strings.HasPrefix(f.name, name):
		case len(longer) == 0 || f.generation < match.generation:
			match, longer = f, []string{f.name}
		case f.generation == match.generation:
			longer = append(longer, f.name)
		}
	}
	if len(longer) == 1 {
		return match, nil
	} else if len(longer) > 1 {
		return flag{}, fmt.Errorf("--%s could be --%s", name, strings.Join(longer, " or --"))
	}
	return flag{}, fmt.Errorf("unknown flag --%s; the nearest is --%s", name, label.Nearest(name, names))
}

func findShort(flags []flag, letter byte) (flag, error) {
	if i := slices.IndexFunc(flags, func(f flag) bool { return f.short == letter }); i >= 0 {
		return flags[i], nil
	}
	return flag{}, fmt.Errorf("unknown flag -%c", letter)
}
