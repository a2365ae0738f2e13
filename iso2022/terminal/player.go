package terminal

import (
	"cmp"
	"context"
	"io"
	"strings"
	"time"

	"example.com/iso2022/internal/stream"
)

// Command is what a viewer asks of a [Player].
type Command uint8

// These are the commands that a Player obeys.
const (
	Pause   Command = iota + 1 // pause, or go on after a pause
	Step                       // pause, and show the next frame
	Back                       // go back five seconds of the recording
	Forward                    // go forward five seconds of the recording
	Faster                     // double the speed
	Slower                     // halve the speed
)

const seekStep = 5 * time.Second

// Player plays a recording at the pace at which it was recorded. It passes on only the functions that draw, so a
// recording cannot query the terminal, type into the shell or set the clipboard. The zero value plays from the
// start at the recorded speed.
type Player struct {
	// Speed is the number by which every pause is divided. Zero means 1.
	Speed float64
	// IdleLimit is the longest pause, before Speed applies. Zero means the
	// recording's own limit, if it has one.
	IdleLimit time.Duration
	// Start is the time in the recording at which playing starts. The frames up to that time are drawn at once.
	Start time.Duration
	// ToTerminal says that the writer is a terminal, whose driver adds a CR to each LF.
	ToTerminal bool
	// Commands, if not nil, brings the viewer's commands to the player.
	Commands <-chan Command
	// Size, if it is set, is the size of the terminal. The player then warns with [ErrTerminalTooSmall]. If it also has
	// Commands, it starts at the top of the terminal, and uses the last row to show its position while it is paused.
	// If Options.OnWarning is set, the warning stands there too, for 1.5 seconds.
	Size Size
	// Keys is shown beside that position, to say which keys give the commands. It must be printable ASCII.
	Keys string
}

// Play writes the recording to w, and returns at the end of the recording or when ctx is done. Before it returns,
// it undoes the modes and colours that the recording left set. If r is live, a read that is waiting at that time
// goes on in another goroutine until the reader returns.
func (p Player) Play(ctx context.Context, w io.Writer, r *Recording) error {
	r.DetectDockerJSON()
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
	if s.showsStatus() {
		// The rows above the cursor go to the scrollback, so that the terminal is as blank as its shadow.
		s.drawn = append(append(s.drawn, strings.Repeat("\n", min(p.Size.Rows, MaxRows)-1)...), "\x1b[H"...)
	}
	s.checkSize(r.options.Size.or(r.Size()))
	err := s.run()
	s.refresh()
	s.drawn = s.filter.AppendRestore(s.drawn)
	return stream.MoreSerious(err, s.flush())
}
