//go:build !unix

package console

// isInBackground is always false, since only Unix has job control.
func isInBackground() bool { return false }
