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

// sampleOf reads r until it has all the bytes that package guess weighs, and returns them. The sample starts a
// little before the first byte that is not plain ASCII. If there is no such byte, or if the input is library
// records, the sample is the start of the input.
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
	before, _ := in.passPlain(io.Discard) // A write to io.Discard cannot fail.
	if sample := in.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample }); len(sample) > 0 {
		return append(before, sample...), nil
	}
	if in.err != io.EOF && !errors.Is(in.err, terminal.ErrCutShort) {
		return head, in.err
	}
	return head, nil
}

// writeRanking writes the line of --guess for one file: the likely labels with their confidences.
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

// guessFirst chooses the label for -f guess before the conversion starts, and returns a reader of the whole input.
// A regular file is searched for its sample. A pipe cannot be read twice, so only its start is examined; if the
// start shows too little, guessFirst may leave the choice to guessLate.
func (j *job) guessFirst(file *os.File) io.Reader {
	if start, err := file.Seek(0, io.SeekCurrent); err == nil && isRegular(file) {
		sample, _ := sampleOf(io.NewSectionReader(file, start, math.MaxInt64-start), j.format) // The conversion will report any error.
		j.adoptBestLabel(sample)
		return file
	}
	const most = 1 << 20 // This is enough for a block of bzip2, which gives no text until the block is whole.
	live, head := convert.NewLive(file), make([]byte, most)
	n, err := live.Read(head)
	for more := live.Patience(); err == nil && n < most && more(); {
		var added int
		added, err = live.Read(head[n:])
		n += added
	}
	sample, _ := sampleOf(bytes.NewReader(head[:n]), j.format)
	start := guess.Start(sample)
	// The sample shows too little if it is all plain ASCII, or if the buffer filled soon after the plain ASCII
	// ended.
	showsTooLittle := start < 0 && !looksLikeISO9036(sample) || n == most && len(sample)-start < guess.MaxSample/4
	if err == nil && showsTooLittle && j.mode == modeText && !j.options.Overstrike && !marc.Detect(sample) {
		j.unguessedPipe = live
	} else {
		j.adoptBestLabel(sample)
	}
	return io.MultiReader(bytes.NewReader(head[:n]), live)
}

func isRegular(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

// guessLate passes plain ASCII on without delay, since the label makes no difference to it. When other bytes come,
// guessLate guesses the label from them and switches the decoder to that label.
func (j *job) guessLate(to io.Writer, decoder *convert.Locator) error {
	before, err := j.input.passPlain(to)
	if err != nil {
		return err
	}
	more := j.unguessedPipe.Patience()
	j.adoptBestLabel(append(before, j.input.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample || !more() })...))
	decoder.Switch(j.profile)
	return nil
}

// adoptBestLabel makes the job use the best label for the sample, and tells the user which label that is.
func (j *job) adoptBestLabel(sample []byte) {
	// The second label is named too if it has at least this share of the best label's confidence.
	const near = 0.1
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
	if best.Label == "US-ASCII" { // "auto" reads ASCII too, and may be able to read what follows the sample.
		best.Label = "auto"
	}
	p, _ := iso2022.Lookup(best.Label) // Package guess gives only known labels.
	j.useProfile(p.With(j.profile.Options()))
}

// looksLikeISO9036 reports whether head seems to be Arabic in ISO 9036. Loading the model of package guess takes
// time, so a quick test rules out nearly all other text first. ISO 9036 does not use the bytes of s to z, and
// Arabic text nearly always has lam, meem or yeh, which are the bytes of d, e and j.
func looksLikeISO9036(head []byte) bool {
	if start := head[:min(len(head), 256)]; bytes.ContainsAny(start, "stuvwxyz\x1b") || !bytes.ContainsAny(start, "dej") {
		return false
	}
	return likelyLabel(head) == "ISO_9036"
}

// likelyLabel returns the best label for the sample, or "" if package guess cannot tell.
func likelyLabel(sample []byte) string {
	if ranking, err := guess.Rank(sample); err == nil {
		return ranking[0].Label
	}
	return ""
}
