package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"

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

func judge(sample []byte) verdict {
	ranking, err := guess.Rank(sample)
	return verdict{ranking: ranking, isUnsure: err != nil, isBinary: len(ranking) == 0 && guess.IsBinary(sample), isPlain: guess.Start(sample) < 0}
}

// judgeFile guesses from a sample of a regular file, and then checks the label against the whole file.
func (j *job) judgeFile(file *os.File, start int64) (verdict, error) {
	fromStart := func() io.Reader { return io.NewSectionReader(file, start, math.MaxInt64-start) }
	sample, isWhole, err := sampleOf(fromStart(), j.format)
	v := judge(sample)
	if err != nil || isWhole || len(v.ranking) == 0 {
		return v, err
	}
	label := v.ranking[0].Label
	if supersets[label] == "" && !hasTwins(label) {
		return v, nil
	}
	recording, err := terminal.Open(fromStart(), terminal.Options{Format: j.format})
	if err != nil {
		return v, withoutPath(err)
	}
	defer recording.Close()
	whole, uses := input{recording: recording}, new(firstUses)
	// Any error in the rest of the file is for the conversion to report.
	_ = whole.pump(newWidener(label, uses, func(from, to string, offset int64) {
		v.ranking = slices.DeleteFunc(v.ranking, func(c guess.Candidate) bool { return c.Label == to })
		v.ranking[0].Label, v.widenedFor = to, fmt.Sprintf("%s lacks the character at offset %d", from, offset)
	}))
	if fuller := uses.addTo(sample); fuller != nil && hasTwins(label) {
		if again := judge(fuller); len(again.ranking) > 0 && again.ranking[0].Label != v.ranking[0].Label {
			return again, nil
		}
	}
	return v, nil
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
