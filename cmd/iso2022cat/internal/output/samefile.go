package output

import (
	"io/fs"
	"os"
)

// FindAmong returns the first of inputs that is the same regular file as the output at path. An input named "-" is
// standard input. FindAmong checks standard output too, because "iso2022cat f >> f" would never end.
func FindAmong(path string, inputs []string) (input string, found bool) {
	out, err := os.Stat(path)
	if meansStdout(path) {
		out, err = os.Stdout.Stat()
	}
	if err != nil || !out.Mode().IsRegular() {
		return "", false
	}
	for _, name := range inputs {
		in, err := os.Stat(name)
		if name == "-" {
			in, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(in, out) {
			return name, true
		}
	}
	return "", false
}

func isSameFile(info fs.FileInfo, file *os.File) bool {
	other, err := file.Stat()
	return err == nil && os.SameFile(info, other)
}
