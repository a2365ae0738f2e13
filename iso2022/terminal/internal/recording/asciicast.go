package recording

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// castHeader is what matters in the header of any version.
type castHeader struct {
	version   int
	size      Size
	idleLimit float64
	known     int  // how many of its members belong to asciicast
	foreign   int  // and how many do not
	atStdout  bool // reading stopped at version 1's frames
}

// read takes members of the header up to its end or "stdout".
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

// newCastReader reads through the byte-order mark or UTF-16 that an editor may have added.
func newCastReader(r io.Reader, bufferSize int) *jsonReader {
	in := bufio.NewReaderSize(r, bufferSize)
	switch {
	case startsWith(in, 0, "\uFEFF"):
		_, _ = in.Discard(3) // cannot fail after the peek
	case startsWith(in, 0, "\xff\xfe") || startsWith(in, 0, "{\x00"):
		in = bufio.NewReader(transform.NewReader(in, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()))
	case startsWith(in, 0, "\xfe\xff") || startsWith(in, 0, "\x00{"):
		in = bufio.NewReader(transform.NewReader(in, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()))
	}
	return &jsonReader{in: in}
}

// isAsciicast tells a recording from other JSON, such as a log with an object a line.
func isAsciicast(head []byte) verdict {
	const longestHeader = 64 << 10
	if len(head) == 0 || len(head) < 3 && strings.IndexByte("\xef\xff\xfe\x00", head[0]) >= 0 {
		return maybe // a byte-order mark, or UTF-16
	}
	j, h := newCastReader(io.MultiReader(bytes.NewReader(head), notYet{}), 64), castHeader{}
	j.expect('{')
	h.read(j)
	if h.atStdout && h.version != 1 {
		j.expect('[') // a frame
	}
	// One recorded without a terminal has the size 0.
	hasHeader := h.version > 0 && (h.size.Cols > 0 && h.size.Rows > 0 || h.known > 2 && h.foreign == 0)
	switch cut := j.err == io.ErrUnexpectedEOF && len(head) <= longestHeader; {
	case j.err == nil && h.atStdout && h.foreign <= h.known && h.known > 0, hasHeader && !cut:
		return yes
	case hasHeader:
		return unfinished
	case !cut:
		return no
	case h.known > h.foreign+1 || h.version > 0:
		return likely
	}
	return maybe
}

// notYet stands for the input after the bytes that have come.
type notYet struct{}

func (notYet) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func (r *Recording) openAsciicast(in io.Reader) error {
	j, h := newCastReader(in, readSize), castHeader{}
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

// readSizeAfterFrames serves version 1 with sorted keys, where "width" comes
// after "stdout". The frames wait in a temporary file, to keep memory flat.
func (r *Recording) readSizeAfterFrames(j *jsonReader, h *castHeader) error {
	spool, err := os.CreateTemp("", "asciicast")
	if err != nil {
		return err
	}
	os.Remove(spool.Name()) // where an open file may lose its name, even a crash leaves nothing
	r.cleanUp = func() {
		spool.Close()
		os.Remove(spool.Name())
	}
	length, err := io.Copy(spool, io.LimitReader(j.in, r.maxSpool))
	if err != nil && err != io.ErrUnexpectedEOF {
		return err
	}
	spooled := func() io.Reader { return &source{r: io.NewSectionReader(spool, 0, length), cancel: r.cancel} }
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

type castFrames struct {
	j      *jsonReader
	header castHeader
	now    time.Duration
}

func (c *castFrames) next() (Frame, error) {
	for j := c.j; j.err == nil; {
		if c.header.version == 1 && !j.more(']') {
			if c.header.read(j); j.err == nil {
				j.err = io.EOF
			}
			break
		}
		if c.header.version > 1 && j.atEnd() {
			break
		}
		// Output that came before an error is still given.
		if frame := c.event(); len(frame.Data) > 0 || frame.Resize != (Size{}) {
			return frame, nil
		}
	}
	return Frame{}, c.j.err
}

// event reads [time, code, data], or version 1's [time, data]. The closing
// bracket is all that it waits for.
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
