package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// faultLog keeps enough of a file's faults for one line about them.
type faultLog struct {
	count int64
	first error
	head  []byte // the start of the input, which may show why
}

// add counts a fault. Only the first is described, as there may be millions.
func (l *faultLog) add(describe func() error) {
	if l.count++; l.first == nil {
		l.first = describe()
	}
}

func (l *faultLog) addDecoded(fault *iso2022.Error) {
	l.add(func() error { return fault.Clone() })
}

func faultAt(offset int64, reason string) error {
	return fmt.Errorf("offset %d: %s", offset, reason)
}

func (l *faultLog) noteHead(data []byte) {
	const enough = 256
	l.head = append(l.head, data[:min(len(data), enough-len(l.head))]...)
}

// report writes a line for the file's faults and one for err, with advice on the last.
func (j *job) report(err error) {
	var lines []string
	where, cause := "", j.faults.first
	if j.recording != nil && j.recording.Format() != terminal.Raw {
		where = " (offsets count the recorded output)"
	}
	switch j.faults.count {
	case 0:
	case 1:
		lines = append(lines, fmt.Sprintf("1 fault, at %s%s", messageOf(cause), where))
	default:
		lines = append(lines, fmt.Sprintf("%d faults, the first at %s%s", j.faults.count, messageOf(cause), where))
	}
	if _, stopped := errors.AsType[*iso2022.Error](err); stopped {
		lines, cause, err = append(lines, messageOf(err)+where), err, nil
	}
	if advice := j.advice(cause); len(lines) == 0 && advice != "" {
		lines = append(lines, advice)
	} else if advice != "" {
		lines[len(lines)-1] += "; " + advice
	}
	for _, note := range append(j.notes, err) {
		if note != nil {
			lines = append(lines, withRemedy(note))
		}
	}
	for _, line := range lines {
		warn(j.name + ": " + line)
	}
}

// advice says what to try. Some inputs earn it without a fault, since they
// decode to the wrong text.
func (j *job) advice(cause error) string {
	label, head := j.profile.Name(), j.faults.head
	readsUTF8 := label == "auto" || label == "terminal" || strings.Contains(label, "UTF-8") || strings.Contains(label, "192")
	if wide := wideUnicode(head); wide != "" && !(readsUTF8 && len(wide) == len("UTF-16")) {
		return "the file looks like " + wide + "; convert it first, as with iconv -f " + wide + " -t UTF-8"
	}
	if !readsUTF8 && bytes.HasPrefix(head, []byte("\uFEFF")) {
		return "the file starts with UTF-8's byte-order mark; try -f UTF-8"
	}
	draws := j.mode == modeTranscript || j.mode == modeScreen || j.mode == modeReplay
	if draws && j.format == "" && j.recording != nil && j.recording.Format() == terminal.Raw && hasCastKeys(head) {
		return "read as a raw log, but it looks like an asciicast with a damaged start; --format asciicast says where"
	}
	if limit, ok := errors.AsType[*terminal.LimitError](cause); ok && strings.HasPrefix(limit.Reason, "the size") {
		return "--size overrides it"
	}
	fault, ok := errors.AsType[*iso2022.Error](cause)
	switch {
	case !ok:
		return ""
	case fault.Cause == iso2022.InvalidByte && label == "auto" && draws:
		return "name the terminal's encoding with -f, such as -f terminal:ISO-8859-1"
	case fault.Cause == iso2022.InvalidByte && label == "auto":
		return "if this is 8-bit text, name its encoding with -f (--list shows the labels)"
	case fault.Cause == iso2022.EmptySlot:
		return "if the stream starts part-way, name its sets with --g1 to --g3"
	case j.mode == modeExplain:
		return ""
	case label == "auto" || fault.Cause == iso2022.Incomplete || fault.Cause == iso2022.LimitExceeded:
		return "try --explain to see each one"
	}
	return "check the label given to -f, or try --explain"
}

func hasCastKeys(head []byte) bool {
	has := func(key string) bool { return bytes.Contains(head, []byte(`"`+key+`":`)) }
	return has("version") && (has("width") || has("cols"))
}

// wideUnicode returns the name of the UTF-16 or UTF-32 that head seems to be in.
func wideUnicode(head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return "UTF-32"
	case bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff")):
		return "UTF-16"
	}
	// Without a mark, ASCII gives it away: every other byte is zero.
	var little, big int
	for i := 0; i+1 < len(head); i += 2 {
		if head[i] != 0 && head[i+1] == 0 {
			little++
		} else if head[i] == 0 && head[i+1] != 0 {
			big++
		}
	}
	switch enough := max(3, len(head)/8); {
	case little >= enough && big <= little/8:
		return "UTF-16LE"
	case big >= enough && little <= big/8:
		return "UTF-16BE"
	}
	return ""
}
