package main

import (
	"fmt"
	"slices"
	"strings"

	"example.com/iso2022/internal/label"
)

// flag is one option, in GNU's syntax. The standard library lacks that syntax,
// and spf13/pflag links package net, and with it the C library, which slows the start.
type flag struct {
	name  string
	short byte // or 0
	// Exactly one of these is set.
	on    *bool
	value func(string) error
}

// parseFlags returns the names of the flags given, and the other arguments.
func parseFlags(flags []flag, args []string) (given, operands []string, err error) {
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			return given, append(operands, args...), nil
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
			continue
		}

		var f flag
		var value string
		var hasValue bool
		if long, isLong := strings.CutPrefix(arg, "--"); isLong {
			long, value, hasValue = strings.Cut(long, "=")
			f, err = findLong(flags, long)
		} else if f, err = findShort(flags, arg[1]); f.on == nil {
			value, hasValue = strings.TrimPrefix(arg[2:], "="), len(arg) > 2
		} else if len(arg) > 2 { // more flags in one word, as in -cf
			args = append([]string{"-" + arg[2:]}, args...)
		}
		if f.value != nil && !hasValue && len(args) > 0 {
			value, hasValue, args = args[0], true, args[1:]
		}
		if err == nil {
			err = f.set(value, hasValue)
		}
		if err != nil {
			return nil, nil, err
		}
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
		if err := f.value(value); err != nil {
			return fmt.Errorf("--%s: %s", f.name, messageOf(err))
		}
	}
	return nil
}

func findLong(flags []flag, name string) (flag, error) {
	if i := slices.IndexFunc(flags, func(f flag) bool { return f.name == name }); i >= 0 {
		return flags[i], nil
	}
	var names, longer []string
	var match flag
	for _, f := range flags {
		if names = append(names, f.name); name != "" && strings.HasPrefix(f.name, name) {
			match, longer = f, append(longer, f.name)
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
