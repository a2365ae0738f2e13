//go:build unix

package console

import (
	"os"

	"golang.org/x/sys/unix"
)

// isInBackground reports whether the shell has given the terminal on standard error to another job.
func isInBackground() bool {
	// A process group's number has 32 bits, which fill the wrong half of an int on some big-endian systems.
	foreground, err := unix.IoctlGetInt(int(os.Stderr.Fd()), unix.TIOCGPGRP)
	own, _ := unix.Getpgid(0) // A process may always ask about itself.
	return err == nil && foreground != own && int(int64(foreground)>>32) != own
}
