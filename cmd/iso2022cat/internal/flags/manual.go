package flags

import (
	"fmt"
	"strings"
)

// manualPage returns the output of --man, in the man macros of roff.
func manualPage(sections []section) string {
	// The first replacement keeps a backslash, and the others keep the signs that roff would turn into
	// typographic ones.
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`).Replace
	var page strings.Builder
	fmt.Fprintf(&page, ".TH ISO2022CAT 1 \"\" \"%s\"\n.nh\n.ad l\n", strings.TrimSpace(versionText()))
	page.WriteString(".SH NAME\niso2022cat \\- decode ISO 2022 text and terminal recordings\n")
	fmt.Fprintf(&page, ".SH SYNOPSIS\n.B iso2022cat\n%s\n.br\n.B iso2022cat\n%s\n", synopsis, roff(runSynopsis))
	fmt.Fprintf(&page, ".SH DESCRIPTION\n%s\n", roff(description))
	for _, use := range uses {
		fmt.Fprintf(&page, ".SS %s\n%s\n", roff(use.title), roff(use.summary))
		for _, example := range use.examples {
			fmt.Fprintf(&page, ".TP\n\\fB%s\\fR\n%s\n", roff(example.command), roff(example.purpose))
		}
	}
	page.WriteString(".SH OPTIONS\n")
	for _, section := range sections {
		fmt.Fprintf(&page, ".SS %s\n", roff(section.title))
		for _, f := range section.flags {
			page.WriteString(".TP\n")
			if f.short != 0 {
				fmt.Fprintf(&page, `\fB\-%c\fR, `, f.short)
			}
			fmt.Fprintf(&page, `\fB%s\fR`, roff("--"+f.name))
			if f.arg.name != "" {
				fmt.Fprintf(&page, ` \fI%s\fR`, f.arg.name)
			}
			fmt.Fprintf(&page, "\n%s\n", roff(f.help))
		}
	}
	fmt.Fprintf(&page, ".SH EXIT STATUS\n%s\n", roff(exitStatus))
	page.WriteString(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nturns colour off, unless \\-\\-color always is given\n")
	page.WriteString(".SH SEE ALSO\n.BR iconv (1),\n.BR script (1),\n.BR charsets (7)\n")
	return page.String()
}
