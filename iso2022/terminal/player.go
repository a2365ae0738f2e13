package terminal

import (
	"cmp"
	"context"
	"io"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/replay"
)

// Command is what a viewer asks of a [Player].
type Command uint8

// The commands.
const (
	Pause   Command = iota + 1 // pause, or go on
	Step                       // pause, and show the next frame
	Back                       // go back five seconds of the recording
	Forward                    // go forward as far
	Faster                     // double the speed
	Slower                     // halve it
)

const seekStep = 5 * time.Second

// Player plays a recording at its own pace. It passes on only what draws, so a
// recording cannot query the terminal, type into the shell or set the clipboard.
// The zero value plays from the start at the recorded speed.
type Player struct {
	// Speed divides every pause. Zero means 1.
	Speed float64
	// IdleLimit is the longest pause, before Speed applies. Zero means the
	// recording's own limit, if it has one.
	IdleLimit time.Duration
	// Start is the time up to which the recording is drawn at once.
	Start time.Duration
	// ToTerminal says that the writer is a terminal, whose driver adds a CR to each LF.
	ToTerminal bool
	// Commands, if not nil, steers the player.
	Commands <-chan Command
}

// Play returns at the end of the recording or when ctx is done, having undone the
// modes and colours that the recording left set. If r is live, a read that is
// under way then goes on in another goroutine until the reader yields.
func (p Player) Play(ctx context.Context, w io.Writer, r *Recording) error {
	if r.isOpen() && p.Start > 0 && !r.Timed() {
		return ErrNoTimes
	}
	if err := r.beginPass(ctx); err != nil {
		return err
	}
	if !(p.Speed > 0) {
		p.Speed = 1
	}
	p.IdleLimit, r.watch.BeforeRead = cmp.Or(p.IdleLimit, r.frames.IdleLimit), nil
	s := &playback{Player: p, ctx: ctx, recording: r, out: w, due: time.Now(), position: p.Start}
	defer s.stop.follow(ctx)()
	s.restart()
	err := s.run()
	s.drawn = s.filter.AppendRestore(s.drawn)
	return stream.MoreSerious(err, s.flush())
}

// playback is a Player at work.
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
	drawn  []byte // and not yet written

	position time.Duration // in the recording; frames up to it are drawn at once
	due      time.Time     // when the player was to be there
	paused   bool
	steps    int  // frames to show although it is paused
	goesBack bool // position is before what has been drawn
}

func (s *playback) restart() {
	s.filter = replay.Filter{ExactLF: s.ToTerminal && s.recording.Format() != Raw}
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
	if s.drawn = s.drawn[:0]; s.recording.options.OnWait != nil {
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

// next goes on taking commands while a live input is silent. The read ends when the context does.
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

// waitFor returns when the frame at t is due. It counts from when frames were
// due, so the time spent drawing does not add up.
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
		const longest = 1 << 62 // so that a tiny speed cannot overflow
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

func (s *playback) obey(command Command, open bool) {
	const fastest = 1 << 10
	switch s.due = time.Now(); {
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
