package main

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"strings"
	"unicode"
)

// shape is a kind of file. build makes one such file around some text from a collection.
type shape struct {
	name  string
	build func(*rand.Rand, collection) string
}

var shapes = []shape{
	{"Prose, 60 characters", prose(60)},
	{"Prose, 1,000 characters", prose(1000)},
	{"CSV with a header of 8 names", func(r *rand.Rand, c collection) string {
		return strings.Join(names(r, c, 8), ";") + "\n" + numbers(r, 100)
	}},
	{"CSV with 12 names in its rows", func(r *rand.Rand, c collection) string {
		rows := strings.Join(names(r, c, 12), ";"+numbers(r, 4)+"2;")
		return "id;name;a;b;c\n1;" + rows + ";" + numbers(r, 50)
	}},
	{"Source code with one comment", func(r *rand.Rand, c collection) string {
		return code(r, 20) + "/* " + prose(80)(r, c) + " */\n" + code(r, 40)
	}},
	{"HTML with two lines", func(r *rand.Rand, c collection) string {
		const link = `<div class="row"><a href="/index.html" target="_blank">Home page</a></div>` + "\n"
		return "<!DOCTYPE html>\n<html><head><title>" + prose(40)(r, c) + "</title>\n" +
			"<script>\n" + code(r, 30) + "</script></head>\n" +
			"<body>\n" + strings.Repeat(link, 20) + "<p>" + prose(80)(r, c) + "</p></body></html>\n"
	}},
	{"Mail with two lines and Base64", func(r *rand.Rand, c collection) string {
		return "From: someone@example.com\nSubject: the report\nContent-Type: multipart/mixed; boundary=part\n\n" +
			"--part\n\n" + prose(60)(r, c) + "\n" + prose(60)(r, c) + "\n\n" +
			"--part\nContent-Transfer-Encoding: base64\n\n" + attachment(r, 100) + "--part--\n"
	}},
	{"Two lines after 30 KB of numbers", func(r *rand.Rand, c collection) string {
		return numbers(r, 2000) + prose(120)(r, c) + "\n"
	}},
}

// prose returns a function that takes length characters from consecutive texts of a collection.
func prose(length int) func(*rand.Rand, collection) string {
	return func(r *rand.Rand, c collection) string {
		var chars []rune
		for i := r.IntN(len(c)); len(chars) < length; i = (i + 1) % len(c) {
			chars = append(chars, []rune(c[i]+" ")...)
		}
		return string(chars[:length])
	}
}

// names returns words from different texts, each with a capital and cut to the length of a name.
func names(r *rand.Rand, c collection, n int) (all []string) {
	const shortest, longest = 3, 12
	isSeparator := func(char rune) bool { return !unicode.In(char, unicode.L, unicode.M) }
	for len(all) < n {
		words := strings.FieldsFunc(c[r.IntN(len(c))], isSeparator)
		if len(words) == 0 {
			continue
		}
		name := []rune(words[r.IntN(len(words))])
		// A few letters have a capital that their encodings lack.
		if len(name) >= shortest && !strings.ContainsRune("ÿµıïΐΰ", name[0]) {
			name[0] = unicode.ToUpper(name[0])
			all = append(all, string(name[:min(len(name), longest)]))
		}
	}
	return all
}

func numbers(r *rand.Rand, rows int) string {
	var out strings.Builder
	for range rows {
		fmt.Fprintf(&out, "%d;%d.%d;%d\n", r.IntN(10000), r.IntN(100), r.IntN(100), r.IntN(1000))
	}
	return out.String()
}

func code(r *rand.Rand, lines int) string {
	words := strings.Fields("buffer count index result length offset value handle " +
		"next size flags tmp ptr ctx err node item key")
	word := func() string { return words[r.IntN(len(words))] }
	forms := []string{
		"\tif (%s > %s) return %s;\n",
		"\t%s = get_%s(%s);\n",
		"static int %s(char *%s, int %s) {\n",
		"\twhile (%s->%s != NULL) %s++;\n",
	}
	var out strings.Builder
	for range lines {
		fmt.Fprintf(&out, forms[r.IntN(len(forms))], word(), word(), word())
	}
	return out.String()
}

func attachment(r *rand.Rand, lines int) string {
	var out strings.Builder
	line := make([]byte, 57)
	for range lines {
		for i := range line {
			line[i] = byte(r.Uint32())
		}
		out.WriteString(base64.StdEncoding.EncodeToString(line) + "\n")
	}
	return out.String()
}
