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

func (j *job) replay() error {
	if j.at >= 0 && !j.recording.Timed() {
		return errAtNeedsTimes
	}
	player := terminal.Player{Speed: j.speed, Start: max(j.at, 0), ToTerminal: j.out.isTerminal}
	if j.idleLimit >= 0 {
		player.IdleLimit = max(j.idleLimit, 1) // 0 asks for no pauses, not for no limit
	}
	ctx, quit := context.WithCancelCause(context.Background())
	defer quit(nil)
	restored := make(chan struct{})
	defer onInterrupt(func() {
		quit(nil)
		<-restored
	})()
	defer close(restored)

	if j.out.isTerminal && j.recording.Timed() {
		var giveBack func()
		player.Commands, giveBack = takeKeyboard(ctx, quit)
		defer giveBack()
		j.onWarning = func(err error) {
			fmt.Fprintf(j.out, "\x1b7\x1b[999H\x1b[0;7m %v \x1b[0m\x1b8", err)
			_ = j.out.Flush() // the next write fails with the same error
		}
	}
	err := player.Play(ctx, j.out, j.recording)
	if err == context.Canceled {
		j.out.interrupted = context.Cause(ctx) == errControlC
		return nil
	}
	return err
}

var errControlC = errors.New("interrupted")

// takeKeyboard turns keys into commands, with no echo. It opens the terminal
// itself, since standard input may be the recording. Without one there are no keys.
func takeKeyboard(ctx context.Context, quit context.CancelCauseFunc) (commands chan terminal.Command, giveBack func()) {
	name := "/dev/tty"
	if runtime.GOOS == "windows" {
		name = "CONIN$"
	}
	keyboard, err := os.OpenFile(name, os.O_RDWR, 0)
	if err != nil {
		return nil, func() {}
	}
	// Fd would make reads block, and Close could then not end the one under way.
	var fd int
	if raw, err := keyboard.SyscallConn(); err == nil {
		_ = raw.Control(func(n uintptr) { fd = int(n) }) // if it fails, so does MakeRaw
	}
	before, err := term.MakeRaw(fd)
	if err != nil {
		keyboard.Close()
		return nil, func() {}
	}
	commands = make(chan terminal.Command, 64)
	go readKeys(ctx, bufio.NewReader(keyboard), commands, quit)
	return commands, func() {
		_ = term.Restore(fd, before) // nothing more can be done for a terminal that is gone
		go keyboard.Close()          // on some systems it waits for the read
	}
}

func readKeys(ctx context.Context, keys io.ByteReader, commands chan<- terminal.Command, quit context.CancelCauseFunc) {
	const controlC = 3
	plain := map[byte]terminal.Command{' ': terminal.Pause, '.': terminal.Step, '+': terminal.Faster, '=': terminal.Faster, '-': terminal.Slower}
	arrows := map[byte]terminal.Command{'C': terminal.Forward, 'A': terminal.Forward, 'D': terminal.Back, 'B': terminal.Back}
	for previous := byte(0); ctx.Err() == nil; {
		key, err := keys.ReadByte()
		command := plain[key]
		if previous == '[' || previous == 'O' { // an arrow is ESC, one of these, and a letter
			command = arrows[key]
		}
		switch previous = key; {
		case err != nil:
			close(commands)
			return
		case key == 'q':
			quit(nil)
		case key == controlC:
			quit(errControlC)
		case command != 0:
			select {
			case commands <- command:
			case <-ctx.Done():
			}
		}
	}
}
