package main

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/term"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/keyboard"
	"example.com/iso2022/cmd/iso2022cat/internal/output"
	"example.com/iso2022/iso2022/terminal"
)

// replay plays the recording to the output. On a terminal, the user can control it with keys.
func replay(b *batch, s *flags.Settings, recording *terminal.Recording) error {
	player := terminal.Player{Speed: s.Speed, Start: max(s.At, 0), ToTerminal: b.out.IsTerminal()}
	if b.out.IsTerminal() {
		cols, rows, _ := term.GetSize(int(b.out.OSFile().Fd())) // With an error, the size stays unknown.
		player.Size = terminal.Size{Cols: cols, Rows: rows}
		player.Keys = keyboard.Legend
	}
	if s.IdleLimit >= 0 {
		player.IdleLimit = max(s.IdleLimit, 1) // To the flag, 0 means no pauses; to the Player, 0 would mean no limit.
	}
	ctx, quit := context.WithCancelCause(context.Background())
	defer quit(nil)
	// On a signal, the process must not exit until the player has restored the terminal.
	restored := make(chan struct{})
	defer b.cleanUps.Add(func() {
		quit(nil)
		<-restored
	})()
	defer close(restored)

	if isInteractive(b.out, recording) {
		var giveBack func()
		player.Commands, giveBack = keyboard.Take(ctx, quit)
		defer giveBack()
	}
	err := player.Play(ctx, b.out, recording)
	if err == context.Canceled {
		b.interrupted = context.Cause(ctx) == keyboard.ErrControlC
		return nil
	}
	return err
}

// isInteractive reports whether a person watches the replay of a recording, and can control it.
func isInteractive(out *output.File, recording *terminal.Recording) bool {
	return out.IsTerminal() && recording.Timed()
}

// warnOnScreen shows a warning while a replay has the terminal.
func warnOnScreen(out *output.File, err error) {
	if errors.Is(err, terminal.ErrTerminalTooSmall) { // The player shows that warning itself.
		return
	}
	// Save the cursor, write the warning in reverse video on the bottom line, and restore the cursor.
	fmt.Fprintf(out, "\x1b7\x1b[999H\x1b[0;7m %v \x1b[0m\x1b8", err)
	_ = out.Flush() // The next write will fail with any error of this flush.
}
