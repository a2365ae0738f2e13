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

// addAliases gives each set the IANA and glibc names that go with a name it has.
// A name belongs to the first set that claims it.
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

// ianaGroups reads the IANA registry from x/text's source, which does not export it.
func ianaGroups() [][]string {
	dir, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "golang.org/x/text").Output()
	check(err)
	path := filepath.Join(strings.TrimSpace(string(dir)), "encoding/ianaindex/tables.go")
	return groupNames([]string{path}, `(?m)^\t"(?P<name>[^" ]+)":\s+(?P<group>enc\d+),`)
}

func gconvGroups() [][]string {
	main, err := filepath.Glob("/usr/lib/*/gconv/gconv-modules")
	check(err)
	extra, err := filepath.Glob("/usr/lib/*/gconv/gconv-modules.d/*.conf")
	check(err)
	return groupNames(append(main, extra...), `(?m)^alias\s+(?P<name>[^/\s]+)//\s+(?P<group>[^/\s]+)//`)
}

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
			group = append(group, key) // glibc's key is itself a name
		}
		groups = append(groups, group)
	}
	return groups
}
