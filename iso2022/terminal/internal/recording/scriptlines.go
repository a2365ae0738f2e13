package recording

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"example.com/iso2022/internal/source"
)

// This file tells the lines that script(1) writes around the output from ordinary text. Those lines are left out of
// the output, so a line that is in doubt counts as text. They have two forms:
//
//	Script started on Mon Jan  1 10:00:00 2024
//	Script started on 2024-01-01 10:00:00+01:00 [TERM="xterm" COLUMNS="80" LINES="24"]
//
// The first form is that of BSD and of older util-linux, which wrote the date as the user's locale does. In the second
// form the words may be translated, and the part in brackets is called the details.

// These start script's own lines in English.
const (
	scriptStarted = "Script started on "
	scriptDone    = "Script done on "
	bsdExit       = "Command exit status: "
)

const (
	// longestLead is the most bytes that come before the date in a translated line.
	longestLead = 60
	// longestStart is the most bytes of a line before its details. Dates in Khmer and Tibetan have about 200.
	longestStart = 300
)

// isTypescript tests whether the first line is a header of script.
func isTypescript(head []byte) source.Match {
	if match := startsHeader(head); match != source.Yes {
		return match
	}
	first, _, isWhole := bytes.Cut(bytes.TrimPrefix(head, []byte(byteOrderMark)), []byte("\n"))
	line := strings.TrimRight(string(first), "\r ")
	_, details := cutDetails(line)
	switch {
	case isWhole && isOwnLine(line) && !strings.HasPrefix(line, scriptDone):
		return source.Yes
	case isWhole:
		return source.No
	case details != "" && !goesOnAfterDetails(details):
		return source.Unfinished
	case details == "" && len(line) > 2*longestStart:
		return source.No
	}
	return source.Likely
}

// startsHeader tests whether the input starts as a header does: with script's words in English, or with other words,
// a date and the first of script's details. It is all the evidence needed if the input is known to be a typescript.
func startsHeader(head []byte) source.Match {
	head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	match, dated := source.HasPrefix(scriptStarted)(head), datedLine(head)
	if dated != source.Yes {
		return max(match, dated)
	}
	// A line of any log might have such a date, so the words after the bracket must be script's too.
	_, details, found := bytes.Cut(head[:min(len(head), longestStart)], []byte(" ["))
	if !found {
		return match
	}
	for _, first := range []string{`COMMAND="`, `TERM="`, `TTY="`, "<"} {
		match = max(match, source.HasPrefix(first)(details))
	}
	return match
}

// datedLine tests whether a line starts as the lines of util-linux's script do, in any language: some words, a
// date with its time zone, perhaps another word, and a bracket.
func datedLine(line []byte) source.Match {
	const date = " 9999-99-99 99:99:99+99:99 "
	start, matched := 0, 0
	for i := 0; i < len(line); i++ {
		limit := longestLead
		if matched > 0 {
			limit = start + len(date) + longestLead/2
		}
		switch c := line[i]; {
		case c < ' ' || i > limit:
			return source.No
		case matched == len(date):
			if c == '[' {
				return source.Yes
			}
		case matched == 0 && (c == ' ' || c == 0xA0): // The Czech translation has a no-break space here.
			start, matched = i, 1
		case matched > 0 && fitsDate(c, date[matched]):
			matched++
		case matched > 0:
			i, matched = start, 0
		}
	}
	return source.Maybe
}

// fitsDate reports whether c may stand where the pattern of a date has want.
func fitsDate(c, want byte) bool {
	switch want {
	case '9':
		return '0' <= c && c <= '9'
	case '+':
		return c == '+' || c == '-'
	}
	return c == want
}

// isOwnLine reports whether a whole line, without its line end, has the form of a header or a footer of script.
func isOwnLine(line string) bool {
	// An editor may add blanks, and the Swedish translation has a stray sign after the bracket.
	if line = strings.TrimRight(line, " "); strings.HasSuffix(line, "]>") {
		line = strings.TrimSuffix(line, ">")
	}
	start, details := cutDetails(line)
	date, isEnglish := cutEnglishWords(start)
	switch {
	case details == "":
		return isEnglish && isDate(date)
	case goesOnAfterDetails(details):
		return false
	case !strings.HasSuffix(details, "]") && !strings.HasPrefix(details, `COMMAND="`): // A command may have many lines.
		return false
	case isEnglish:
		return scriptsOwnName().MatchString(details) || isDate(date)
	}
	isQuotation := strings.Contains(start, scriptStarted) || strings.Contains(start, scriptDone)
	return !isQuotation && line[0] >= 'A' && datedLine([]byte(line)) == source.Yes
}

