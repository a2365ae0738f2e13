package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
)

// output is where the command writes. A regular file is written under a temporary name and is renamed only when
// the run has succeeded, so that a failed run leaves the old file as it was.
type output struct {
	*bufio.Writer
	file        *os.File
	isTerminal  bool
	interrupted bool   // whether the user pressed Ctrl-C while a replay was reading the keyboard
	target      string // the final name of a temporary file, or "" if the output is written directly
	stopWatch   func() // cancels the removal of the temporary file on a signal

	encoder *outputEncoder // nil until a file is encoded for --to-code
}

// openOutput opens the file at path, or standard output if path is empty or "-".
func openOutput(path string) (*output, error) {
	out := &output{file: os.Stdout}
	if path != "" && path != "-" {
		if err := out.create(path); err != nil {
			return nil, fmt.Errorf("cannot write %s: %w", path, withoutPath(err))
		}
	}
	out.Writer = bufio.NewWriterSize(afterProgress{out.file}, 32<<10)
	out.isTerminal = term.IsTerminal(int(out.file.Fd()))
	return out, nil
}

// create opens a temporary file beside path. If path is a device, a pipe or the file that standard output already
// writes to, it is written directly instead.
func (o *output) create(path string) (err error) {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case isSameFile(old, os.Stdout):
		return nil
	default:
		// Opening the file checks the permission to write it. A rename alone would replace a read-only file.
		o.file, err = os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil || !old.Mode().IsRegular() {
			return err
		}
		o.file.Close()
	}

	o.target = followLinks(path)
	perm := fs.FileMode(0o666)
	if old != nil {
		perm = old.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(o.target), fmt.Sprintf(".iso2022cat-%x", rand.Uint64()))
	o.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	o.stopWatch = onInterrupt(func() { os.Remove(temporary) })
	if old != nil {
		// Restore the bits that the umask removed. An error is ignored, as some file systems have no modes.
		_ = o.file.Chmod(perm)
	}
	return nil
}

// followLinks follows symbolic links from path and returns the name of the file at their end. That file need not
// exist yet.
func followLinks(path string) string {
	const longestChain = 40 // This is Linux's own limit, and it ends a loop of links.
	for range longestChain {
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
			path = filepath.Join(dir, filepath.Base(path))
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			link = filepath.Join(filepath.Dir(path), link)
		}
		path = link
	}
	return path
}

// finish flushes and closes the output. A temporary file gets its final name if the run succeeded, and is removed
// otherwise.
func (o *output) finish(succeeded bool) error {
	err := cmp.Or(o.encoder.finish(), o.Flush())
	if o.file != os.Stdout {
		if closeErr := o.file.Close(); err == nil {
			err = closeErr
		}
	}
	if o.target != "" {
		defer o.stopWatch()
		if err == nil && succeeded {
			err = os.Rename(o.file.Name(), o.target)
		}
		os.Remove(o.file.Name())
	}
	if err != nil {
		return fmt.Errorf("cannot write the output: %w", withoutPath(err))
	}
	return nil
}

// checkOutputIsNoInput returns an error if the output file is also an input. It checks standard output too,
// because "iso2022cat f >> f" would never end.
func checkOutputIsNoInput(s *flags.Settings) error {
	out, err := os.Stat(s.Output)
	if s.Output == "" || s.Output == "-" {
		out, err = os.Stdout.Stat()
	}
	if err != nil || !out.Mode().IsRegular() {
		return nil
	}
	for _, name := range append([]string{s.Timing}, s.Files...) {
		in, err := os.Stat(name)
		if name == "-" {
			in, err = os.Stdin.Stat()
		}
		if err == nil && os.SameFile(in, out) {
			return fmt.Errorf("%s is both an input and the output", displayName(name))
		}
	}
	return nil
}

func isSameFile(info fs.FileInfo, file *os.File) bool {
	other, err := file.Stat()
	return err == nil && os.SameFile(info, other)
}

// withoutPath drops the operation and the path from err, for use in a message that already names the file.
func withoutPath(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok {
		return pathErr.Err
	}
	return err
}
