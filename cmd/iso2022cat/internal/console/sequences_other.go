//go:build !windows

package console

import "os"

// EnableSequences does nothing, since only Windows has terminals that must be told to obey control sequences.
func EnableSequences(*os.File) (restore func()) { return func() {} }
