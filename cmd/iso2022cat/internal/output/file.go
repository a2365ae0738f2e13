// Package output opens and writes the output of iso2022cat, and replaces a regular file atomically.
package output

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"example.com/iso2022/cmd/iso2022cat/internal/interrupt"
)

// File is the buffered output of the command. A regular file is written under a temporary name and is renamed only
// when the run has succeeded, so that a failed run leaves the old file as it was.
type File struct {
	// Writer keeps the first error of a write, and Finish returns that error.
	*bufio.Writer

	file          *os.File
	target        string // the final name of a temporary file, or "" if the output is written directly
	cancelCleanUp func() // cancels the removal of the temporary file on a signal
}

// Open opens the file at path, or standard output if path is "" or "-". It adds the removal of any temporary file
// to cleanUps. beforeWrite is given each piece of data just before that piece leaves the buffer.
func Open(path string, cleanUps *interrupt.CleanUps, beforeWrite func(data []byte)) (*File, error) {
	f := &File{file: os.Stdout}
	if !meansStdout(path) {
		if err := f.create(path, cleanUps); err != nil {
			return nil, err
		}
	}
	f.Writer = bufio.NewWriterSize(notifyingWriter{f.file, beforeWrite}, 32<<10)
	return f, nil
}

func meansStdout(path string) bool { return path == "" || path == "-" }

// notifyingWriter calls beforeWrite before each write to file.
type notifyingWriter struct {
	file        *os.File
	beforeWrite func(data []byte)
}

func (w notifyingWriter) Write(data []byte) (int, error) {
	w.beforeWrite(data)
	return w.file.Write(data)
}

// OSFile returns the file behind the buffer, for calls that ask about a terminal or a pipe.
func (f *File) OSFile() *os.File { return f.file }

// IsTerminal reports whether the output is a terminal.
func (f *File) IsTerminal() bool { return term.IsTerminal(int(f.file.Fd())) }

// create opens a temporary file beside path. If path is a device, a pipe or the file that standard output already
// writes to, it is written directly instead.
func (f *File) create(path string, cleanUps *interrupt.CleanUps) (err error) {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case isSameFile(old, os.Stdout):
		return nil
	default:
		// Opening the file checks the permission to write it. A rename alone would replace a read-only file.
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil || !old.Mode().IsRegular() {
			return err
		}
		f.file.Close()
	}

	f.target = followLinks(path)
	perm := fs.FileMode(0o666)
	if old != nil {
		perm = old.Mode().Perm()
	}
	temporary := filepath.Join(filepath.Dir(f.target), fmt.Sprintf(".iso2022cat-%x", rand.Uint64()))
	f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	f.cancelCleanUp = cleanUps.Add(func() { os.Remove(temporary) })
	if old != nil {
		// Restore the bits that the umask removed. An error is ignored, as some file systems have no modes.
		_ = f.file.Chmod(perm)
	}
	return nil
}

// Finish flushes and closes the output. A temporary file gets its final name if the run succeeded, and is removed
// otherwise.
func (f *File) Finish(succeeded bool) error {
	err := f.Flush()
	if f.file != os.Stdout {
		if closeErr := f.file.Close(); err == nil {
			err = closeErr
		}
	}
	if f.target != "" {
		defer f.cancelCleanUp()
		if err == nil && succeeded {
			err = os.Rename(f.file.Name(), f.target)
		}
		os.Remove(f.file.Name())
	}
	return err
}
