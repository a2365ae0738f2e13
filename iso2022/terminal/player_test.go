package terminal

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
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

var sequences = regexp.MustCompile(`\x1b(7|\[[0-9;?]*.)`)

func (w *timedWriter) Write(p []byte) (int, error) {
	w.log = append(w.log, fmt.Sprint(time.Since(w.start), " ", sequences.ReplaceAllString(strings.Replace(string(p), "\x1b[1H", "paint ", 1), "")))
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
		{
			name: "a pause on a small terminal", player: Player{Size: Size{20, 1}, Keys: "q"}, frames: []int{0, 4}, keys: []key{{5 * s / 2, Pause}, {s, Pause}},
			want: "0s paint  terminal too small,1.5s paint a,2.5s paint  paused at 0:01.0  ,3.5s paint a,6.5s b", warning: ErrTerminalTooSmall,
		},
		{name: "step", frames: []int{0, 4, 6}, keys: []key{{s, Step}, {9 * s, Step}}, want: "0s a,1s b,10s c"},
		{name: "forward", frames: []int{0, 4, 8}, keys: []key{{s, Forward}}, want: "0s a,1s b,3s c"},
		{name: "back", frames: []int{0, 4, 8}, keys: []key{{7 * s, Back}}, want: "0s a,4s b,7s paint a,9s b,13s c"},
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

// TestKeysLeaveTheSamePicture plays random output to a screen, once straight through and once with pauses and steps back.
func TestKeysLeaveTheSamePicture(t *testing.T) {
	words := strings.Split(spelt("ab|0123456789|日本|\r\n|\n|\t|^31m|^44m|^m|^K|^2;5H|^A|^2;4r|^r|^?6h|^?6l|^?7l|^?7h|^4h|^4l|^?1049h|^?1049l|\x1b7|\x1b8|\x1bH|\x1bM"), "|")
	random := rand.New(rand.NewPCG(23, 3))
	for range 500 {
		cast := `{"version":2,"width":12,"height":5}` + "\n"
		for at := range 20 {
			frame, _ := json.Marshal(words[random.IntN(len(words))] + words[random.IntN(len(words))])
			cast += fmt.Sprintf("[%d,\"o\",%s]\n", at, frame)
		}
		var pictures [2]strings.Builder
		for i, keys := range [][]Command{nil, {Pause, Pause, Back, Step, Back, Pause}} {
			synctest.Test(t, func(t *testing.T) {
				recording, _ := Open(strings.NewReader(cast), Options{})
				commands, terminal := make(chan Command, len(keys)), NewScreen(Options{Size: Size{12, 5}, Color: true})
				go func() {
					time.Sleep(12 * time.Second)
					for _, key := range keys {
						time.Sleep(time.Second / 3)
						commands <- key
					}
				}()
				if err := (Player{Commands: commands, Size: terminal.Size(), ToTerminal: true}).Play(t.Context(), terminal, recording); err != nil {
					t.Fatal(err)
				}
				_, _ = terminal.WriteTo(&pictures[i]) // A strings.Builder cannot fail.
			})
		}
		if pictures[0].String() != pictures[1].String() {
			t.Fatalf("%s gives\n%q, and after the keys\n%q", cast, &pictures[0], &pictures[1])
		}
	}
}

func TestAReplayClampsREP(t *testing.T) {
	for log, want := range map[string]string{
		"x\x1b[65535b": strings.Repeat("x", 1+MaxCols),
		"x\x1b[0b":     "xx",
		"x\r\x1b[5b":   "x\r",
	} {
		var out strings.Builder
		err := Player{}.Play(t.Context(), &out, openString(t, log, Options{}))
		if got := out.String(); err != nil || got != want {
			t.Errorf("%q gives %d bytes, %.20q, %v", log, len(got), got, err)
		}
	}
}

func TestThePlayersSpeedAndPositionStayInRange(t *testing.T) {
	const cast = `{"version":2,"width":9,"height":2}` + "\n" + `[0,"o","a"]` + "\n" + `[1024,"o","b"]` + "\n"
	often := func(c Command) []Command { return slices.Repeat([]Command{c}, 15) }
	for _, c := range []struct {
		name     string
		speed    float64
		commands []Command
		want     string // the second at which each letter is written
	}{
		{"the fastest speed", 1, often(Faster), "0 a,1 b"},
		{"the slowest speed", 1, often(Slower), "0 a,1048576 b"},
		{"a negative speed means 1", -2, nil, "0 a,1024 b"},
		{"a tiny speed waits, and does not overflow", 1e-300, nil, "0 a"},
		{"going back stops at the start", 1, []Command{Back}, "0 a,0 a,1024 b"},
	} {
		synctest.Test(t, func(t *testing.T) {
			commands := make(chan Command, len(c.commands))
			for _, command := range c.commands {
				commands <- command
			}
			ctx, stop := context.WithTimeout(t.Context(), 1000*time.Hour)
			defer stop()
			var writes []string
			start := time.Now()
			out := onWrite(func(p []byte) {
				p = regexp.MustCompile(`\x1b(7|\[[0-9;?]*.)`).ReplaceAll(p, nil)
				writes = append(writes, fmt.Sprintf("%d %s", time.Since(start)/time.Second, p[len(p)-1:]))
			})
			err := Player{Speed: c.speed, Commands: commands}.Play(ctx, out, openString(t, cast, Options{}))
			if got := strings.Join(writes, ","); got != c.want || err != ctx.Err() {
				t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
			}
		})
	}
}
