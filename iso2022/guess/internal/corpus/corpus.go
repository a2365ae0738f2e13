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

// Unpack downloads a package into the user's cache, if it is not there, and returns its folder.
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

// markup is what stands in a message but is not shown.
var markup = regexp.MustCompile(`<[^>]*>|\$\(\w+\)|\$\w+\$?|\{[^}]*\}|%[A-Z]{2,}%?|%[-\d$.lz]*[a-zA-Z\d]|\([_~&]\w\)|[_~&]`)

// Messages returns the translations into a language that a package has. For "en" it returns the originals of German.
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
			if original = original[strings.IndexByte(original, 4)+1:]; language == "en" {
				text = original
			} else if original == "" || original == text {
				continue
			}
			text, _, _ = strings.Cut(text, "\x00") // the first of its plural forms
			if text = strings.Join(strings.Fields(markup.ReplaceAllString(text, "")), " "); utf8.ValidString(text) && !seen[text] {
				messages, seen[text] = append(messages, oldSpelling.Replace(norm.NFC.String(text))), true
			}
		}
		return err
	})
	return messages, err
}

// oldSpelling has Romanian as the 8-bit codes have it.
var oldSpelling = strings.NewReplacer("ș", "ş", "ț", "ţ", "Ș", "Ş", "Ț", "Ţ")

// catalogue yields the messages of a little-endian gettext file.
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

// Fortunes returns the sayings in a package of fortune(6), but not the scrambled ones
// under off/, nor those that the package itself has garbled.
func Fortunes(pkg string) (sayings []string, err error) {
	dir, err := Unpack(pkg)
	if err != nil {
		return nil, err
	}
	colors, twiceEncoded := regexp.MustCompile(`\x1b\[[0-9;]*m`), regexp.MustCompile(`[ÂÃ]([\x{80}-¿ ]|$)`)
	err = filepath.WalkDir(filepath.Join(dir, "usr/share/games"), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || strings.HasSuffix(path, ".dat") || strings.Contains(path, "/off/") {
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
