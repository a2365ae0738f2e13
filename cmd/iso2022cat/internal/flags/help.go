package flags

import (
	"fmt"
	"runtime/debug"
	"strings"
)

const (
	synopsis    = "[flags] [FILE...]"
	description = "Decode ISO 2022 text and terminal recordings to UTF-8. " +
		"With no FILE, or -, read standard input. Each file starts afresh."
	exitStatus = "0 on success, even with faults replaced; " +
		"1 if a file could not be read, written or converted; 2 for wrong usage."
)

var examples = [...]struct{ command, purpose string }{
	{"iso2022cat mail.txt", "obey whatever it designates"},
	{"iso2022cat -f guess old.txt", "a file with no label"},
	{"iso2022cat -f ISO-8859-6 --strict a.txt", "refuse anything else"},
	{`iso2022cat -f 'dicom:\ISO 2022 IR 87:PN' name.bin`, "one DICOM value"},
	{"iso2022cat -t ISO-2022-JP -o out.txt in.txt", "encode"},
	{"iso2022cat -f MARC-8 -o new.mrc old.mrc", "library records, whole"},
	{"iso2022cat --mail inbox.mbox | less", "read a mailbox"},
	{"iso2022cat --explain --html odd.bin >odd.html", "see what each byte means"},
	{"tail -f build.log | iso2022cat --controls strip", "follow a log, in plain text"},
	{"iso2022cat --transcript build.log.gz", "a log as it finally stood"},
	{"iso2022cat --screen --at 1:30 demo.cast", "one moment of a recording"},
}

// helpText returns the output of --help.
func helpText(sections []section) string {
	const helpColumn, purposeColumn = 25, 53
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: iso2022cat %s\n\n%s", synopsis, wrapped("", description, 0))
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
	text.WriteString("\nExamples:\n")
	for _, example := range examples {
		text.WriteString(wrapped("  "+example.command, example.purpose, purposeColumn))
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
