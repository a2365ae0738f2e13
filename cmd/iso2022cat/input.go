package main

import (
	"io"

	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

// input is the output that a recording holds, as one stream of bytes.
type input struct {
	recording *terminal.Recording
	data      []byte // read, and not yet taken
	err       error  // comes after data
}

// fill reports whether there is data.
func (in *input) fill() bool {
	for len(in.data) == 0 && in.err == nil {
		frame, err := in.recording.Next()
		if in.err = withoutPath(err); err == nil {
			in.data = frame.Data
		}
	}
	return len(in.data) > 0
}

// lookAhead returns the start of the stream, once it is enough or is all, and leaves it to be read.
func (in *input) lookAhead(enough func(head []byte) bool) []byte {
	var head []byte
	for in.fill() {
		if head, in.data = append(head, in.data...), nil; enough(head) {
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

// passPlain writes the plain ASCII that comes next, and returns the last of it.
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
		if in.data = in.data[end:]; len(in.data) > 0 {
			break
		}
	}
	return last, nil
}

// pump writes all that is left, and closes to.
func (in *input) pump(to io.WriteCloser) error {
	for ; in.fill(); in.data = nil {
		if _, err := to.Write(in.data); err != nil {
			return err
		}
	}
	if in.err == io.EOF {
		return to.Close()
	}
	return worse(in.err, to.Close())
}
