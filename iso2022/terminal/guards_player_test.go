package terminal_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/iso2022/iso2022/terminal"
)

func TestAReplayClampsREP(t *testing.T) {
	for log, want := range map[string]string{
		"x\x1b[65535b": strings.Repeat("x", 1+terminal.MaxCols),
		"x\x1b[0b":     "xx",
		"x\r\x1b[5b":   "x\r",
	} {
		var out strings.Builder
		err := terminal.Player{}.Play(t.Context(), &out, guardOpen(t, log, terminal.Options{}))
		if got := out.String(); err != nil || got != want {
			t.Errorf("%q gives %d bytes, %.20q, %v", log, len(got), got, err)
		}
	}
}

func TestThePlayersSpeedAndPositionStayInRange(t *testing.T) {
	const cast = `{"version":2,"width":9,"height":2}` + "\n" + `[0,"o","a"]` + "\n" + `[1024,"o","b"]` + "\n"
	often := func(c terminal.Command) []terminal.Command { return slices.Repeat([]terminal.Command{c}, 15) }
	for _, c := range []struct {
		name     string
		speed    float64
		commands []terminal.Command
		want     string // the second at which each letter is written
	}{
		{"the fastest speed", 1, often(terminal.Faster), "0 a,1 b"},
		{"the slowest speed", 1, often(terminal.Slower), "0 a,1048576 b"},
		{"a negative speed means 1", -2, nil, "0 a,1024 b"},
		{"a tiny speed waits, and does not overflow", 1e-300, nil, "0 a"},
		{"going back stops at the start", 1, []terminal.Command{terminal.Back}, "0 a,0 a,1024 b"},
	} {
		synctest.Test(t, func(t *testing.T) {
			commands := make(chan terminal.Command, len(c.commands))
			for _, command := range c.commands {
				commands <- command
			}
			ctx, stop := context.WithTimeout(t.Context(), 1000*time.Hour)
			defer stop()
			var writes []string
			start := time.Now()
			out := guardWriter(func(p []byte) {
				p = regexp.MustCompile(`\x1b(7|\[[0-9;?]*.)`).ReplaceAll(p, nil)
				writes = append(writes, fmt.Sprintf("%d %s", time.Since(start)/time.Second, p[len(p)-1:]))
			})
			err := terminal.Player{Speed: c.speed, Commands: commands}.Play(ctx, out, guardOpen(t, cast, terminal.Options{}))
			if got := strings.Join(writes, ","); got != c.want || err != ctx.Err() {
				t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
			}
		})
	}
}
