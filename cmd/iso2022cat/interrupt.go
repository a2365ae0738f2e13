package main

import (
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
)

// interrupts holds the functions to run when a signal ends the process.
var interrupts struct {
	sync.Mutex
	watching bool
	cleanUps []*func()
}

// onInterrupt arranges for cleanUp to run if a signal ends the process. Calling stop cancels the arrangement.
func onInterrupt(cleanUp func()) (stop func()) {
	interrupts.Lock()
	defer interrupts.Unlock()
	interrupts.cleanUps = append(interrupts.cleanUps, &cleanUp)
	if !interrupts.watching {
		interrupts.watching = true
		signals := make(chan os.Signal, 1)
		for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
			if s != syscall.SIGHUP || !signal.Ignored(s) { // Under nohup, SIGHUP must stay ignored.
				signal.Notify(signals, s)
			}
		}
		go exitOnSignal(signals)
	}
	return func() {
		interrupts.Lock()
		defer interrupts.Unlock()
		interrupts.cleanUps = slices.DeleteFunc(interrupts.cleanUps, func(f *func()) bool { return f == &cleanUp })
	}
}

// exitOnSignal waits for a signal and runs the clean-ups, the latest first. It then exits with 128 plus the number
// of the signal, which is how shells report a process that a signal ended.
func exitOnSignal(signals chan os.Signal) {
	number, _ := (<-signals).(syscall.Signal)
	signal.Stop(signals) // A second signal can then end the process if a clean-up is stuck.
	interrupts.Lock()
	for _, cleanUp := range slices.Backward(interrupts.cleanUps) {
		(*cleanUp)()
	}
	os.Exit(128 + int(number))
}