// cutEnglishWords returns what follows script's English words at the start of a line, and whether the line has them.
func cutEnglishWords(line string) (rest string, found bool) {
	if rest, found := strings.CutPrefix(line, scriptStarted); found {
		return rest, true
	}
	return strings.CutPrefix(line, scriptDone)
}

// detailsStart matches a bracket and either a name in capitals with its equals sign, or the start of a remark such
// as <not executed on terminal>. Some translations change the names in a footer.
var detailsStart = lazyRegexp(`^\[(<|([A-Z_]|[^[:ascii:]])+=)`)

// scriptsOwnName matches details that start with a name of script's own, as the brackets of other logs do not.
var scriptsOwnName = lazyRegexp(`^(COMMAND|COMMAND_EXIT_CODE|TERM|TTY|COLUMNS)="`)

// cutDetails splits a line around the bracket that opens its details. If there are none, start is the whole line.
func cutDetails(line string) (start, details string) {
	at := strings.Index(line[:min(len(line), longestStart)], " [")
	if at < 0 || !detailsStart().MatchString(line[at+1:min(len(line), 2*longestStart)]) {
		return line, ""
	}
	return line[:at], line[at+len(" ["):]
}

// goesOnAfterDetails reports whether other text follows the details, as in a sentence that quotes a header.
func goesOnAfterDetails(details string) bool {
	isClosed := strings.Contains(details, `"]`) || strings.Contains(details, ">]")
	return isClosed && !strings.HasSuffix(details, "]")
}

// The patterns of a date follow the formats for %c in about nine in ten of glibc's locales. The others look too much
// like sentences. The patterns take any encoding that extends ASCII.
const (
	// foreignWord starts outside ASCII. It may go on in ASCII, as a character of Shift_JIS or Big5 may.
	foreignWord = `[^[:ascii:]][^ 0-9]*`
	timeOfDay   = `\pN\pN?[:.]\pN\pN[:.]\pN\pN` +
		`|\d\d\.\d\d [+-]\d{4}` + // Norwegian has no seconds.
		`|\d\d? ?` + foreignWord + ` ?\d\d ?` + foreignWord + ` ?\d\d` // This is the form of 10時15分30秒.
	// afterTime has a year only right after the time, as ctime(3) writes it. The form of date(1), with the zone before
	// the year, is that of the many shell scripts that announce themselves in the same words.
	afterTime = `( \d{4})?( ?[+-]\d\d(:?\d\d)?| [A-Z]{1,5}| [ap]m| \d\d?| ?` + foreignWord + `)*`
)

var (
	dateWithTime = lazyRegexp(`(` + timeOfDay + `)` + afterTime + ` ?$`)
	number       = lazyRegexp(`\pN+`)
	// notScriptsDate matches the marks of a date that another program or a person wrote.
	notScriptsDate = lazyRegexp(`^[\d/.-]+ \d\d?:\d\d:\d\d( [AP]M)?$` + // only numbers, and no zone, as from PowerShell
		`|\bat \d|\b([A-Za-z]+,? ){3}` + // the word "at", or more words than a locale puts together before a number
		`|\b[A-Za-z]{3,}-?\d|\d(\.\d+){3}`) // the name or the address of a host
)

// isDate reports whether text is a date with a time of day as some version of script writes it, and nothing else.
func isDate(text string) bool {
	const fewestNumbers = 5 // These are the day, the year and the three of the time.
	if len(text) > longestStart || len(number().FindAllString(text, fewestNumbers)) < fewestNumbers {
		return false
	}
	return dateWithTime().MatchString(text) && !notScriptsDate().MatchString(text)
}

// lazyRegexp compiles a pattern on its first use, so that a program which meets no typescript does not pay for it.
func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
