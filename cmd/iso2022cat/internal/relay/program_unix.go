//go:build unix

package relay

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// program is the child process.
type program struct {
	command *exec.Cmd
	ended   chan struct{} // is closed when the process has ended
}

// startProgram starts a command in a session of its own, with tty as its controlling terminal.
func startProgram(words []string, tty *os.File) (*program, error) {
	command := exec.Command(words[0], words[1:]...)
	if errors.Is(command.Err, exec.ErrDot) { // A shell obeys a relative folder in PATH too.
		command.Err = nil
	}
	command.Stdin, command.Stdout, command.Stderr = tty, tty, tty
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := command.Start(); err != nil {
		return nil, &StartError{Name: words[0], Err: err}
	}
	p := &program{command: command, ended: make(chan struct{})}
	go func() {
		_ = command.Wait() // The error only repeats what ProcessState says.
		close(p.ended)
	}()
	return p, nil
}

// status returns the exit status of a program that has ended, and whether a signal ended the program.
func (p *program) status() (status int, wasKilled bool) {
	state := p.command.ProcessState
	if how, ok := state.Sys().(syscall.WaitStatus); ok && how.Signaled() {
		return signalStatus(how.Signal()), true
	}
	return state.ExitCode(), false
}

// stop sends SIGHUP to the program's process group, and kills the group if the program does not end soon.
func (p *program) stop() {
	// timeToSave lets an editor write its recovery file.
	const timeToSave = 2 * time.Second
	for _, kind := range []syscall.Signal{syscall.SIGHUP, syscall.SIGKILL} {
		select {
		case <-p.ended: // The number of the group may now belong to another process.
			return
		default:
		}
		_ = syscall.Kill(-p.command.Process.Pid, kind) // The group may have ended just now.
		select {
		case <-p.ended:
		case <-time.After(timeToSave):
		}
	}
}
