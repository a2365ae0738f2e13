//go:build aix || linux || solaris

package relay

import "golang.org/x/sys/unix"

const (
	getModesRequest = unix.TCGETS
	setModesRequest = unix.TCSETS
	// noKey is the value of a special character that is turned off.
	noKey = 0
	// maxLine is a little less than the 4095 bytes that Linux keeps of a line that is being edited.
	maxLine = 4000
)
