// Package corpus takes text from Debian's packages, to build the model and to measure it.
package corpus

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Unpack returns the folder in the user's cache that holds the files of a Debian package. It downloads and unpacks
// the package if the cache does not have it yet.
func Unpack(name string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "iso2022-guess", name)
	if _, err := os.Stat(filepath.Join(dir, "usr")); err == nil {
		return dir, nil
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	fetch := exec.Command("sh", "-c", `apt-get download -qq "$0" && dpkg-deb -x ./*.deb . && rm ./*.deb`, name)
	fetch.Dir = dir
	if out, err := fetch.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%s: %w: %s", name, err, out)
	}
	return dir, nil
}

// markup matches the parts of a message that the user never sees: tags, placeholders and marks for shortcut keys.
var markup = regexp.MustCompile(`<[^>]*>` + // tags
	`|\$\(\w+\)|\$\w+\$?|\{[^}]*\}|%[A-Z]{2,}%?|%[-\d$.lz]*[a-zA-Z\d]` + // placeholders
	`|\([_~&]\w\)|[_~&]`) // marks for shortcut keys

// Messages returns the messages that a Debian package has in the given language. English has no catalogue of its
// own, so for "en" Messages returns the original messages of the German catalogue.
func Messages(pkg, language string) (messages []string, err error) {
	dir, err := Unpack(pkg)
	if err != nil {
		return nil, err
	}
	folder := "/" + strings.Replace(language, "en", "de", 1) + "/LC_MESSAGES/"
	seen := map[string]bool{}
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !strings.Contains(path, folder) {
			return err
		}
		file, err := os.ReadFile(path)
		for original, text := range catalogue(file) {
			// gettext puts a message's context, if it has one, before the byte 4.
			original = original[strings.IndexByte(original, 4)+1:]
			if language == "en" {
				text = original
			} else if original == "" || original == text {
				continue
			}
			text, _, _ = strings.Cut(text, "\x00") // Keep only the first of the plural forms, which NULs separate.
			text = strings.Join(strings.Fields(markup.ReplaceAllString(text, "")), " ")
			if utf8.ValidString(text) && !seen[text] {
				messages, seen[text] = append(messages, norm.NFC.String(text)), true
			}
		}
		return err
	})
	return messages, err
}

// catalogue yields each original message of a little-endian gettext file, with its translation. The file's header
// has the number of messages at byte 8, and the offsets of the two tables at bytes 12 and 16. An entry of a table
// is the length and the offset of a string.
func catalogue(file []byte) iter.Seq2[string, string] {
	number := func(at int) int { return int(binary.LittleEndian.Uint32(file[at:])) }
	text := func(entry int) string { return string(file[number(entry+4):][:number(entry)]) }
	return func(yield func(string, string) bool) {
		if !bytes.HasPrefix(file, []byte("\xde\x12\x04\x95")) {
			return
		}
		for i := range number(8) {
			if !yield(text(number(12)+8*i), text(number(16)+8*i)) {
				return
			}
		}
	}
}

// Fortunes returns the sayings in a Debian package for fortune(6). It leaves out the scrambled sayings under off/,
// and any saying that the package has garbled by encoding it twice.
func Fortunes(pkg string) (sayings []string, err error) {
	dir, err := Unpack(pkg)
	if err != nil {
		return nil, err
	}
	colors, twiceEncoded := regexp.MustCompile(`\x1b\[[0-9;]*m`), regexp.MustCompile(`[ÂÃ]([\x{80}-¿ ]|$)`)
	root := filepath.Join(dir, "usr/share/games")
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		isIndexOrScrambled := strings.HasSuffix(path, ".dat") || strings.Contains(path, "/off/")
		if err != nil || !entry.Type().IsRegular() || isIndexOrScrambled {
			return err
		}
		file, err := os.ReadFile(path)
		for saying := range strings.SplitSeq(colors.ReplaceAllString(string(file), ""), "\n%\n") {
			if utf8.ValidString(saying) && !twiceEncoded.MatchString(saying) {
				sayings = append(sayings, strings.Join(strings.Fields(saying), " "))
			}
		}
		return err
	})
	return sayings, err
}
