package main

import (
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"example.com/iso2022/iso2022"
)

const helpText = `Usage: iso2022cat [flags] [FILE...]

Decode ISO 2022 text and terminal recordings to UTF-8. With no FILE, or -, read
standard input. Each file starts afresh.

Text:
  -f, --from-code LABEL  the input's encoding (default auto, which follows
                         the input's own escapes); guess picks the likeliest
  -t, --to-code LABEL    the output's encoding (default UTF-8); LABEL//TRANSLIT
                         writes near forms, and LABEL//IGNORE is -c
  -o, --output FILE      write FILE, replacing it only if the run succeeds
  -c, --omit-faults      leave faults out in place of writing U+FFFD
  -s, --silent           give no warnings
      --verbose          name each file as it starts
      --strict           stop at the first fault, or at what the label forbids
      --g0, --g1, --g2, --g3 SET
                         start with SET in that slot
      --controls HOW     keep, safe, strip or show (default: safe on a
                         terminal, keep elsewhere)
      --arabic-digits    show 0 to 9 in Arabic-Indic form
      --mirror           swap ( ) < > [ ] { } for their mirror shapes
      --overstrike       compose characters that BS or CR put in one position
      --nfc              compose the output to Unicode's form C
      --mail             show a message or an mbox as its reader would see it

Inspection:
      --guess            rank the encodings that each file may be in
      --events           write one JSON object for each event
      --explain          write the events for a person
      --chart SET        write the code table of SET
  -l, --list             list the labels and the sets

Terminal recordings (raw, script, ttyrec, asciicast, Docker; gzip, bzip2, zstd, xz):
      --transcript       write every line as it finally stood
      --screen           write the last screen
      --replay           play it; keys: space . left right + - q
      --html             with --transcript or --screen: write a web page
      --color WHEN       auto, always or never
      --size COLSxROWS   override the recording's size; auto works it out, as
                         --transcript does when there is none
      --timestamps       with --transcript: put its time before each line
      --alternate HOW    with --transcript: keep or drop (the default) what
                         scrolled on the alternate screen, as inside tmux
      --newline END      with --transcript or --screen: lf, or cr for a device
                         that ends its lines with CR alone
      --at DURATION      with --screen or --replay: go to that time
      --speed N          with --replay: play N times as fast
      --idle-limit DURATION
                         with --replay: shorten longer pauses to this
      --format FORMAT    raw, typescript, bsd-script, ttyrec, asciicast, docker
                         or docker-json
      --timing FILE      the timing log of a typescript

  -h, --help             show this help
  -V, --version          show the version

Examples:
  iso2022cat mail.txt                       obey whatever it designates
  iso2022cat --mail inbox.mbox | less
  iso2022cat -f guess old.txt               when nothing says what it is
  iso2022cat -f ISO-8859-6 --strict a.txt   refuse anything else
  iso2022cat -f 'dicom:\ISO 2022 IR 87:PN' name.bin
  iso2022cat -f UTF-8 -t ISO-2022-JP -o out.txt in.txt
  iso2022cat -f MARC-8 -o new.mrc old.mrc   library records, with their lengths
  iso2022cat --explain mystery.bin
  tail -f build.log | iso2022cat --controls strip
  iso2022cat --transcript build.log.gz
  iso2022cat --screen --at 1:30 demo.cast

Exit status: 0 on success, even with faults replaced; 1 if a file could not be
read, written or converted; 2 for wrong usage.
`

func versionText() string {
	version := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		version = info.Main.Version
	}
	return "iso2022cat " + version + "\n"
}

// writeList writes the output of --list: every label with its aliases, and then every set.
func writeList(w io.Writer) {
	fmt.Fprintln(w, "Labels for -f and -t, each with its aliases:")
	for p := range iso2022.Profiles() {
		names := append([]string{p.Name()}, p.Aliases()...)
		if !p.CanEncode() {
			names = append(names, "(not for -t)")
		}
		fmt.Fprintln(w, strings.Join(names, " "))
	}
	fmt.Fprintln(w, "terminal:LOCALE\ndvb:LABEL\nunimarc:CODES\ndicom:VALUES[:VR]\n\nSets for --g0 to --g3 and --chart:")
	for set := range allSets().All() {
		note := ""
		if !set.Mapped() {
			note = " (no mapping)"
		}
		fmt.Fprintf(w, "%-23s %-5v %s%s\n", set.Name(), set.Size(), set.Title(), note)
	}
}
