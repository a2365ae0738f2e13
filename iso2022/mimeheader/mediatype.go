package mimeheader

import (
	"cmp"
	"encoding/hex"
	"maps"
	"mime"
	"slices"
	"strconv"
	"strings"
)

// ParseMediaType is like [mime.ParseMediaType], for the value of Content-Type or Content-Disposition. It also
// reads RFC 2231's values in any charset, even if a character is cut across two continuations. In the parameters
// "name" and "filename" it decodes encoded words and raw ISO-2022-JP, as [Decode] does. It accepts comments, folds and
// values that lack their quotation marks.
//
// If only a parameter has a problem, ParseMediaType returns the type and all that it could read, together with
// [mime.ErrInvalidMediaParameter] or a [*WordError]. A file name may hold any text, so do not use it as a path.
func ParseMediaType(v string) (mediatype string, params map[string]string, err error) {
	return Decoder{}.ParseMediaType(v)
}

// ParseMediaType is like the function [ParseMediaType].
func (dec Decoder) ParseMediaType(v string) (mediatype string, params map[string]string, err error) {
	d := dec.start(v)
	// A byte of a character in Shift_JIS or Big5 can look like a backslash, so raw text is decoded first.
	base, rest, _ := strings.Cut(withoutComments(d.rawText(0, len(v))), ";")
	mediatype, _, err = mime.ParseMediaType(base)
	if err != nil {
		return "", nil, err
	}
	all, isSound := splitParameters(rest)
	params = map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(all)) {
		value, isWhole := d.join(all[name])
		isSound = isSound && isWhole
		if (name == "name" || name == "filename") && !all[name].isExtended() {
			value, err = dec.Decode(value)
			d.err = cmp.Or(d.err, err)
		}
		params[name] = value
	}
	if !isSound {
		return mediatype, params, mime.ErrInvalidMediaParameter
	}
	return mediatype, params, d.err
}

// section is the value of a parameter, or one numbered part of that value.
type section struct {
	text string
	// isExtended says that the section's name ends with '*', so that text has %XX for some bytes.
	isExtended bool
}

// sections has the sections of one parameter, by their numbers.
type sections map[int]section

// plainValue is the number under which sections keeps a value whose name has no '*'.
const plainValue = -1

func (s sections) isExtended() bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(s)), func(one section) bool { return one.isExtended })
}

// splitParameters returns the sections of each parameter, and reports whether the syntax was sound. If a section
// comes twice, the first is kept.
func splitParameters(text string) (all map[string]sections, isSound bool) {
	all, isSound = map[string]sections{}, true
	for {
		text = strings.TrimLeft(text, "; \t\r\n")
		end := strings.IndexAny(text, "=;")
		if end < 0 {
			return all, isSound && text == ""
		}
		key, hasValue := strings.ToLower(strings.TrimSpace(text[:end])), text[end] == '='
		text = text[end+1:]
		if !hasValue || key == "" {
			isSound = false
			continue
		}
		value, n := parameterValue(text)
		text = text[n:]
		name, number, isExtended := parseKey(key)
		if all[name] == nil {
			all[name] = sections{}
		}
		if earlier, isRepeated := all[name][number]; isRepeated {
			isSound = isSound && earlier.text == value
		} else {
			all[name][number] = section{value, isExtended}
		}
	}
}

// parseKey takes apart the forms "name", "name*", "name*1" and "name*1*".
func parseKey(key string) (name string, number int, isExtended bool) {
	name, isExtended = strings.CutSuffix(key, "*")
	before, digits, _ := strings.Cut(name, "*")
	if number, err := strconv.Atoi(digits); err == nil && number >= 0 {
		return before, number, isExtended
	} else if isExtended {
		return name, 0, true
	}
	return name, plainValue, false
}

// parameterValue returns the value at the start of text, and the number of bytes that it takes.
func parameterValue(text string) (value string, n int) {
	if trimmed := strings.TrimLeft(text, " \t"); strings.HasPrefix(trimmed, `"`) {
		value, n = quotedString(trimmed)
		return value, n + len(text) - len(trimmed)
	}
	for n < len(text) && text[n] != ';' {
		n += max(japaneseLength(text[n:]), 1)
	}
	return strings.TrimSpace(text[:n]), n
}

// join returns the value of a parameter, and reports whether it had all its sections and they were sound. RFC 2231's
// form is preferred, since a sender adds the plain form only for old readers.
func (d *decoding) join(s sections) (value string, isWhole bool) {
	numbers := slices.Sorted(maps.Keys(s))
	if numbers[0] == plainValue {
		numbers = numbers[1:]
		if len(numbers) == 0 || numbers[0] != 0 {
			return s[plainValue].text, len(numbers) == 0
		}
	}
	var data []byte
	label, isWhole := "", numbers[len(numbers)-1]-numbers[0] == len(numbers)-1 && numbers[0] <= 1
	for i, number := range numbers {
		text := s[number].text
		if !s[number].isExtended {
			data = append(data, text...)
			continue
		}
		if fields := strings.SplitN(text, "'", 3); i == 0 && len(fields) == 3 { // The second field is a language.
			label, text = fields[0], fields[2]
		}
		data = appendUnescaped(data, text)
	}
	profile, err := d.charset(cmp.Or(label, "unknown-8bit"))
	if err != nil {
		d.fail(0, err)
	}
	if profile == nil {
		return string([]rune(string(data))), isWhole // The conversion makes U+FFFD of each bad byte.
	}
	return d.decode(profile, data, 0), isWhole
}

// appendUnescaped appends text with a byte in place of each %XX. Any other % stands for itself.
func appendUnescaped(data []byte, text string) []byte {
	for i := 0; i < len(text); i++ {
		if text[i] == '%' && i+2 < len(text) {
			if longer, err := hex.AppendDecode(data, []byte(text[i+1:i+3])); err == nil {
				data, i = longer, i+2
				continue
			}
		}
		data = append(data, text[i])
	}
	return data
}
