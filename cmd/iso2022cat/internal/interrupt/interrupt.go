// Package interrupt runs clean-ups when a signal ends the process.
package interrupt

import (
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
)

// CleanUps holds the functions to run when a signal ends the process. The zero value is ready to use. A process
// needs exactly one, because the first that has run its functions ends the process.
type CleanUps struct {
	mutex      sync.Mutex
	isWatching bool
	functions  []*func()
}

// Add arranges for cleanUp to run if a signal ends the process. Calling remove cancels the arrangement. Signals keep
// their default effect until the first call of Add.
func (c *CleanUps) Add(cleanUp func()) (remove func()) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.functions = append(c.functions, &cleanUp)
	if !c.isWatching {
		c.isWatching = true
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
		if !signal.Ignored(syscall.SIGHUP) { // Under nohup, SIGHUP must stay ignored.
			signal.Notify(signals, syscall.SIGHUP)
		}
		go c.exitOnSignal(signals)
	}
	return func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.functions = slices.DeleteFunc(c.functions, func(f *func()) bool { return f == &cleanUp })
	}
}

// exitOnSignal waits for a signal and runs the clean-ups, the latest first. It then exits with 128 plus the number
// of the signal, which is how shells report a process that a signal ended.
func (c *CleanUps) exitOnSignal(signals chan os.Signal) {
	number, _ := (<-signals).(syscall.Signal)
	signal.Stop(signals) // A second signal can then end the process if a clean-up is stuck.
	c.mutex.Lock()
	for _, cleanUp := range slices.Backward(c.functions) {
		(*cleanUp)()
	}
	os.Exit(128 + int(number))
}
