package main

import (
	"errors"
	"io"
	"os"

	"example.com/iso2022/cmd/iso2022cat/internal/advice"
	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/input"
	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal"
)

// convertFile converts one file and reports its problems. It returns false if the file could not be converted. A
// failed write does not count here, because batch.finish reports it once for the whole run.
func convertFile(b *batch, s *flags.Settings, path string) bool {
	if s.Verbose && path != "-" {
		b.stderr.Println(console.Printable(path) + ":")
	}
	log := &fileLog{name: displayName(path), stderr: &b.stderr, isSilent: s.Silent}
	err := openAndConvert(b, s, path, log)
	if b.out.Flush() != nil {
		return true
	}
	log.finish(err)
	return err == nil || errors.Is(err, terminal.ErrCutShort)
}

func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// openAndConvert opens a file, and its timing log if it has one, and converts the file.
func openAndConvert(b *batch, s *flags.Settings, path string, log *fileLog) (err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return withoutPath(err)
		}
		defer file.Close()
	}
	b.stderr.SetInput(log.name, file)
	defer b.stderr.SetInput("", nil)

	decoding := s.Options
	decoding.OnFault = log.noteFault
	// The output is flushed whenever the input may make the command wait, so that it keeps up with a live pipe.
	flush := func() { _ = b.out.Flush() } // The next write will fail with any error of this flush.
	o := terminal.Options{Profile: s.From.With(decoding), Format: s.Format, OnWait: flush}
	if s.Timing != "" && s.Mode != flags.ModeGuess {
		timing, err := os.Open(s.Timing)
		if err != nil {
			return err
		}
		defer timing.Close()
		o.Timing = timing
	}
	packed := source.New(file, source.Options{Watch: &source.Watch{BeforeRead: flush}})
	in, err := source.Decompress(packed)
	switch {
	case s.Mode == flags.ModeGuess && errors.Is(err, source.ErrZip):
		return writeRanking(b.out, log.name, packed)
	case err != nil:
		return withoutPath(err)
	}
	return withoutPath(runMode(b, s, in, o, log))
}

// runMode writes what the mode asks for. o says how to open and decode the input.
func runMode(b *batch, s *flags.Settings, in *source.Source, o terminal.Options, log *fileLog) error {
	isOneLabel := s.Draws() || s.Mode == flags.ModeEvents || s.Mode == flags.ModeExplain
	if s.Guesses && isOneLabel {
		var err error
		if o.Profile, err = guessOnce(in, o, s.Draws(), log); err != nil {
			return err
		}
	}
	if s.Draws() {
		return drawOrPlay(b, s, in, o, log)
	}
	text, err := input.OpenText(in, o)
	if err != nil {
		return err
	}
	defer text.Close()
	log.isRecording = text.Format != terminal.Raw
	switch s.Mode {
	case flags.ModeGuess:
		return writeRanking(b.out, log.name, text.Source)
	case flags.ModeMail: // Each part has its own label and its own messages, so there is no advice at the end.
		return showMail(b, s, text, log)
	}
	log.adviser = advice.New(s, text.Format, text.Profile)
	switch {
	case s.Mode == flags.ModeText:
		return convertText(b, s, text, log)
	case s.HTML:
		return explainAsPage(b.out, text, log)
	}
	return writeEvents(b.out, s, text, log)
}

// pieces returns the next bytes of an input, which are valid until the next call. At the end it returns io.EOF.
type pieces func() ([]byte, error)

func piecesOf(in *source.Source) pieces {
	return func() ([]byte, error) {
		data, err := in.Fill()
		in.Discard(len(data))
		return data, err
	}
}

// pump gives all the pieces of an input to consume. It then ends the stream, unless consume has failed.
func pump(consume stream.Consumer, next pieces, log *fileLog) error {
	to := stream.NewJoiner(consume)
	for {
		data, err := next()
		if err == io.EOF {
			return to.Close()
		} else if err != nil {
			return stream.MoreSerious(withoutPath(err), to.Close())
		}
		log.noteInput(data)
		if _, err := to.Write(data); err != nil {
			return err
		}
	}
}

// loggedReader is a reader that gives all that it reads to a log.
type loggedReader struct {
	in  io.Reader
	log *fileLog
}

func (r loggedReader) Read(p []byte) (int, error) {
	n, err := r.in.Read(p)
	r.log.noteInput(p[:n])
	return n, withoutPath(err)
}
