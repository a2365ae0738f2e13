//go:build !windows

package main

import "os"

// enableSequences does nothing, since only Windows has terminals that must be told to obey control sequences.
func enableSequences(*os.File) (restore func()) { return func() {} }
