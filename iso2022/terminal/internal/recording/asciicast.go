package recording

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"time"

	"example.com/iso2022/internal/source"
)

// castHeader has the members that matter here, from the header of any version of asciicast.
type castHeader struct {
	version   int
	size      Size
	idleLimit float64
	known     int  // how many of the header's members are ones that asciicast defines
	foreign   int  // how many members are not
	atStdout  bool // reading stopped at version 1's frames
}

// read takes members of the header, up to the header's end or up to "stdout", which holds version 1's frames.
func (h *castHeader) read(j *jsonReader) {
	dimension := func() int { return int(max(0, min(j.number(), 1e9))) }
	for h.atStdout = false; j.more('}'); h.known++ {
		switch j.key() {
		case "version":
			h.version = dimension()
		case "width":
			h.size.Cols = dimension()
		case "height":
			h.size.Rows = dimension()
		case "idle_time_limit":
			h.idleLimit = j.number()
		case "term":
			for j.expect('{'); j.more('}'); {
				switch j.key() {
				case "cols":
					h.size.Cols = dimension()
				case "rows":
					h.size.Rows = dimension()
				default:
					j.skip()
				}
			}
		case "stdout":
			j.expect('[')
			h.atStdout = true
			return
		case "command", "duration", "env", "tags", "theme", "timestamp", "title":
			j.skip()
		default:
			h.known--
			h.foreign++
			j.skip()
		}
	}
}

// isAsciicast tells an asciicast from other JSON, such as a log with one object on each line.
func isAsciicast(head []byte) source.Match {
	const longestHeader = 64 << 10
	if mayStartEncodingMark(head) {
		return source.Maybe
	}
	head = head[:min(len(head), longestHeader)]
	j, h := newJSONReader(io.MultiReader(bytes.NewReader(head), notYet{}), 64), castHeader{}
	j.expect('{')
	h.read(j)
	if h.atStdout && h.version != 1 {
		j.expect('[') // The first frame must follow.
	}
	// An asciicast that was recorded without a terminal has the size 0.
	hasHeader := h.version > 0 && (h.size.Cols > 0 && h.size.Rows > 0 || h.known > 2 && h.foreign == 0)
	switch cut := j.err == io.ErrUnexpectedEOF && len(head) < longestHeader; {
	case j.err == nil && h.atStdout && h.foreign <= h.known && h.known > 0, hasHeader && !cut:
		return source.Yes
	case hasHeader:
		return source.Unfinished
	case !cut:
		return source.No
	case h.known > h.foreign+1 || h.version > 0:
		return source.Likely
	}
	return source.Maybe
}

// notYet is a reader that stands for the input which has not come yet.
type notYet struct{}

func (notYet) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func (r *Recording) openAsciicast(in io.Reader) error {
	j, h := newJSONReader(in, readSize), castHeader{}
	j.expect('{')
	h.read(j)
	if j.err == nil && h.atStdout && (h.size.Cols == 0 || h.size.Rows == 0) {
		j.err = r.readSizeAfterFrames(j, &h)
	}
	switch {
	case j.err != nil:
		return j.err
	case h.atStdout:
		h.version = 1
	case h.version != 2 && h.version != 3:
		return fmt.Errorf("asciicast version %d is not one that can be read: 1 with its frames, 2 or 3", h.version)
	}
	r.Timed, r.Size, r.IdleLimit = true, h.size, after(0, h.idleLimit)
	r.next = (&castFrames{j: j, header: h}).next
	return nil
}

// readSizeAfterFrames reads the size of a version 1 asciicast whose keys are sorted, so that "width" comes after
// "stdout". The frames wait in a temporary file, so that memory does not grow with them.
func (r *Recording) readSizeAfterFrames(j *jsonReader, h *castHeader) error {
	spool, err := os.CreateTemp("", "asciicast")
	if err != nil {
		return err
	}
	os.Remove(spool.Name()) // On systems that can remove an open file, even a crash now leaves nothing behind.
	r.cleanUp = func() {
		spool.Close()
		os.Remove(spool.Name())
	}
	length, err := io.Copy(spool, io.LimitReader(j.in, r.maxSpool))
	if err != nil && ownError(err) != ErrCutShort {
		return err
	}
	spooled := func() io.Reader {
		return source.New(io.NewSectionReader(spool, 0, length), source.Options{Cancel: r.cancel})
	}
	if length == r.maxSpool {
		r.SizeIsOutOfReach, j.in = true, bufio.NewReader(io.MultiReader(spooled(), j.in))
		return nil
	}
	ahead, rest := &jsonReader{in: bufio.NewReader(spooled())}, *h
	for ahead.more(']') {
		ahead.skip()
	}
	rest.read(ahead)
	h.size, j.in = rest.size, bufio.NewReader(spooled())
	return nil
}

// castFrames reads the frames that follow an asciicast's header.
type castFrames struct {
	j      *jsonReader
	header castHeader
	now    time.Duration
}

func (c *castFrames) next() (Frame, error) {
	for j := c.j; j.err == nil; {
		if c.header.version == 1 && !j.more(']') {
			c.header.read(j)
			if j.err == nil {
				j.err = io.EOF
			}
			break
		}
		if c.header.version > 1 && j.atEnd() {
			break
		}
		// The output that came before an error is still returned.
		if frame := c.event(); len(frame.Data) > 0 || frame.Resize != (Size{}) {
			return frame, nil
		}
	}
	return Frame{}, c.j.err
}

// event reads [time, code, data], or version 1's [time, data]. It waits for nothing after the closing bracket, so
// a live recording is not held up.
func (c *castFrames) event() (frame Frame) {
	j := c.j
	j.expect('[')
	if seconds := j.number(); c.header.version == 2 {
		c.now = max(c.now, after(0, seconds))
	} else {
		c.now = after(c.now, seconds)
	}
	j.expect(',')
	code := "o"
	if c.header.version > 1 {
		code = string(j.string())
		j.expect(',')
	}
	frame.Time = c.now
	switch code {
	case "o":
		frame.Data = j.string()
	case "r":
		if _, err := fmt.Sscanf(string(j.string()), "%dx%d", &frame.Resize.Cols, &frame.Resize.Rows); err != nil || j.err != nil {
			j.fail("a resize event is not COLSxROWS")
			return Frame{}
		}
	default:
		j.skip()
	}
	j.expect(']')
	return frame
}
