package output

import (
	"errors"
	"runtime"
	"syscall"
)

// IsClosedPipe reports whether err means that the reader of the output has gone, as head does when it has enough
// lines. Windows has two error numbers of its own for that.
func IsClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	if runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData)) {
		return true
	}
	return errors.Is(err, syscall.EPIPE)
}
