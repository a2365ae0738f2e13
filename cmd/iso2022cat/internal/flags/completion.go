package flags

import (
	"fmt"
	"slices"
	"strings"

	"example.com/iso2022/iso2022"
)

func inputLabelWords() []string { return append(labelWords(false), "guess") }

func outputLabelWords() []string { return labelWords(true) }

// labelWords returns the labels and their aliases, or with mustEncode only those that have an encoder. Of a label that
// takes arguments, it returns the part before them.
func labelWords(mustEncode bool) (words []string) {
	for _, form := range labelsWithArguments {
		words = append(words, form.prefix)
	}
	for p := range iso2022.Profiles() {
		if p.CanEncode() || !mustEncode {
			words = append(append(words, p.Name()), p.Aliases()...)
		}
	}
	return plainWords(words)
}

func setWords() (words []string) {
	for set := range allSets().All() {
		words = append(append(words, set.Name()), set.Aliases()...)
	}
	return plainWords(words)
}

// plainWords sorts words, and leaves out those that a shell would need quoted, and IANA's aliases that start
// with "cs".
func plainWords(words []string) []string {
	words = slices.DeleteFunc(words, func(word string) bool {
		return strings.ContainsAny(word, " $()/\\'") || strings.HasPrefix(word, "cs")
	})
	return slices.Compact(slices.Sorted(slices.Values(words)))
}

// completionScripts has the function that writes the output of --completion for each shell.
var completionScripts = map[string]func([]flag) string{
	"bash": bashCompletion,
	"zsh":  zshCompletion,
	"fish": fishCompletion,
}

// spellings returns the long form of a flag, and then any short form.
func (f flag) spellings() []string {
	if f.short == 0 {
		return []string{"--" + f.name}
	}
	return []string{"--" + f.name, "-" + string(f.short)}
}

// offered returns the words that a shell should offer for the value, with spaces between them.
func (a argument) offered() string {
	if a.words == nil {
		return ""
	}
	return strings.Join(a.words(), " ")
}

func bashCompletion(flags []flag) string {
	var cases, names, switches strings.Builder
	for _, f := range flags {
		names.WriteString(" --" + f.name)
		switch pattern := strings.Join(f.spellings(), "|"); {
		case f.arg.isFile:
			fmt.Fprintf(&cases, "\t%s) return ;;\n", pattern)
		case f.takesValue():
			fmt.Fprintf(&cases, "\t%s) words='%s' ;;\n", pattern, f.arg.offered())
		case f.short != 0:
			fmt.Fprintf(&switches, "%c", f.short)
		}
	}
	groupPattern := "^-[" + switches.String() + "]+.$"
	// Bash cuts its own words at '=' and ':', so the function takes them from the line.
	return `_iso2022cat() {
	local line=${COMP_LINE:0:COMP_POINT} words word
	local current=${line##* } before=${line% *}
	before=${before%"${before##*[! ]}"}
	local flag=${before##* }
	if [[ $current == --*=* ]]; then
		flag=${current%%=*} current=${current#*=}
	fi
	[[ $flag =~ ` + groupPattern + ` ]] && flag=-${flag: -1} # In a group such as -sf, the last flag takes the value.
	COMPREPLY=()
	case $flag in
` + cases.String() + `	*)
		[[ $current == -* ]] || return
		words='` + names.String()[1:] + `' ;;
	esac
	compopt +o default
	local typed=${current%"${current##*:}"} wasCaseBlind=$(shopt -p nocasematch)
	[[ $COMP_WORDBREAKS == *:* ]] || typed=
	shopt -s nocasematch
	for word in $words; do
		[[ $word == "$current"* ]] && COMPREPLY+=("${word:${#typed}}")
	done
	$wasCaseBlind
}
complete -o default -F _iso2022cat iso2022cat
`
}

func zshCompletion(flags []flag) string {
	quoted := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`, ":", `\:`).Replace
	var specs strings.Builder
	for _, f := range flags {
		value := ""
		switch {
		case f.arg.isFile:
			value = ":" + f.arg.name + ":_files"
		case f.arg.words != nil:
			value = fmt.Sprintf(`:%s:{compadd -M "m\:{a-zA-Z}={A-Za-z}" -- %s}`, f.arg.name, quoted(f.arg.offered()))
		case f.takesValue():
			value = ":" + f.arg.name + ": "
		}
		for _, spelling := range f.spellings() {
			switch {
			case !f.takesValue():
			case strings.HasPrefix(spelling, "--"):
				spelling += "=" // The value may follow after '='.
			default:
				spelling += "+" // The value may follow at once.
			}
			fmt.Fprintf(&specs, "\t\t'%s[%s]%s' \\\n", spelling, quoted(f.help), value)
		}
	}
	return "#compdef iso2022cat\n_iso2022cat() {\n\t_arguments -s -S \\\n" + specs.String() + `		'*:FILE:_files'
}
# This file may be in fpath, or be sourced.
if [[ $funcstack[1] == _iso2022cat ]]; then
	_iso2022cat "$@"
else
	compdef _iso2022cat iso2022cat
fi
`
}

func fishCompletion(flags []flag) string {
	var script strings.Builder
	for _, f := range flags {
		fmt.Fprintf(&script, "complete -c iso2022cat -l %s -d '%s'", f.name, strings.ReplaceAll(f.help, "'", `\'`))
		if f.short != 0 {
			fmt.Fprintf(&script, " -s %c", f.short)
		}
		switch {
		case f.arg.isFile:
			script.WriteString(" -r")
		case f.takesValue():
			fmt.Fprintf(&script, " -x -a '%s'", f.arg.offered())
		}
		script.WriteString("\n")
	}
	return script.String()
}
