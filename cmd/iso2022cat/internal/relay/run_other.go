//go:build !unix

package relay

import "errors"

// Run only returns an error, because a program can be given a pseudo-terminal only on Unix.
func Run(Job) (Result, error) {
	return Result{}, errors.New("--run needs pseudo-terminals, which this system does not have")
}
