package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// addAliases adds to each set the names that IANA or glibc lists as equal to one of the set's own names. If
// several sets could have a name, the first of them gets it.
func addAliases(sets []*set) {
	groups := slices.Concat(ianaGroups(), gconvGroups())
	taken := map[string]bool{}
	for _, s := range sets {
		taken[strings.ToLower(s.name)] = true
	}
	for _, s := range sets {
		var kept []string
		claim := func(names []string) {
			for _, name := range names {
				if key := strings.ToLower(name); !taken[key] {
					taken[key], kept = true, append(kept, name)
				}
			}
		}
		claim(s.aliases)
		for _, group := range groups {
			if slices.ContainsFunc(group, func(name string) bool {
				same := func(own string) bool { return strings.EqualFold(own, name) }
				return same(s.name) || slices.ContainsFunc(kept, same)
			}) {
				claim(group)
			}
		}
		s.aliases = kept
	}
}

// ianaGroups returns the names in the IANA registry, with one group for each encoding. It reads them from the
// source code of x/text, which does not export the list.
func ianaGroups() [][]string {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "golang.org/x/text").Output()
	check(err)
	path := filepath.Join(strings.TrimSpace(string(dir)), "encoding/ianaindex/tables.go")
	return groupNames([]string{path}, `(?m)^\t"(?P<name>[^" ]+)":\s+(?P<group>enc\d+),`)
}

// gconvGroups returns the names that glibc's iconv knows, with one group for each encoding.
func gconvGroups() [][]string {
	main, err := filepath.Glob("/usr/lib/*/gconv/gconv-modules")
	check(err)
	extra, err := filepath.Glob("/usr/lib/*/gconv/gconv-modules.d/*.conf")
	check(err)
	return groupNames(append(main, extra...), `(?m)^alias\s+(?P<name>[^/\s]+)//\s+(?P<group>[^/\s]+)//`)
}

// groupNames searches the files for pattern, whose two submatches are a name and the key of the name's group. It
// returns the groups in the order of their keys.
func groupNames(paths []string, pattern string) (groups [][]string) {
	byGroup, line := map[string][]string{}, regexp.MustCompile(pattern)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		check(err)
		for _, m := range line.FindAllStringSubmatch(string(data), -1) {
			byGroup[m[2]] = append(byGroup[m[2]], m[1])
		}
	}
	for _, key := range slices.Sorted(maps.Keys(byGroup)) {
		group := byGroup[key]
		if !strings.HasPrefix(key, "enc") {
			group = append(group, key) // glibc's key is itself a name, unlike x/text's keys, such as enc3.
		}
		groups = append(groups, group)
	}
	return groups
}
