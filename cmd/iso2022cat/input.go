package main

import (
	"io"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

// input joins the frames of a recording into one stream of bytes. Every input file is opened as a recording; a
// plain text file is a raw one.
type input struct {
	recording *terminal.Recording
	data      []byte // bytes that were read from the recording and are not yet consumed
	err       error  // the error that ended the recording, which is returned after data
}

// fill reads frames until in.data has some bytes or the recording ends. It reports whether in.data has any.
func (in *input) fill() bool {
	for len(in.data) == 0 && in.err == nil {
		frame, err := in.recording.Next()
		in.err = withoutPath(err)
		if err == nil {
			in.data = frame.Data
		}
	}
	return len(in.data) > 0
}

// lookAhead returns the next bytes of the stream without consuming them. It reads until enough returns true or the
// stream ends. enough is never called with an empty head.
func (in *input) lookAhead(enough func(head []byte) bool) []byte {
	var head []byte
	for in.fill() {
		head, in.data = append(head, in.data...), nil
		if enough(head) {
			break
		}
	}
	in.data = head
	return head
}

func (in *input) Read(p []byte) (int, error) {
	if !in.fill() {
		return 0, in.err
	}
	n := copy(p, in.data)
	in.data = in.data[n:]
	return n, nil
}

// passPlain consumes and writes the plain ASCII that comes next. It returns the last guess.Context bytes that it
// wrote, since they help a guess by showing the language.
func (in *input) passPlain(to io.Writer) (last []byte, err error) {
	for in.fill() {
		end := guess.Start(in.data)
		if end < 0 {
			end = len(in.data)
		}
		if _, err := to.Write(in.data[:end]); err != nil {
			return nil, err
		}
		last = append(last, in.data[max(end-guess.Context, 0):end]...)
		last = last[max(len(last)-guess.Context, 0):]
		in.data = in.data[end:]
		if len(in.data) > 0 {
			break
		}
	}
	return last, nil
}

// pump copies the rest of the stream to the writer. It then closes the writer, unless a write has failed.
func (in *input) pump(to io.WriteCloser) error {
	for ; in.fill(); in.data = nil {
		if _, err := to.Write(in.data); err != nil {
			return err
		}
	}
	if in.err == io.EOF {
		return to.Close()
	}
	return stream.MoreSerious(in.err, to.Close())
}
