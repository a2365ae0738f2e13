//go:build !unix

package main

// isInBackground is always false, since only Unix has job control.
func isInBackground() bool { return false }
