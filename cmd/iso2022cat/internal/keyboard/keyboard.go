// Package keyboard turns the keys that the user presses during a replay into commands for the player.
package keyboard

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"runtime"

	"golang.org/x/term"

	"example.com/iso2022/iso2022/terminal"
)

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
