package flags

import (
	"fmt"
	"runtime/debug"
	"strings"
)

const (
	synopsis    = "[flags] [FILE...]"
	runSynopsis = "-f LABEL --run [--] COMMAND [ARG...]"
	description = "Decode ISO 2022 text and terminal recordings to UTF-8. " +
		"With no FILE, or -, read standard input. Each file starts afresh."
	exitStatus = "0 on success, even with faults replaced; " +
		"1 if a file could not be read, written or converted; 2 for wrong usage. " +
		"With --run, the status of COMMAND."
)

// example is a command line with what it is for.
type example struct{ command, purpose string }

// uses lists the three jobs of the project, with which the help and the manual page start.
var uses = [...]struct {
	title, summary string
	examples       []example
}{
	{"Legacy text", "Convert files and mail from or to an old encoding.", []example{
		{"iso2022cat -f guess old.txt", "decode a file with no label"},
		{"iso2022cat -f EUC-JP -t ISO-2022-JP in.txt", "convert, as iconv does"},
		{"iso2022cat --mail inbox.mbox | less", "read a mailbox"},
		{"iso2022cat -f EUC-JP --run -- ssh oldhost", "use a legacy program"},
	}},
	{"Terminal logs", "See what a terminal showed.", []example{
		{"iso2022cat --transcript build.log.gz", "read a log as plain lines"},
		{"iso2022cat --transcript --html ci.log >ci.html", "make a web page of a log"},
		{"iso2022cat --replay demo.cast", "play a recording"},
	}},
	{"Embedding", "Import the Go package example.com/iso2022/iso2022, or run the command from any language.", []example{
		{"iso2022cat --events in.txt", "get each event as JSON"},
		{`iso2022cat -f 'dicom:\ISO 2022 IR 87:PN' name.bin`, "decode one DICOM value"},
	}},
}

// helpText returns the output of --help.
func helpText(sections []section) string {
	const helpColumn, purposeColumn = 25, 53
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: iso2022cat %s\n   or: iso2022cat %s\n\n", synopsis, runSynopsis)
	text.WriteString(wrapped("", description, 0))
	for _, use := range uses {
		text.WriteString("\n" + wrapped("", use.title+". "+use.summary, 0))
		for _, example := range use.examples {
			text.WriteString(wrapped("  "+example.command, example.purpose, purposeColumn))
		}
	}
	for _, section := range sections {
		text.WriteString("\n" + wrapped("", section.title+":", 0))
		for _, f := range section.flags {
			short := "    "
			if f.short != 0 {
				short = fmt.Sprintf("-%c, ", f.short)
			}
			usage := strings.TrimRight("  "+short+"--"+f.name+" "+f.arg.name, " ")
			text.WriteString(wrapped(usage, f.help, helpColumn))
		}
	}
	return text.String() + "\n" + wrapped("", "Exit status: "+exitStatus, 0)
}

// wrapped returns lines that have a heading at the left, and text from a column on.
func wrapped(heading, text string, column int) (lines string) {
	const width, leastGap = 80, 2
	line := heading
	if heading != "" && len(heading)+leastGap > column {
		lines, line = heading+"\n", ""
	}
	for word := range strings.FieldsSeq(text) {
		if len(line) > column && len(line)+1+len(word) > width {
			lines, line = lines+line+"\n", ""
		}
		if len(line) > column {
			line += " "
		}
		line = fmt.Sprintf("%-*s%s", column, line, word)
	}
	return lines + line + "\n"
}

func versionText() string {
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return "iso2022cat " + version + "\n"
}
