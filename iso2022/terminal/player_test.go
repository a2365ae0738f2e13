package terminal

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// timedWriter notes the time of each write. Each write takes a while, as drawing on a terminal does.
type timedWriter struct {
	start   time.Time
	drawing time.Duration
	log     []string
}

func (w *timedWriter) Write(p []byte) (int, error) {
	w.log = append(w.log, fmt.Sprint(time.Since(w.start), " ", strings.ReplaceAll(string(p), "\x1b[H\x1b[2J", "clear ")))
	time.Sleep(w.drawing)
	return len(p), nil
}

// castOf returns an asciicast with one letter at each of these times. The letters are a, b, c and so on.
func castOf(seconds ...int) string {
	cast := `{"version":2,"width":9,"height":2}` + "\n"
	for i, at := range seconds {
		cast += fmt.Sprintf("[%d,\"o\",\"%c\"]\n", at, 'a'+i)
	}
	return cast
}

func TestPlayer(t *testing.T) {
	type key struct {
		after   time.Duration
		command Command
	}
	const s = time.Second
	for _, c := range []struct {
		name    string
		player  Player
		frames  []int
		drawing time.Duration
		keys    []key
		pipe    bool
		want    string
		warning error
	}{
		{
			name: "speed and idle limit; drawing does not add up", player: Player{Speed: 2, IdleLimit: 3 * s},
			frames: []int{0, 1, 1, 2, 60}, drawing: s / 10, want: "0s a,500ms bc,1s d,2.5s e",
		},
		{name: "start", player: Player{Start: 5 * s}, frames: []int{1, 4, 7}, want: "0s ab,2s c"},
		{name: "pause", frames: []int{0, 4}, keys: []key{{s, Pause}, {10 * s, Pause}}, want: "0s a,14s b"},
		{name: "step", frames: []int{0, 4, 6}, keys: []key{{s, Step}, {9 * s, Step}}, want: "0s a,1s b,10s c"},
		{name: "forward", frames: []int{0, 4, 8}, keys: []key{{s, Forward}}, want: "0s a,1s b,3s c"},
		{name: "back", frames: []int{0, 4, 8}, keys: []key{{7 * s, Back}}, want: "0s a,4s b,7s clear a,9s b,13s c"},
		{name: "faster, slower", frames: []int{0, 4, 8}, keys: []key{{2 * s, Faster}, {2 * s, Slower}}, want: "0s a,3s b,6s c"},
		{name: "a pipe cannot go back", frames: []int{0, 8}, keys: []key{{7 * s, Back}}, pipe: true, want: "0s a,8s b", warning: ErrCannotSeek},
	} {
		synctest.Test(t, func(t *testing.T) {
			var in io.Reader = strings.NewReader(castOf(c.frames...))
			if c.pipe {
				in = io.MultiReader(in)
			}
			var warning error
			recording, err := Open(in, Options{OnWarning: func(err error) { warning = err }})
			if err != nil {
				t.Fatal(err)
			}
			commands, out := make(chan Command), &timedWriter{start: time.Now(), drawing: c.drawing}
			go func() {
				for _, k := range c.keys {
					time.Sleep(k.after)
					commands <- k.command
				}
			}()
			c.player.Commands = commands
			err = c.player.Play(t.Context(), out, recording)
			if got := strings.Join(out.log, ","); err != nil || got != c.want || !errors.Is(warning, c.warning) {
				t.Errorf("%s: got %q, %v, %v; want %q", c.name, got, err, warning, c.want)
			}
		})
	}
}
