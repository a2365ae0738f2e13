package terminal

import (
	"context"
	"fmt"
	"io"
	"math"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/markup"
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
	drawn  []byte         // output that is not yet written
	shadow *replay.Shadow // nil if the player takes no commands
	// isStale says that the terminal does not show what the shadow does, because the player has gone back or has shown
	// its status. The terminal is then on its primary page.
	isStale   bool
	hasStatus bool
	hasWarned bool // of the terminal's size

	position time.Duration // the time in the recording that has been reached; frames up to it are drawn at once
	due      time.Time     // the time on the clock at which the player was to reach position
	paused   bool
	steps    int  // how many frames to show although the player is paused
	goesBack bool // position is earlier than the last frame drawn, so drawing must start again
}

// restart makes a new decoder and filter, for the first frame of the recording.
func (s *playback) restart() {
	s.recording.DetectDockerJSON() // Going back has opened the recording again.
	s.filter = replay.Filter{
		ExactLF:   s.ToTerminal && s.recording.Format() != Raw,
		LFReturns: s.recording.frames.BareLineFeeds,
	}
	if s.Commands != nil || s.shadow != nil {
		size := s.Size.or(s.recording.Size()).or(usualSize)
		s.shadow = replay.NewShadow(size.Cols, size.Rows)
	}
	decoder := onTerminal(s.recording.Profile()).NewMachine()
	s.input = stream.NewJoiner(stream.Events(decoder, markup.WithElements(func(ev *iso2022.Event) error {
		if most := s.recording.options.MaxOutput; most > 0 && s.written+int64(len(s.drawn)) >= most {
			s.stop.because(ErrOutputLimit)
		}
		if err := s.stop.err(); err != nil {
			return err
		}
		start := len(s.drawn)
		s.drawn = s.filter.Append(s.drawn, ev)
		if s.shadow != nil {
			_, _ = s.shadow.Write(s.drawn[start:]) // A shadow takes any bytes.
		}
		if s.isStale {
			s.drawn = s.drawn[:start]
		}
		if len(s.drawn) >= 32<<10 {
			return s.flush()
		}
		return nil
	})))
}

// refresh brings a stale terminal up to date.
func (s *playback) refresh() {
	if s.isStale {
		s.drawn, s.isStale = s.shadow.AppendPainting(s.drawn, &s.filter), false
	}
}

func (s *playback) showsStatus() bool { return s.shadow != nil && s.Size.known() }

// present writes the picture so far, before the player waits. While the player is paused, the status stands over the
// picture.
func (s *playback) present() error {
	s.refresh()
	if s.paused && s.showsStatus() {
		seconds := s.position.Seconds()
		inMinute := math.Mod(math.Floor(10*seconds)/10, 60)
		status := fmt.Sprintf(" paused at %d:%04.1f  %s ", int(seconds)/60, inMinute, s.Keys)
		s.drawn = s.shadow.AppendStatus(s.drawn, status)
		s.hasStatus = true
	}
	return s.flush()
}

// removeStatus makes the terminal stale if it shows the status, so that it is painted again before the next wait.
func (s *playback) removeStatus() {
	if s.hasStatus {
		s.drawn = s.filter.AppendPage(s.drawn, false)
		s.isStale, s.hasStatus = true, false
	}
}

// checkSize warns once if the recording is larger than the terminal. Where there is a status line, the warning also
// stands there for a moment, while the recording waits so as not to draw over it.
func (s *playback) checkSize(size Size) {
	const timeToRead = 1500 * time.Millisecond
	fits := size.Cols <= s.Size.Cols && size.Rows <= s.Size.Rows
	if !s.Size.known() || s.hasWarned || fits {
		return
	}
	s.hasWarned = true
	sizes := fmt.Sprintf("(%dx%d, not %dx%d)", s.Size.Cols, s.Size.Rows, size.Cols, size.Rows)
	s.recording.options.warn(fmt.Errorf("%w %s", ErrTerminalTooSmall, sizes))
	if !s.showsStatus() || s.recording.options.OnWarning == nil {
		return
	}
	s.refresh()
	s.drawn, s.hasStatus = s.shadow.AppendStatus(s.drawn, " terminal too small "+sizes+" "), true
	_ = s.flush() // The error stays in s.writeErr.
	select {
	case <-time.After(timeToRead):
	case <-s.ctx.Done():
	}
	s.removeStatus()
	s.refresh()
	s.due = time.Now()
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
			s.drawn, s.goesBack = s.filter.AppendRestore(s.drawn), false
			s.isStale = true
			err = s.recording.rewind()
			s.restart()
		default:
			s.checkSize(frame.Resize)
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
	s.refresh()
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
			s.steps--
			s.position, s.due = t, time.Now()
			break
		}
		if err := s.present(); err != nil {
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
			s.removeStatus()
			return s.ctx.Err()
		}
	}
	return nil
}

// obey acts on a command. If open is false, the channel of commands has been closed.
func (s *playback) obey(command Command, open bool) {
	const fastest = 1 << 10
	s.due = time.Now()
	s.removeStatus()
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
