package recording

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/internal/source"
)

// This file reads the log that Docker's json-file driver writes. Each line of the log is an object, which is called
// an entry: {"log":"text\n","stream":"stdout","attrs":{},"time":"2026-01-02T03:04:05.6Z"}.

// entryStart is how Docker starts every entry that has text.
const entryStart = `{"log":"`

// maxEntry bounds the bytes of a line. Docker puts at most 16 KiB of text in an entry, which is 96 KiB as escapes. A
// log whose first line is longer than maxEntry is not detected.
const maxEntry = 1 << 20

// dockerEntry is what has been read of one entry.
type dockerEntry struct {
	log               []byte
	time              time.Time
	isStderr          bool
	hasLog, hasStream bool
	hasTime           bool
	hasBadTime        bool
	isForeign         bool // the object has a key or a value that Docker does not write
}

// read reads an object into e, with its keys in any order. It reuses the memory of e.log.
func (e *dockerEntry) read(j *jsonReader) {
	*e = dockerEntry{log: e.log[:0]}
	for j.expect('{'); j.more('}'); {
		switch key := j.key(); {
		case j.err != nil:
		case key == "log":
			e.log, e.hasLog = append(e.log, j.string()...), true
		case key == "stream":
			name := j.string()
			e.isStderr = string(name) == "stderr"
			e.hasStream = e.isStderr || string(name) == "stdout"
			e.isForeign = e.isForeign || (!e.hasStream && j.err == nil)
		case key == "time":
			e.hasTime = e.time.UnmarshalText(j.string()) == nil
			e.hasBadTime = !e.hasTime && j.err == nil
		default:
			e.isForeign = e.isForeign || key != "attrs"
			j.skip()
		}
	}
}

// isDockerJSON tells a json-file log from other JSON. The first line must have a text, a stream and a time as Docker
// writes them, and no key that Docker does not write.
func isDockerJSON(head []byte) source.Match {
	if mayStartEncodingMark(head) {
		return source.Maybe
	}
	j, e := newJSONReader(io.MultiReader(bytes.NewReader(head[:min(len(head), maxEntry)]), notYet{}), 64), dockerEntry{}
	j.peek()
	firstLine := j.line
	e.read(j)
	switch {
	case e.isForeign || e.hasBadTime || j.line != firstLine:
		return source.No
	case j.err == nil && e.hasLog && e.hasStream && e.hasTime:
		return source.Yes
	case j.err != io.ErrUnexpectedEOF || len(head) >= maxEntry:
		return source.No
	case e.hasLog:
		return source.Likely
	}
	return source.Maybe
}

// DetectDockerJSON makes a recording that was detected as raw into a json-file log, if it starts as such a log does
// and Next has not been called. Open does not do so itself, because the file is also ordinary text. The same holds
// for an asciicast that is only a bare header.
func (r *Recording) DetectDockerJSON() {
	if r.openAsLog != nil {
		r.openAsLog()
		r.openAsLog = nil
	}
}

func (r *Recording) openDockerJSON(in *source.Source) {
	j := newJSONReader(in, readSize)
	entries := &dockerEntries{in: j.in, damage: &r.damage, parser: jsonReader{in: bufio.NewReader(nil)}}
	m := &merger{read: entries.next}
	if !j.isUTF16 { // The decoder of UTF-16 could not go on after ErrSilent.
		m.input = in
	}
	r.Format, r.next = DockerJSON, m.next
	r.Timed, r.BareLineFeeds = true, true
}

// dockerEntries reads a json-file log line by line, so that a damaged line costs no more than that line.
type dockerEntries struct {
	in     *bufio.Reader
	damage *damage

	line       []byte // as much of the current line as has come, up to just over maxEntry bytes
	lineNumber int64
	lineReader bytes.Reader
	parser     jsonReader
	entry      dockerEntry

	start    time.Time // the time of the first entry that has one
	started  bool
	now      time.Duration
	isStderr bool // the stream of the latest entry that names one
}

// next returns the text of the next entry. It may be called again after ErrSilent.
func (d *dockerEntries) next() (piece, error) {
	for {
		err := d.readLine()
		if err == source.ErrSilent {
			return piece{}, err
		}
		line, isTooLong := bytes.TrimSpace(bytes.TrimPrefix(d.line, []byte(byteOrderMark))), len(d.line) > maxEntry
		d.line = d.line[:0]
		d.lineNumber++
		switch {
		case isTooLong:
			d.noteDamage(fmt.Sprintf("the line is longer than the limit of %d bytes", maxEntry))
		case len(line) == 0:
		case d.parse(line):
			return d.piece(), err
		case err != nil && d.parser.err == io.ErrUnexpectedEOF:
			return d.piece(), unexpected(err) // The file ends inside the entry, whose text is good as far as it goes.
		default:
			d.noteDamage("the line is not a whole entry")
			// After a crash, Docker writes the next entry straight after half an entry or after a run of NULs.
			if at := bytes.LastIndex(line, []byte(entryStart)); at > 0 && d.parse(line[at:]) {
				return d.piece(), err
			}
		}
		if err != nil {
			return piece{}, err
		}
	}
}

// readLine adds the rest of the current line to d.line. It drops the end of a line that is too long.
func (d *dockerEntries) readLine() error {
	for {
		part, err := d.in.ReadSlice('\n')
		d.line = append(d.line, part[:min(len(part), maxEntry+1-len(d.line))]...)
		if err != bufio.ErrBufferFull {
			return err
		}
	}
}

// parse reads line into d.entry, and reports whether the line is exactly one entry. Docker leaves out the key "log"
// if the text is empty.
func (d *dockerEntries) parse(line []byte) bool {
	j, e := &d.parser, &d.entry
	d.lineReader.Reset(line)
	j.in.Reset(&d.lineReader)
	j.err = nil
	e.read(j)
	isAtEnd := j.in.Buffered()+d.lineReader.Len() == 0
	return j.err == nil && isAtEnd && (e.hasLog || (e.hasStream && e.hasTime && !e.isForeign))
}

// piece returns the text of d.entry. The two streams are stamped apart, so an entry may be a little older than the
// entry before it. Such an entry gets the later time.
func (d *dockerEntries) piece() piece {
	e := &d.entry
	if e.hasBadTime {
		d.noteDamage("the time is not in the form of RFC 3339")
	}
	if e.hasTime && !d.started {
		d.start, d.started = e.time, true
	}
	if e.hasTime {
		d.now = max(d.now, after(0, e.time.Sub(d.start).Seconds()))
	}
	if e.hasStream {
		d.isStderr = e.isStderr
	}
	return piece{data: e.log, time: d.now, isStderr: d.isStderr}
}

func (d *dockerEntries) noteDamage(problem string) {
	d.damage.add(func() error { return fmt.Errorf("%s, line %d: %s", DockerJSON, d.lineNumber, problem) })
}
