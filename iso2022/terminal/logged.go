package terminal

import (
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/terminal/internal/markup"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// loggedInput is the way into a pipeline for a log that a logger may have added to. It puts a [markup.Splitter]
// before the pipeline's decoder, and acts on what the Splitter finds.
//
// The decoder then sees only the program's bytes, and not always in the order of the log. So loggedInput also
// turns the decoder's offsets back into offsets in the log.
type loggedInput struct {
	pipeline *pipeline
	profile  *iso2022.Profile
	splitter *markup.Splitter
	start    *stream.Joiner // takes the log's bytes
	route    stream.Consumer
	err      error // why the pipeline has stopped

	prefixes prefixDecoder

	passed int64 // how many bytes the decoder has been given
	// latest and earlier place the last two runs of bytes that the decoder was given. A character may start in the
	// earlier one.
	latest, earlier run
}

// run says that the decoder's bytes from one offset on come from another offset in the log.
type run struct{ inDecoder, inLog int64 }

func newLoggedInput(p *pipeline, profile *iso2022.Profile, crEndsLine bool) *loggedInput {
	in := &loggedInput{pipeline: p, profile: profile}
	in.splitter = markup.NewSplitter(in, crEndsLine)
	in.route = in.chooseRoute
	in.start = stream.NewJoiner(func(src []byte, atEOF bool) (int, error) { return in.route(src, atEOF) })
	return in
}

// chooseRoute is the first route. The Splitter cannot read UTF-16 or UTF-32, so a log in one of those is
// turned into UTF-8 first. That first decoding reports the faults.
func (in *loggedInput) chooseRoute(src []byte, atEOF bool) (int, error) {
	probe := quietly(in.profile).NewMachine()
	if _, _, err := probe.Next(src, atEOF); err == iso2022.ErrNeedMore {
		return 0, nil
	}
	if catalog.IsWideUnicode(probe.State().Coding()) {
		utf8 := new(Options).profileFor(Asciicast)
		in.pipeline.decoder = utf8.NewMachine()
		in.prefixes.use(utf8)
		in.route = stream.Events(in.profile.NewMachine(), func(ev *iso2022.Event) error {
			in.splitter.Write(screen.Shown(ev))
			return in.err
		})
		return in.route(src, atEOF)
	}
	in.prefixes.use(in.profile)
	options := in.profile.Options()
	if onFault := options.OnFault; onFault != nil {
		options.OnFault = func(fault *iso2022.Error) {
			fault.Offset = in.offsetInLog(fault.Offset)
			onFault(fault)
		}
	}
	in.pipeline.decoder = in.profile.With(options).NewMachine()
	in.route = func(src []byte, _ bool) (int, error) {
		in.splitter.Write(src)
		return len(src), in.err
	}
	return in.route(src, atEOF)
}

func (in *loggedInput) Write(p []byte) (int, error) { return in.start.Write(p) }

// Close ends the log.
func (in *loggedInput) Close() error {
	err := in.start.Close()
	in.splitter.Close()
	if in.err == nil {
		in.fail(in.pipeline.decoding.Close())
	}
	return stream.MoreSerious(err, in.err)
}

// pause is called when a live log falls silent.
func (in *loggedInput) pause(long bool) error {
	in.splitter.Pause(long)
	return in.err
}

func (in *loggedInput) offsetInLog(offset int64) int64 {
	from := in.latest
	if offset < from.inDecoder {
		from = in.earlier
	}
	return offset - from.inDecoder + from.inLog
}

func (in *loggedInput) fail(err error) {
	if fault, ok := err.(*iso2022.Error); ok {
		fault.Offset = in.offsetInLog(fault.Offset)
	}
	in.err = err
}

// Output is part of [markup.LineReceiver], as are the methods after it.
func (in *loggedInput) Output(text []byte, offset int64) {
	if in.err != nil {
		return
	}
	if offset != in.offsetInLog(in.passed) {
		in.earlier, in.latest = in.latest, run{in.passed, offset}
	}
	in.passed += int64(len(text))
	_, err := in.pipeline.decoding.Write(text)
	in.fail(err)
}

func (in *loggedInput) BreakLine() {
	if in.err == nil {
		in.pipeline.breakLine()
	}
}

func (in *loggedInput) DecodePrefix(coded []byte, offset int64) (text string) {
	if in.err == nil {
		text, in.err = in.prefixes.decode(coded, offset)
	}
	return text
}

func (in *loggedInput) Prefix(text string, source int) {
	if in.err == nil {
		in.pipeline.screen.SetPrefix(text, source)
	}
}

func (in *loggedInput) OpenSection()  { in.pipeline.screen.OpenSection() }
func (in *loggedInput) CloseSection() { in.pipeline.screen.CloseSection() }

func (in *loggedInput) Time(now time.Duration) { in.pipeline.Time(now) }

// quietly returns a profile that decodes as p does, but that reports no fault and stops at none.
func quietly(p *iso2022.Profile) *iso2022.Profile {
	options := p.Options()
	options.OnFault, options.Strict = nil, false
	return p.With(options)
}
