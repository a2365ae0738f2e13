//go:build darwin || dragonfly || freebsd || netbsd || openbsd

package relay

import "golang.org/x/sys/unix"

const (
	getModesRequest = unix.TIOCGETA
	setModesRequest = unix.TIOCSETA
	// noKey is the value of a special character that is turned off.
	noKey = 0xFF
	// maxLine is a little less than the 1024 bytes that a terminal keeps of a line that is being edited.
	maxLine = 1000
)
