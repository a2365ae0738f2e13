package main

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/term"

	"example.com/iso2022/cmd/iso2022cat/internal/keyboard"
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
		player.Keys = keyboard.Legend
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
		player.Commands, giveBack = keyboard.Take(ctx, quit)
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
		j.interrupted = context.Cause(ctx) == keyboard.ErrControlC
		return nil
	}
	return err
}
