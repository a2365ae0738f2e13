package terminal

import (
	"context"
	"io"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/replay"
)

// playback is the state of one call of [Player.Play].
type playback struct {
	Player
	ctx       context.Context
	recording *Recording
	out       io.Writer
	written   int64
	writeErr  error
	stop      stop

	filter replay.Filter
	input  *stream.Joiner
	drawn  []byte // output that is not yet written

	position time.Duration // the time in the recording that has been reached; frames up to it are drawn at once
	due      time.Time     // the time on the clock at which the player was to reach position
	paused   bool
	steps    int  // how many frames to show although the player is paused
	goesBack bool // position is earlier than the last frame drawn, so drawing must start again
}

// restart makes a new decoder and filter, for the first frame of the recording.
func (s *playback) restart() {
	s.recording.DetectDockerJSON() // Going back has opened the recording again.
	s.filter = replay.Filter{ExactLF: s.ToTerminal && s.recording.Format() != Raw, LFReturns: s.recording.frames.BareLineFeeds}
	s.input = stream.NewJoiner(stream.Events(s.recording.Profile().NewMachine(), func(ev *iso2022.Event) error {
		if most := s.recording.options.MaxOutput; most > 0 && s.written+int64(len(s.drawn)) >= most {
			s.stop.because(ErrOutputLimit)
		}
		if err := s.stop.err(); err != nil {
			return err
		}
		s.drawn = s.filter.Append(s.drawn, ev)
		if len(s.drawn) >= 32<<10 {
			return s.flush()
		}
		return nil
	}))
}

func (s *playback) flush() error {
	if len(s.drawn) > 0 && s.writeErr == nil {
		_, s.writeErr = s.out.Write(s.drawn)
		s.written += int64(len(s.drawn))
	}
	s.drawn = s.drawn[:0]
	if s.recording.options.OnWait != nil {
		s.recording.options.OnWait()
	}
	return s.writeErr
}

func (s *playback) run() error {
	for {
		frame, err := s.next()
		if err == nil {
			err = s.waitFor(frame.Time)
		}
		switch {
		case err == io.EOF:
			return s.input.Close()
		case err != nil && s.ctx.Err() != nil:
			return err
		case err != nil:
			return stream.MoreSerious(err, s.input.Close())
		case s.goesBack:
			s.drawn, s.goesBack = append(s.filter.AppendRestore(s.drawn), "\x1b[H\x1b[2J"...), false
			err = s.recording.rewind()
			s.restart()
		default:
			_, err = s.input.Write(frame.Data)
		}
		if err != nil {
			return err
		}
	}
}

// next returns the next frame, and goes on obeying commands while a live input is silent. It need not watch the
// context, because the read ends when the context does.
func (s *playback) next() (Frame, error) {
	if err := s.ctx.Err(); err != nil {
		return Frame{}, err
	}
	if !s.recording.frames.Live {
		return s.recording.next()
	}
	if err := s.flush(); err != nil {
		return Frame{}, err
	}
	var frame Frame
	read := make(chan error, 1)
	go func() {
		var err error
		frame, err = s.recording.next()
		read <- err
	}()
	for {
		select {
		case err := <-read:
			return frame, err
		case command, open := <-s.Commands:
			s.obey(command, open)
		}
	}
}

// waitFor returns when the frame at time t is due. It counts from the time at which the last frame was due, and
// not from when that frame was drawn, so the time spent on drawing does not add up.
func (s *playback) waitFor(t time.Duration) error {
	for t > s.position && !s.goesBack {
		if s.steps > 0 {
			s.steps, s.position, s.due = s.steps-1, t, time.Now()
			break
		}
		if err := s.flush(); err != nil {
			return err
		}
		gap := t - s.position
		if s.IdleLimit > 0 {
			gap = min(gap, s.IdleLimit)
		}
		const longest = 1 << 62 // This keeps a tiny speed from overflowing a Duration.
		due := s.due.Add(time.Duration(min(float64(gap)/s.Speed, longest)))
		var timer <-chan time.Time
		if !s.paused {
			timer = time.After(time.Until(due))
		}
		select {
		case <-timer:
			s.position, s.due = t, due
		case command, open := <-s.Commands:
			if !s.paused {
				s.position += time.Duration(min(float64(time.Since(s.due))*s.Speed, float64(gap)))
			}
			s.obey(command, open)
		case <-s.ctx.Done():
			return s.ctx.Err()
		}
	}
	return nil
}

// obey acts on a command. If open is false, the channel of commands has been closed.
func (s *playback) obey(command Command, open bool) {
	const fastest = 1 << 10
	s.due = time.Now()
	switch {
	case !open:
		s.Commands, s.paused = nil, false
	case command == Pause:
		s.paused = !s.paused
	case command == Step:
		s.paused, s.steps = true, s.steps+1
	case command == Forward:
		s.position += seekStep
	case command == Back && !s.recording.canRewind():
		s.recording.options.warn(ErrCannotSeek)
	case command == Back:
		s.position, s.goesBack = max(s.position-seekStep, 0), true
	case command == Faster:
		s.Speed = min(2*s.Speed, fastest)
	case command == Slower:
		s.Speed = max(s.Speed/2, 1.0/fastest)
	}
}
