package markup

import (
	"bytes"
	"strconv"
	"time"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

const (
	// buildkiteStamp starts the APC string in which Buildkite gives the time, in milliseconds since 1970.
	buildkiteStamp = "bk;t="
	// buildkiteCols is the width of the terminal that Buildkite's agent gives a job.
	buildkiteCols = 160
	// longestStamp is how many bytes of a string are kept. The time, which comes first, needs under half of them.
	longestStamp = 64
)

// stampReader collects APC strings, and turns the times in them into durations from the start of the log.
type stampReader struct {
	body    []byte // the start of the string that is being read
	started bool   // a stamp has given a time
	first   int64  // the time of the first stamp, in milliseconds
	now     time.Duration
}

// readStamp takes a piece of a control string. At the end of a Buildkite stamp it tells the receiver the
// time, and the width that the stamp implies.
func (f *Filter) readStamp(ev *iso2022.Event) {
	if ev.Code != controls.APC {
		return
	}
	r, text := &f.stamps, ev.Text
	if ev.First {
		r.body, text = r.body[:0], text[2:] // The opener takes two bytes of UTF-8, in its 7-bit and its 8-bit form.
	}
	r.body = append(r.body, text[:min(len(text), longestStamp-len(r.body))]...)
	fields, isStamp := bytes.CutPrefix(r.body, []byte(buildkiteStamp))
	if !ev.Last || !isStamp {
		return
	}
	f.to.Width(buildkiteCols)
	if end := bytes.IndexAny(fields, ";\a\x1b\u009c"); end >= 0 { // the next field, or the string's terminator
		fields = fields[:end]
	}
	const durationBits = 43 // A Duration can hold 2^43 milliseconds.
	if milliseconds, err := strconv.ParseUint(string(fields), 10, durationBits); err == nil {
		f.to.Time(r.advance(int64(milliseconds)))
	}
}

// advance returns the time from the first stamp to this one. The result never goes back, even if the stamps do.
func (r *stampReader) advance(milliseconds int64) time.Duration {
	if !r.started {
		r.started, r.first = true, milliseconds
	}
	r.now = max(r.now, time.Duration(milliseconds-r.first)*time.Millisecond)
	return r.now
}
