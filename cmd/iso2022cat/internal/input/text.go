// Package input finds the text in a file that may be a terminal recording, and says whether it is library records.
package input

import (
	"errors"
	"io"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// Text is the bytes of a file, or the program's output alone if the file is a recording.
type Text struct {
	*source.Source
	// Format is terminal.Raw unless the file is a recording.
	Format terminal.Format
	// Profile is the profile of the options, or the one that the recording's format puts in its place.
	Profile *iso2022.Profile

	frames *frames // nil unless the file is a recording
}

// OpenText returns the text of file. Of the options it heeds Profile, Format, Timing and OnWait. The text can go back
// to its start if the file can, unless there is a timing log.
func OpenText(file *source.Source, o terminal.Options) (*Text, error) {
	recording, err := terminal.Open(file, o)
	if err != nil {
		return nil, err
	}
	t := &Text{Source: file, Format: recording.Format(), Profile: recording.Profile()}
	if t.Format == terminal.Raw {
		recording.Close() // It has consumed nothing.
		return t, nil
	}
	t.frames = &frames{file: file, options: o, recording: recording}
	var r io.Reader = t.frames
	if file.CanRewind() && o.Timing == nil {
		r = rewindableFrames{t.frames}
	}
	t.Source = source.New(r, source.Options{IsSilent: t.frames.isSilent})
	return t, nil
}

// Close frees what the text holds. It does not close the file.
func (t *Text) Close() {
	if t.frames != nil {
		t.frames.recording.Close()
	}
}

// frames joins the frames of a recording into one stream of bytes.
type frames struct {
	file      *source.Source
	options   terminal.Options
	recording *terminal.Recording
	data      []byte // the part of the latest frame that has not been read
}

func (f *frames) Read(p []byte) (int, error) {
	for len(f.data) == 0 {
		frame, err := f.recording.Next()
		if err != nil {
			return 0, err
		}
		f.data = frame.Data
	}
	n := copy(p, f.data)
	f.data = f.data[n:]
	return n, nil
}

func (f *frames) isSilent() bool { return len(f.data) == 0 && f.file.IsSilent() }

// rewindableFrames can also go back to its start, which is all that a source.Source asks of an io.Seeker.
type rewindableFrames struct{ *frames }

func (f rewindableFrames) Seek(offset int64, whence int) (int64, error) {
	switch {
	case offset != 0 || whence == io.SeekEnd:
		return 0, errors.ErrUnsupported
	case whence == io.SeekCurrent:
		return 0, nil // The Source asks only before it has read anything.
	}
	if err := f.file.Rewind(); err != nil {
		return 0, err
	}
	recording, err := terminal.Open(f.file, f.options)
	if err == nil {
		f.recording.Close()
		f.recording, f.data = recording, nil
	}
	return 0, err
}
