package markup

// form is one thing that a logger adds to a line.
type form struct {
	role role
	// lead is the fixed text with which the form starts. Only a prefix may have none.
	lead string
	// rest is what follows the lead. pattern.go explains the pieces.
	rest piece
	// mayBeContinued says that only a later line of the stream shows whether a line with this prefix has ended.
	mayBeContinued bool
	// endsLinesAtCR says that the logger starts a new line, with a new prefix, in place of each CR.
	endsLinesAtCR bool
	// effect is what a heading or a marker does to the open sections.
	effect effect
}

// role says where a form stands, and what becomes of its text.
type role uint8

const (
	// A prefix starts a line and holds a time. It is written before the line, but is not drawn on the screen.
	prefix role = iota
	// A heading starts the text of a line, after any prefix. It stays in the text.
	heading
	// A marker stands anywhere in a line, and ends with CR. It ends the line that is open, and leaves no text.
	marker
)

type effect uint8

const (
	noEffect    effect = iota
	opensInside        // opens a section inside those that are open
	opensAlone         // closes the section that the last heading opened, and opens another
	closes             // closes the section that has the form's name, and those inside it
)

// forms has all that the Splitter knows of loggers. Of the prefixes that fit a line, the first one counts.
var forms = [...]form{
	// The exact form of a time keeps a row from matching ordinary text that only looks like it.

	// GitLab: 2026-01-02T03:04:01.000000Z 01O text. A + in place of the SPACE continues the stream's last line.
	{
		role: prefix, mayBeContinued: true,
		rest: all(
			utcWith(6), text(" "),
			asStream(all(run(hexDigits, 2, 2), anyOf("O", "E"))),
			either(asContinuation(text("+")), gap),
		),
	},
	{
		role: marker, lead: "section_start:", effect: opensInside,
		rest: all(number, text(":"), asName(word), optional(all(text("["), until("]")))),
	},
	{role: marker, lead: "section_end:", rest: all(number, text(":"), asName(word)), effect: closes},

	// Kubernetes, in the file on the node: TIME stdout F text. P in place of F says that the stream's next line
	// continues this one.
	{
		role: prefix,
		rest: all(
			rfc3339, text(" "),
			asStream(anyOf("stdout", "stderr")), text(" "),
			either(asPartial(text("P")), text("F")), gap,
		),
	},

	// GitHub Actions and Azure Pipelines: TIME text.
	{role: prefix, rest: all(utcWith(7), gap), endsLinesAtCR: true},
	// docker or kubectl with --timestamps: TIME text.
	{role: prefix, rest: all(rfc3339, gap)},
	// gh run view --log: JOB HT STEP HT TIME text.
	{
		role: prefix, rest: all(until("\t"), until("\t"), optional(text(byteOrderMark)), utcWith(7), gap),
		endsLinesAtCR: true,
	},
	{role: heading, lead: "##[group]", rest: all(), effect: opensAlone},
	{role: heading, lead: "##[endgroup]", rest: all(), effect: closes},

	// kubectl with --prefix and --timestamps: [pod/NAME/CONTAINER] TIME text.
	{role: prefix, lead: "[pod/", rest: all(asName(until("] ")), rfc3339, gap)},
	// docker compose with --timestamps: NAME | TIME text.
	{role: prefix, rest: all(asName(all(word, run(" ", 1, longestPrefix), text("| "))), rfc3339, gap)},

	// Jenkins, minicom, Tera Term and tio: [2026-01-02 03:04:01.000] text.
	{role: prefix, lead: "[", rest: all(either(dateAndTime, asctime), text("]"), gap)},

	// Travis.
	{role: marker, lead: "travis_fold:start:", rest: asName(token), effect: opensInside},
	{role: marker, lead: "travis_fold:end:", rest: asName(token), effect: closes},
	{role: marker, lead: "travis_time:", rest: all(anyOf("start:", "end:"), token)},

	// Buildkite. Without the time stamp before it, the heading could be a line of a diff.
	{role: heading, lead: "\x1b_bk;", rest: all(until("\a"), anyOf("--- ", "+++ ", "~~~ ")), effect: opensAlone},
}

// These limits keep the work for a line small. A longer prefix or marker is ordinary text.
const (
	longestPrefix = 400
	longestMarker = 400
)

// byteOrderMark starts each of GitHub's files, and so stands before a prefix in the middle of files that were joined.
const byteOrderMark = "\ufeff"
