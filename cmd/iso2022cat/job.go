package main

import (
	"errors"
	"io"
	"os"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// job holds the state of the conversion of one file.
type job struct {
	*settings
	name string // the name of the file as messages give it
	out  *output

	recording     *terminal.Recording
	profile       *iso2022.Profile // the input's profile, with the options from the flags
	input         input
	faults        faultLog
	evidence      evidence
	readsRecords  bool          // whether the file is being converted as library records
	unguessedPipe *convert.Live // the input, if guessFirst left the choice of label to guessLate
	mayWiden      bool          // whether the label was guessed from a pipe, whose rest may need a superset
	warnings      []error       // the warnings to report, other than faults
	// onWarning, if it is set, shows a warning at once. A replay uses it to warn while it plays.
	onWarning func(error)
}

// convertFile converts one file and reports its problems. It returns false if the file could not be converted. A
// failed write does not count here, because output.finish reports it once for the whole run.
func convertFile(s *settings, name string, out *output) bool {
	j := &job{settings: s, name: displayName(name), out: out}
	if s.verbose && name != "-" {
		progress.println(printable(name) + ":")
	}
	options := s.options
	options.OnFault = j.noteFault
	j.profile = s.from.With(options)
	err := j.convert(name)
	if out.Flush() != nil {
		return true
	}
	j.report(err)
	return err == nil || errors.Is(err, terminal.ErrCutShort)
}

// useProfile makes p the profile of the input.
func (j *job) useProfile(p *iso2022.Profile) {
	j.profile, j.evidence.looksForC1 = p, windowsCodePage(p.Name()) != ""
	j.evidence.looksForUTF8 = !readsUTF8(p.Name()) && !j.guesses
}

func displayName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

// convert opens the file and writes what the mode asks for.
func (j *job) convert(path string) (err error) {
	file := os.Stdin
	if path != "-" {
		file, err = os.Open(path)
		if err != nil {
			return withoutPath(err)
		}
		defer file.Close()
	}
	progress.follow(j.name, file)
	defer progress.follow("", nil)
	var in io.Reader = file
	var mailPipe *convert.Live
	switch {
	case j.mode == modeGuess:
		return j.writeRanking(file)
	case j.mode == modeMail: // Mail has a guess for each part.
		if _, isRegular := startOf(file); !isRegular {
			mailPipe = convert.NewLive(file)
			in = mailPipe
		}
	case j.guesses:
		in = j.guessFirst(file)
	}
	o := j.terminalOptions()
	if j.timing != "" {
		timing, err := os.Open(j.timing)
		if err != nil {
			return err
		}
		defer timing.Close()
		o.Timing = timing
	}
	j.recording, err = terminal.Open(in, o)
	if err != nil {
		return withoutPath(err)
	}
	defer j.recording.Close()
	if j.draws() {
		j.recording.DetectDockerJSON()
	}
	j.input.recording = j.recording
	j.useProfile(j.recording.Profile())

	switch j.mode {
	case modeEvents, modeExplain:
		if j.html {
			return j.explainAsPage()
		}
		return j.input.pump(j.eventWriter())
	case modeTranscript, modeScreen:
		return withoutPath(j.draw())
	case modeMail:
		return j.showMail(mailPipe)
	case modeReplay:
		return withoutPath(j.replay())
	}
	if j.mayConvertRecords() && j.holdsRecords() {
		return j.convertRecords()
	}
	return j.convertText()
}
