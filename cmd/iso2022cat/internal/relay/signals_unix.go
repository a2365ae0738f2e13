//go:build unix

package relay

import (
	"os"
	"os/signal"
	"syscall"
)

// signals has a channel for each kind of signal, so that a burst of one kind cannot make another kind get lost.
type signals struct {
	fatal, resized, continued, brokenPipe chan os.Signal
}

func watchSignals() *signals {
	watch := func(kinds ...os.Signal) chan os.Signal {
		channel := make(chan os.Signal, 1)
		signal.Notify(channel, kinds...)
		return channel
	}
	fatal := []os.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGABRT}
	if !signal.Ignored(syscall.SIGHUP) { // Under nohup, SIGHUP must stay ignored.
		fatal = append(fatal, syscall.SIGHUP)
	}
	return &signals{
		fatal:     watch(fatal...),
		resized:   watch(syscall.SIGWINCH),
		continued: watch(syscall.SIGCONT),
		// SIGPIPE is caught and not ignored, because the program would inherit an ignored signal.
		brokenPipe: watch(syscall.SIGPIPE),
	}
}

// stop gives the signals their usual effect again, except for SIGPIPE, which must not replace the exit status when
// a last message is written to a closed pipe.
func (s *signals) stop() {
	signal.Stop(s.fatal)
	signal.Stop(s.resized)
	signal.Stop(s.continued)
}

// signalStatus returns the exit status by which shells report that a signal ended a process.
func signalStatus(number syscall.Signal) int { return 128 + int(number) }
