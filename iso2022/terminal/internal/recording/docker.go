package recording

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"

	"example.com/iso2022/internal/source"
)

// This file reads the multiplexed stream in which Docker's API sends the output of a container that has no TTY.

// dockerHeader is the length of the header before each frame: the number of the stream, three zeros, and the
// frame's length in 32 bits, highest byte first.
const dockerHeader = 8

// These are the numbers of the streams. Docker's client writes stream 0 to its standard output, like stream 1.
const (
	dockerStdin = iota
	dockerStdout
	dockerStderr
	dockerDaemonError
)

// mayStartDockerHeader reports whether b, as far as it goes, has a stream's number and three zeros.
func mayStartDockerHeader(b []byte) bool {
	return len(b) == 0 || (b[0] <= dockerDaemonError && bytes.HasPrefix([]byte{0, 0, 0}, b[1:min(len(b), 4)]))
}

func dockerLength(header []byte) uint32 { return binary.BigEndian.Uint32(header[4:]) }

// isDocker tests for the multiplexed stream. One header proves little, because a ttyrec, UTF-32 or text after some
// NULs can start with the same bytes. So the first frame that has data must start with text and be of a stream
// other than 0, or else a second such frame or the end of the input must come exactly where the header says.
func isDocker(head []byte) source.Match {
	// The first two limits bound how much of a binary file is read ahead in search of proof.
	const mostEmptyFrames, longestUnproven = 256, 1 << 20
	const textSample = 16
	hasData, hasStream := false, false
	for range mostEmptyFrames {
		switch {
		case !mayStartDockerHeader(head):
			return source.No
		case len(head) < dockerHeader && hasData, len(head) == 0 && hasStream:
			return source.Unfinished
		case len(head) < dockerHeader:
			return source.Maybe
		case !slices.ContainsFunc(head[4:dockerHeader], isNotPrintable):
			return source.No // This is text in the place of the length.
		}
		// A frame over the limit counts too. The reader then refuses it, so that its header does not pass as text.
		length := int(min(dockerLength(head), MaxFrame+1))
		isNumbered, data := head[0] != dockerStdin, head[dockerHeader:]
		sample := data[:min(len(data), length, textSample)]
		isText := length > 0 && isNumbered && !slices.ContainsFunc(sample, isBinary)
		switch {
		case length > 0 && hasData, isText && len(sample) == min(length, textSample):
			return source.Yes
		case isText && len(sample) == 0 && length > MaxFrame:
			return source.Maybe // Two characters of UTF-32 look like such a header.
		case isText:
			return source.Unfinished
		case length > longestUnproven:
			return source.No
		case len(data) < length:
			return source.Maybe
		}
		head = data[length:]
		hasData = hasData || length > 0
		hasStream = hasStream || isNumbered
	}
	return source.No
}

// isBinary reports whether b is a control that programs do not write to a terminal.
func isBinary(b byte) bool { return b < '\a' || ('\x0f' < b && b < ' ' && b != '\x1b') }

func isNotPrintable(b byte) bool { return b < ' ' || b > '~' }

func (r *Recording) openDocker(in *source.Source) {
	frames := &dockerFrames{in: bufio.NewReaderSize(in, readSize), damage: &r.damage}
	r.BareLineFeeds, r.next = true, (&merger{read: frames.next, input: in}).next
}

// dockerFrames reads the frames of a multiplexed stream.
type dockerFrames struct {
	in     *bufio.Reader
	damage *damage
	offset int64 // where the next header starts
	stream byte  // the stream of the current frame
	left   int   // the unread bytes of the current frame
}

// next returns the next piece of output. It takes nothing from the input until a whole header or piece has come, so
// it may be called again after ErrSilent, and the pieces do not depend on how the input arrives.
func (d *dockerFrames) next() (piece, error) {
	const longestPiece, longestMessage = readSize / 2, 1 << 10
	for {
		for d.left == 0 {
			if err := d.readHeader(); err != nil {
				return piece{}, err
			}
		}
		data, err := d.in.Peek(min(d.left, longestPiece))
		if err == source.ErrSilent {
			return piece{}, err
		}
		_, _ = d.in.Discard(len(data)) // This cannot fail, because the bytes are buffered.
		d.left -= len(data)
		if d.stream != dockerDaemonError {
			return piece{data: data, isStderr: d.stream == dockerStderr}, unexpected(err)
		}
		d.damage.add(func() error {
			message := bytes.TrimSpace(data[:min(len(data), longestMessage)])
			return fmt.Errorf("the Docker daemon reported an error: %q", message)
		})
		if err != nil {
			return piece{}, unexpected(err)
		}
	}
}

func (d *dockerFrames) readHeader() error {
	header, err := d.in.Peek(dockerHeader)
	switch {
	case !mayStartDockerHeader(header):
		return fmt.Errorf("the Docker stream has no frame header at byte %d", d.offset)
	case err != nil && len(header) > 0:
		return unexpected(err)
	case err != nil:
		return err
	case dockerLength(header) > MaxFrame:
		return frameTooLong(uint64(dockerLength(header)))
	}
	d.stream, d.left = header[0], int(dockerLength(header))
	d.offset += int64(dockerHeader + d.left)
	_, err = d.in.Discard(dockerHeader)
	return err
}
