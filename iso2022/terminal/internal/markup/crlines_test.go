package markup

import (
	"fmt"
	"strings"
	"testing"
)

func numbered(format string, n int) string {
	var log strings.Builder
	for i := range n {
		fmt.Fprintf(&log, format, i*37%101)
	}
	return log.String()
}

func TestCRWatch(t *testing.T) {
	const messages = "link up\rdhcp bound\rntp synced\rwaiting\r"
	for _, c := range []struct {
		name, log string
		want      bool
	}{
		{"a few messages", messages, true},
		{"messages in colour", "\x1b[32mup\x1b[m\r\x1b[31mdown\x1b[m\r\x1b[32mup\x1b[m\r", true},
		{"messages in UTF-16", strings.Join(strings.Split(messages, ""), "\x00"), true},
		{"messages after a header", "capture of ttyUSB0\r\n" + strings.Repeat(messages, 3) + "\r\n", true},
		{"messages with per cent signs", strings.Repeat("battery 80%\rno signal\r", 6), true},
		{"messages in Japanese", "電源が入りました\r接続中\r準備完了\r", true},
		{"messages with a last LF", messages + "\n", true},
		{"messages that start alike", "12:00 INFO door open\r12:01 INFO alarm\r12:02 INFO reset\r", true},
		{"messages after a clear", "\x1b[2J\x1b[H" + messages, true},
		{"readings after a header", "log of COM3\r\n" + numbered("T=%d\r", 20), true},
		{"readings of varying length", numbered("T=%d\r", 20), true},
		{"many readings of one length", numbered("T=%03d\r", 200), true},
		{"a progress bar", numbered("get %d%%\r", 300), false},
		{"a counter that ends its line", numbered("copied %d files\r", 300) + "\n", false},
		{"a display that starts with CR", strings.Repeat("\rreading alpha.c\rlinking b.o", 99), false},
		{"names with a percentage", strings.Repeat("1% alpha.c\r2% b.o\r", 20), false},
		{"a spinner of dots", strings.Repeat("⠋ wait\r⠙ wait\r", 30), false},
		{"a spinner", strings.Repeat("| wait\r/ wait\r- wait\r\\ wait\r", 9) + "done  \n", false},
		{"names that are erased", strings.Repeat("alpha.c\r\x1b[Kbeta.c\r\x1b[K", 20), false},
		{"names that are padded", strings.Repeat("alpha.c \rbeta.c  \r", 20) + "\n", false},
		{"lines that end in CR LF", strings.ReplaceAll(strings.Repeat(messages, 9), "\r", "\r\n"), false},
		{"a prompt that is replaced", "wait\rdone", false},
	} {
		var whole, cut CRWatch
		whole.Write([]byte(c.log))
		for i := range len(c.log) {
			cut.Write([]byte(c.log[i : i+1]))
		}
		if whole.Suspects() != c.want || cut.Suspects() != c.want {
			t.Errorf("%s: got %v whole and %v byte by byte", c.name, whole.Suspects(), cut.Suspects())
		}
	}
}
