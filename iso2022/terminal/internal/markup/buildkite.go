package markup

import (
	"bytes"
	"strconv"
	"time"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

const (
	// buildkiteStamp starts the APC string in which Buildkite gives the time. The field t= has milliseconds since
	// 1970, and the field dt= has milliseconds since the last stamp.
	buildkiteStamp = "bk;"
	// buildkiteCols and buildkiteRows are the size of the terminal that Buildkite's agent gives a job.
	buildkiteCols, buildkiteRows = 160, 100
	// longestStamp is how many bytes of a string are kept. The time, which comes first, needs under half of them.
	longestStamp = 64
	// latestStamp is the most milliseconds that a Duration can hold, rounded down to a power of two.
	latestStamp = 1 << 43
)

// stampReader collects APC strings, and turns the times in them into durations from the start of the log.
type stampReader struct {
	body        []byte // the start of the string that is being read
	started     bool   // a stamp has given a time
	first, last int64  // the times of the first and the latest stamp, in milliseconds
	now         time.Duration
}

// readStamp takes a piece of a control string. At the end of a Buildkite stamp it tells the receiver the
// time, and the size that the stamp implies.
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
	f.to.Size(buildkiteCols, buildkiteRows)
	if end := bytes.IndexAny(fields, "\a\x1b\u009c"); end >= 0 { // the string's terminator
		fields = fields[:end]
	}
	for field := range bytes.SplitSeq(fields, []byte(";")) {
		key, value, _ := bytes.Cut(field, []byte("="))
		milliseconds, err := strconv.ParseInt(string(value), 10, 64)
		switch {
		case err != nil || milliseconds <= -latestStamp || milliseconds >= latestStamp:
		case string(key) == "t" && milliseconds >= 0:
			f.to.Time(r.advance(milliseconds))
		case string(key) == "dt":
			f.to.Time(r.advance(min(max(r.last+milliseconds, 0), latestStamp)))
		}
	}
}

// advance returns the time from the first stamp to this one. The result never goes back, even if the stamps do.
func (r *stampReader) advance(milliseconds int64) time.Duration {
	if !r.started {
		r.started, r.first = true, milliseconds
	}
	r.last, r.now = milliseconds, max(r.now, time.Duration(milliseconds-r.first)*time.Millisecond)
	return r.now
}
