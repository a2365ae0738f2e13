package main

import (
	"errors"
	"io"
	"os"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// job holds the state of the conversion of one file.
type job struct {
	*flags.Settings
	*batch
	name string // the name of the file as messages give it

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
// failed write does not count here, because batch.finish reports it once for the whole run.
func convertFile(s *flags.Settings, name string, b *batch) bool {
	j := &job{Settings: s, batch: b, name: displayName(name)}
	if s.Verbose && name != "-" {
		j.stderr.Println(console.Printable(name) + ":")
	}
	options := s.Options
	options.OnFault = j.noteFault
	j.profile = s.From.With(options)
	err := j.convert(name)
	if j.out.Flush() != nil {
		return true
	}
	j.report(err)
	return err == nil || errors.Is(err, terminal.ErrCutShort)
}

// useProfile makes p the profile of the input.
func (j *job) useProfile(p *iso2022.Profile) {
	j.profile, j.evidence.looksForC1 = p, windowsCodePage(p.Name()) != ""
	j.evidence.looksForUTF8 = !readsUTF8(p.Name()) && !j.Guesses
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
	j.stderr.SetInput(j.name, file)
	defer j.stderr.SetInput("", nil)
	var in io.Reader = file
	var mailPipe *convert.Live
	switch {
	case j.Mode == flags.ModeGuess:
		return j.writeRanking(file)
	case j.Mode == flags.ModeMail: // Mail has a guess for each part.
		if _, isRegular := startOf(file); !isRegular {
			mailPipe = convert.NewLive(file)
			in = mailPipe
		}
	case j.Guesses:
		in = j.guessFirst(file)
	}
	o := j.terminalOptions()
	if j.Timing != "" {
		timing, err := os.Open(j.Timing)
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
	if j.Draws() {
		j.recording.DetectDockerJSON()
	}
	j.input.recording = j.recording
	j.useProfile(j.recording.Profile())

	switch j.Mode {
	case flags.ModeEvents, flags.ModeExplain:
		if j.HTML {
			return j.explainAsPage()
		}
		return j.input.pump(j.eventWriter())
	case flags.ModeTranscript, flags.ModeScreen:
		return withoutPath(j.draw())
	case flags.ModeMail:
		return j.showMail(mailPipe)
	case flags.ModeReplay:
		return withoutPath(j.replay())
	}
	if j.mayConvertRecords() && j.holdsRecords() {
		return j.convertRecords()
	}
	return j.convertText()
}
