package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"sync"

	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

// verdict is what the guess has found out about one file.
type verdict struct {
	ranking  []guess.Candidate
	isUnsure bool
	isBinary bool
	// isPlain says that the sample has only plain ASCII.
	isPlain bool
	// widenedFor, unless it is "", says why the first label is a superset of the one that suits the sample.
	widenedFor string
}

// lineDrawing matches the designations by which a program starts and ends line drawing. It leaves out ESC ( B, which
// also ends other sets.
var lineDrawing = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\x1b(?:[(-+][012]|[)-+]B)`) })

// withoutLineDrawing removes those designations from the sample of a log that is drawn. They say nothing of the
// locale, but would suggest Emacs's sets or MARC-8.
func (j *job) withoutLineDrawing(sample []byte) []byte {
	if !j.Draws() {
		return sample
	}
	return lineDrawing().ReplaceAll(sample, nil)
}

func (j *job) judge(sample []byte) verdict {
	sample = j.withoutLineDrawing(sample)
	ranking, err := guess.Rank(sample)
	return verdict{ranking: ranking, isUnsure: err != nil, isBinary: len(ranking) == 0 && guess.IsBinary(sample), isPlain: guess.Start(sample) < 0}
}

// judgeFile guesses from a sample of a regular file, and then checks the label against the rest of the file.
func (j *job) judgeFile(file *os.File, start int64) (verdict, error) {
	fromStart := func() io.Reader { return io.NewSectionReader(file, start, math.MaxInt64-start) }
	sample, hasAllClues, err := j.sampleOf(fromStart())
	first := j.judge(sample)
	if err != nil || hasAllClues || len(first.ranking) == 0 {
		return first, err
	}
	const sure = 0.99
	label, isInDoubt := first.ranking[0].Label, first.ranking[0].Confidence < sure
	wantsSecondLook := isInDoubt || isOneByteCode(label)
	if supersets[label] == "" && !wantsSecondLook {
		return first, nil
	}
	recording, err := terminal.Open(fromStart(), terminal.Options{Format: j.Format})
	if err != nil {
		return first, withoutPath(err)
	}
	defer recording.Close()
	whole, uses, widened := input{recording: recording}, new(firstUses), first
	// Any error in the rest of the file is for the conversion to report.
	_ = whole.pump(newWidener(label, uses, func(from, to string, offset int64) {
		widened = widened.withSuperset(to, fmt.Sprintf("%s lacks the character at offset %d", from, offset))
	}))
	sample = sample[:min(len(sample), guess.MaxSample)]
	fuller := uses.addTo(sample)
	if fuller == nil || !wantsSecondLook {
		return widened, nil
	}
	second := j.judge(fuller)
	if second.isUnsure {
		return widened, nil
	}
	other, wide := second.ranking[0].Label, widened.ranking[0].Label
	addsNothing := wide != label && (other == label || other == wide || supersets[other] == wide)
	// A few stray bytes must not change the text of a sample that left no doubt.
	if addsNothing || !isInDoubt && textUnder(other, sample) != textUnder(label, sample) {
		return widened, nil
	}
	return second, nil
}

// withSuperset returns the verdict with a superset in place of its first label.
func (v verdict) withSuperset(label, reason string) verdict {
	others := slices.DeleteFunc(slices.Clone(v.ranking[1:]), func(c guess.Candidate) bool { return c.Label == label })
	best := guess.Candidate{Label: label}
	for _, c := range v.ranking {
		if c == v.ranking[0] || c.Label == label {
			best.Confidence += c.Confidence
		}
	}
	v.ranking, v.widenedFor = append([]guess.Candidate{best}, others...), reason
	return v
}

// startOf returns the position in a regular file. It reports false for any other file, which cannot be read twice.
func startOf(file *os.File) (start int64, isRegular bool) {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0, false
	}
	start, err = file.Seek(0, io.SeekCurrent)
	return start, err == nil
}

func (v verdict) isASCII() bool { return len(v.ranking) > 0 && v.ranking[0].Label == "US-ASCII" }
