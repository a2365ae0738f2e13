package terminal

import (
	"bytes"

	"example.com/iso2022/iso2022/terminal/internal/screen"
	"example.com/iso2022/iso2022/terminal/internal/sizing"
)

// The survey is a first look at the start of a log of unknown size. Nothing is written until the survey ends,
// so it has limits of its own.
const (
	surveyBytes = 1 << 20
	// surveyFrames is a limit too because each frame costs memory, however little data it has.
	surveyFrames = 1 << 16
	// surveyEffort is in cells. A real log needs a few for each byte, but one sequence can fill a whole screen.
	surveyEffort = 16 * surveyBytes
)

// sample is the start of a log, which is kept so that it can be drawn twice: in the survey, and then for real.
type sample struct {
	frames []Frame
	bytes  int
}

func (s *sample) add(frame Frame) {
	frame.Data = bytes.Clone(frame.Data)
	s.frames = append(s.frames, frame)
	s.bytes += len(frame.Data)
}

func (s *sample) isFull() bool { return len(s.frames) == surveyFrames || s.bytes >= surveyBytes }

// survey draws the sample on a screen that nobody sees, and returns the size that the sample shows.
// It reports no fault and no limit, because the real drawing will meet them again.
func (d *drawing) survey() sizing.Size {
	s := screen.New(1, 1, screen.Options{LineFeed: d.settings.LineFeed, Styled: true})
	p := newPipeline(quietly(d.profile), s, &d.stop)
	if d.isLogged {
		p.splitLines(quietly(d.profile), d.options.CREndsLine)
	}
	p.sizer, p.maxEffort = sizing.NewSurvey(s, sizing.Size(d.size)), surveyEffort
	left := surveyBytes
	for _, frame := range d.sample.frames {
		n, err := p.input.Write(frame.Data[:min(len(frame.Data), left)])
		if err != nil {
			break // The findings so far will do, since the real drawing goes on learning.
		}
		left -= n
	}
	return p.sizer.Findings()
}
