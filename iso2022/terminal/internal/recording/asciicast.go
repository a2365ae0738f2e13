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
	version    int
	size       Size
	idleLimit  float64
	known      int  // how many of the header's members are ones that asciicast defines
	foreign    int  // how many members are not
	isRecorded bool // the header has a member that a recorder adds by itself, such as the time of the recording
	atStdout   bool // reading stopped at version 1's frames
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
			h.isRecorded = true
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
		case "env", "timestamp":
			h.isRecorded = true
			j.skip()
		case "command", "duration", "tags", "theme", "title":
			j.skip()
		default:
			h.known--
			h.foreign++
			j.skip()
		}
	}
}

func (h *castHeader) hasSize() bool { return h.size.Cols > 0 && h.size.Rows > 0 }

// isPlausible reports whether the members so far are enough for a header. An asciicast that was recorded without a
// terminal has the size 0.
func (h *castHeader) isPlausible() bool {
	if h.atStdout && h.known > 0 && h.foreign <= h.known {
		return true // In version 1, any of the other members may follow the frames.
	}
	return h.version > 0 && (h.hasSize() || (h.known > 2 && h.foreign == 0))
}

// isValidAlone reports whether a file with nothing but this header may be an asciicast of a session with no output.
func (h *castHeader) isValidAlone() bool {
	return (h.version == 2 || h.version == 3) && h.hasSize() && h.foreign == 0
}

// isAsciicast tells an asciicast from other JSON. Many other files have a version, a width and a height, so a frame
// must follow the header. If none has come when the input pauses or ends, the header must be beyond doubt.
// isDrawn says that the input is known to be for a terminal, so that a header alone is enough.
func isAsciicast(head []byte, hasEnded, isDrawn bool) source.Match {
	const longestHeader = 64 << 10 // This bounds the bytes that detection holds back from other JSON.
	if mayStartEncodingMark(head) {
		return source.Maybe
	}
	head = head[:min(len(head), longestHeader)]
	j, h := newJSONReader(io.MultiReader(bytes.NewReader(head), notYet{}), 64), castHeader{}
	j.expect('{')
	h.read(j)
	isAlone := false
	isOneLine := j.line == 0
	if j.err == nil {
		isAlone = j.peek() == 0 && !h.atStdout
		switch {
		case !h.isPlausible():
			return source.No
		case h.isFollowedByFrames(j):
			return source.Yes
		}
	}
	isConvincing := h.version > 0 && h.isPlausible() && (h.foreign == 0 || h.isRecorded)
	switch {
	case j.err != io.ErrUnexpectedEOF:
		return source.No
	case len(head) == longestHeader && isConvincing:
		return source.Yes
	case len(head) == longestHeader:
		return source.No
	case isAlone && hasEnded && !(isOneLine && h.isValidAlone() && (h.isRecorded || isDrawn)):
		return source.No
	case isConvincing:
		return source.Unfinished
	case h.known > h.foreign+1 || h.version > 0:
		return source.Likely
	}
	return source.Maybe
}

// isFollowedByFrames reads the start of the first frame, which has a time and then a string. A recorder's comment,
// or an empty list of frames in version 1, serves as well.
func (h *castHeader) isFollowedByFrames(j *jsonReader) bool {
	switch j.peek() {
	case '#':
		return h.version == 3 || h.isRecorded
	case ']':
		return h.atStdout && h.version == 1 && h.hasSize()
	}
	j.expect('[')
	j.number()
	j.expect(',')
	j.expect('"')
	return j.err == nil
}

// notYet is a reader that stands for the input which has not come yet.
type notYet struct{}

func (notYet) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func (r *Recording) openAsciicast(in io.Reader) error {
	j, h := newJSONReader(in, readSize), castHeader{}
	j.expect('{')
	h.read(j)
	if j.err == nil && h.atStdout && !h.hasSize() {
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
	r.Timed, r.Size = true, h.size
	r.IdleLimit = after(0, h.idleLimit)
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
			if j.err == nil && !j.atEnd() {
				j.fail("other text follows the recording")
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
		_, err := fmt.Sscanf(string(j.string()), "%dx%d", &frame.Resize.Cols, &frame.Resize.Rows)
		if err != nil || j.err != nil {
			j.fail("a resize event is not COLSxROWS")
			return Frame{}
		}
	default:
		j.skip()
	}
	j.expect(']')
	return frame
}
