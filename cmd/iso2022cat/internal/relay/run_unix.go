//go:build unix

package relay

import (
	"fmt"
	"os"
	"syscall"
	"time"
)

// Run runs the job until the program ends, a signal ends the run, or the output cannot be written. In each case the
// program has ended and the terminal has its old modes when Run returns. A read of job.In may then still be waiting,
// so the process should exit soon after.
func Run(job Job) (Result, error) {
	signals := watchSignals()
	defer signals.stop()

	user := findUserTerminal(job.In, job.Out)
	pty, err := openPseudoTerminal(user.size())
	if err != nil {
		return Result{}, fmt.Errorf("cannot open a pseudo-terminal: %w", err)
	}
	defer pty.close()
	if err := pty.setModesFor(job.Profile, user.modes); err != nil {
		return Result{}, fmt.Errorf("cannot set the modes of the pseudo-terminal: %w", err)
	}
	user.makeRaw()
	defer user.restore()
	program, err := startProgram(job.Command, pty.slave)
	if err != nil {
		return Result{}, err
	}

	r := &run{user: user, pty: pty, program: program, signals: signals, shown: make(chan error, 1)}
	r.display = newDisplay(job.Out, job.Profile)
	keys := newKeySender(pty, r.display, job.Profile, user.hasKeyboard())
	// Each direction has a goroutine of its own, so that a program which writes while it reads a paste never blocks.
	go func() { r.shown <- r.showOutput() }()
	go keys.sendAll(job.In)
	status, err := r.wait()
	return Result{Status: status, Output: r.display.faults.total(), Keys: keys.faults.total()}, err
}

// run holds the parts of a run whose program has started.
type run struct {
	user    *userTerminal
	pty     *pseudoTerminal
	program *program
	display *display
	signals *signals
	shown   chan error // gives the result of showOutput
}

// showOutput shows the program's output until that output ends, and returns any error of writing.
func (r *run) showOutput() error {
	if err := r.pty.copyOutput(r.display); err != nil {
		return err
	}
	return r.display.Close()
}

// wait follows the window's size until the run ends, and returns the exit status.
func (r *run) wait() (status int, err error) {
	ended, shown := r.program.ended, r.shown
	for ended != nil || shown != nil {
		select {
		case <-r.signals.resized:
			r.pty.resize(r.user.size())
		case <-r.signals.continued: // While the process was stopped, the shell had the terminal.
			r.user.makeRaw()
			r.pty.resize(r.user.size())
		case <-ended:
			ended = nil
			r.pty.endOutput()
		case err := <-shown:
			shown = nil
			if err != nil {
				r.hangUp()
				return 0, fmt.Errorf("cannot write the output: %w", withoutPath(err))
			}
		case received := <-r.signals.fatal:
			r.hangUp()
			r.tidyScreen(shown)
			return signalStatus(received.(syscall.Signal)), nil
		}
	}
	status, wasKilled := r.program.status()
	if wasKilled {
		r.tidyScreen(nil)
	}
	return status, nil
}

// hangUp ends the program as the closing of a terminal's window does.
func (r *run) hangUp() {
	r.pty.close()
	r.program.stop()
}

// tidyScreen undoes the modes that a program had no chance to undo. If shown is not nil, tidyScreen first waits there
// for the end of the output. It gives up on a terminal that takes no output, so that a signal always ends the run.
func (r *run) tidyScreen(shown <-chan error) {
	const patience = time.Second
	done := make(chan struct{})
	go func() {
		defer close(done)
		if shown != nil {
			<-shown
		}
		if r.user.hasScreen {
			r.display.undoModes()
		}
	}()
	select {
	case <-done:
	case <-time.After(patience):
	}
}

func withoutPath(err error) error {
	if pathErr, ok := err.(*os.PathError); ok {
		return pathErr.Err
	}
	return err
}
