package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"golang.org/x/term"

	"example.com/iso2022/iso2022/terminal"
)

// replay plays the recording to the output. On a terminal, the user can control it with keys.
func (j *job) replay() error {
	if j.At >= 0 && !j.recording.Timed() {
		return errAtNeedsTimes
	}
	player := terminal.Player{Speed: j.Speed, Start: max(j.At, 0), ToTerminal: j.out.IsTerminal()}
	if j.out.IsTerminal() {
		player.Size.Cols, player.Size.Rows, _ = term.GetSize(int(j.out.OSFile().Fd())) // With an error, the size stays unknown.
		player.Keys = Legend
	}
	if j.IdleLimit >= 0 {
		player.IdleLimit = max(j.IdleLimit, 1) // To the flag, 0 means no pauses; to the Player, 0 would mean no limit.
	}
	ctx, quit := context.WithCancelCause(context.Background())
	defer quit(nil)
	// On a signal, the process must not exit until the player has restored the terminal.
	restored := make(chan struct{})
	defer j.cleanUps.Add(func() {
		quit(nil)
		<-restored
	})()
	defer close(restored)

	if j.out.IsTerminal() && j.recording.Timed() {
		var giveBack func()
		player.Commands, giveBack = Take(ctx, quit)
		defer giveBack()
		j.onWarning = func(err error) {
			if errors.Is(err, terminal.ErrTerminalTooSmall) { // The player shows that warning itself.
				return
			}
			// Save the cursor, write the warning in reverse video on the bottom line, and restore the cursor.
			fmt.Fprintf(j.out, "\x1b7\x1b[999H\x1b[0;7m %v \x1b[0m\x1b8", err)
			_ = j.out.Flush() // The next write will fail with any error of this flush.
		}
	}
	err := player.Play(ctx, j.out, j.recording)
	if err == context.Canceled {
		j.interrupted = context.Cause(ctx) == ErrControlC
		return nil
	}
	return err
}

// Legend tells the user what the keys do.
const Legend = "space: play  .: step  arrows: 5 s  + -: speed  q: quit"

// ErrControlC is the cause with which Ctrl-C cancels a replay. In raw mode that key sends no signal.
var ErrControlC = errors.New("interrupted")

// Take puts the terminal into raw mode, so that keys are not echoed, and sends a command for each key until ctx
// ends. The key q calls quit with nil, and Ctrl-C calls quit with ErrControlC. The caller must call giveBack, which
// restores the terminal. If there is no terminal, commands is nil.
func Take(ctx context.Context, quit context.CancelCauseFunc) (commands <-chan terminal.Command, giveBack func()) {
	// The terminal is opened by name, since standard input may be the recording.
	name := "/dev/tty"
	if runtime.GOOS == "windows" {
		name = "CONIN$"
	}
	keyboard, err := os.OpenFile(name, os.O_RDWR, 0)
	if err != nil {
		return nil, func() {}
	}
	// keyboard.Fd would put the file into blocking mode, and Close could then not end a read that is waiting.
	var fd int
	if raw, err := keyboard.SyscallConn(); err == nil {
		_ = raw.Control(func(n uintptr) { fd = int(n) }) // If Control fails, MakeRaw fails too.
	}
	before, err := term.MakeRaw(fd)
	if err != nil {
		keyboard.Close()
		return nil, func() {}
	}
	queue := make(chan terminal.Command, 64)
	go readKeys(ctx, bufio.NewReader(keyboard), queue, quit)
	return queue, func() {
		_ = term.Restore(fd, before) // Nothing more can be done for a terminal that has gone.
		go keyboard.Close()          // On some systems, Close waits until the pending read returns.
	}
}

// readKeys turns keys into commands until the replay ends or the keyboard can no longer be read.
func readKeys(ctx context.Context, keys io.ByteReader, commands chan<- terminal.Command, quit context.CancelCauseFunc) {
	const controlC = 3
	plain := map[byte]terminal.Command{
		' ': terminal.Pause,
		'.': terminal.Step,
		'+': terminal.Faster,
		'=': terminal.Faster,
		'-': terminal.Slower,
	}
	arrows := map[byte]terminal.Command{
		'A': terminal.Forward, // up
		'B': terminal.Back,    // down
		'C': terminal.Forward, // right
		'D': terminal.Back,    // left
	}
	for previous := byte(0); ctx.Err() == nil; {
		key, err := keys.ReadByte()
		command := plain[key]
		if previous == '[' || previous == 'O' { // An arrow key sends ESC, then [ or O, then a letter.
			command = arrows[key]
		}
		previous = key
		switch {
		case err != nil:
			close(commands)
			return
		case key == 'q':
			quit(nil)
		case key == controlC:
			quit(ErrControlC)
		case command != 0:
			select {
			case commands <- command:
			case <-ctx.Done():
			}
		}
	}
}
