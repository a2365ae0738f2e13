package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
	"example.com/iso2022/iso2022/terminal"
)

// sampleOf reads on until it has all that package guess weighs. If every byte is plain ASCII, that is the start.
func sampleOf(r io.Reader, format terminal.Format) ([]byte, error) {
	recording, err := terminal.Open(r, terminal.Options{Format: format})
	if err != nil {
		return nil, withoutPath(err)
	}
	defer recording.Close()
	in := input{recording: recording}
	head := in.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample })
	if marc.Detect(head) {
		return head, nil
	}
	before, _ := in.passPlain(io.Discard) // which takes every write
	if sample := in.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample }); len(sample) > 0 {
		return append(before, sample...), nil
	}
	if in.err != io.EOF && !errors.Is(in.err, terminal.ErrCutShort) {
		return head, in.err
	}
	return head, nil
}

// writeRanking is --guess.
func (j *job) writeRanking(in io.Reader) error {
	sample, err := sampleOf(in, j.format)
	if err != nil {
		return err
	}
	ranking, err := guess.Rank(sample)
	var parts []string
	for _, c := range ranking {
		parts = append(parts, withConfidence(c))
	}
	if err != nil {
		parts = slices.Insert(parts, 0, "cannot tell")
	}
	_, err = fmt.Fprintf(j.out, "%s: %s\n", printable(j.name), strings.Join(parts, ", "))
	return err
}

func withConfidence(c guess.Candidate) string {
	return fmt.Sprintf("%s %.0f%%", c.Label, 100*c.Confidence)
}

// guessFirst settles the label before the conversion, and returns the input again. A file is
// searched for its sample. Of a pipe it sees only the start, and may leave the rest to guessLate.
func (j *job) guessFirst(file *os.File) io.Reader {
	if start, err := file.Seek(0, io.SeekCurrent); err == nil && isRegular(file) {
		sample, _ := sampleOf(io.NewSectionReader(file, start, math.MaxInt64-start), j.format) // the conversion reports any error
		j.adopt(sample)
		return file
	}
	const most = 1 << 20 // enough for a block of bzip2
	live, head := convert.NewLive(file), make([]byte, most)
	n, err := live.Read(head)
	for more := live.Patience(); err == nil && n < most && more(); {
		var added int
		added, err = live.Read(head[n:])
		n += added
	}
	sample, _ := sampleOf(bytes.NewReader(head[:n]), j.format)
	start := guess.Start(sample)
	isShort := start < 0 && !looksLikeISO9036(sample) || n == most && len(sample)-start < guess.MaxSample/4
	if err == nil && isShort && j.mode == modeText && !j.options.Overstrike && !marc.Detect(sample) {
		j.live = live
	} else {
		j.adopt(sample)
	}
	return io.MultiReader(bytes.NewReader(head[:n]), live)
}

func isRegular(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// guessLate lets plain ASCII flow, and guesses when something else comes.
func (j *job) guessLate(to io.Writer, decoder *convert.Locator) error {
	before, err := j.input.passPlain(to)
	if err != nil {
		return err
	}
	more := j.live.Patience()
	j.adopt(append(before, j.input.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample || !more() })...))
	decoder.Switch(j.profile)
	return nil
}

// adopt takes the best label for the sample, and says which.
func (j *job) adopt(sample []byte) {
	const near = 0.1 // a runner-up with this much of the best one's confidence is named
	ranking, err := guess.Rank(sample)
	best := append(ranking, guess.Candidate{Label: "auto"})[0]
	message := "read as " + withConfidence(best)
	if len(ranking) > 1 && ranking[1].Confidence >= near*best.Confidence {
		message += "; it may be " + withConfidence(ranking[1])
	}
	if err != nil {
		message = "cannot tell the encoding; " + message
	}
	if !j.silent {
		warn(j.name + ": " + message)
	}
	if best.Label == "US-ASCII" { // whatever follows the sample is then read if it can be
		best.Label = "auto"
	}
	p, _ := iso2022.Lookup(best.Label) // package guess gives only known labels
	j.use(p.With(j.profile.Options()))
}

// looksLikeISO9036 spares nearly all text the loading of the model, by the letters that ISO 9036
// does not use, and those that Arabic cannot do without.
func looksLikeISO9036(head []byte) bool {
	if start := head[:min(len(head), 256)]; bytes.ContainsAny(start, "stuvwxyz\x1b") || !bytes.ContainsAny(start, "dej") {
		return false
	}
	return likelyLabel(head) == "ISO_9036"
}

// likelyLabel returns "" if it cannot tell.
func likelyLabel(sample []byte) string {
	if ranking, err := guess.Rank(sample); err == nil {
		return ranking[0].Label
	}
	return ""
}
