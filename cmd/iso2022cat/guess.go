package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/marc"
)

// writeRanking writes the line of --guess for one file: the likely labels with their confidences.
func (j *job) writeRanking(file *os.File) (err error) {
	var v verdict
	if start, isRegular := startOf(file); isRegular {
		v, err = j.judgeFile(file, start)
	} else {
		var sample []byte
		sample, _, err = j.sampleOf(file)
		v = j.judge(sample)
	}
	if err != nil {
		return err
	}
	var parts []string
	switch {
	case v.isBinary:
		parts = []string{"binary"}
	case v.isUnsure:
		parts = []string{"cannot tell"}
	}
	for _, c := range v.ranking {
		parts = append(parts, withConfidence(c))
	}
	_, err = fmt.Fprintf(j.out, "%s: %s\n", console.Printable(j.name), strings.Join(parts, ", "))
	return err
}

func withConfidence(c guess.Candidate) string {
	return fmt.Sprintf("%s %.0f%%", c.Label, 100*c.Confidence)
}

// guessFirst chooses the label for -f guess before the conversion starts, and returns a reader of the whole input.
// A regular file is searched for its sample. A pipe cannot be read twice, so only its start is examined; if the
// start shows too little, guessFirst may leave the choice to guessLate.
func (j *job) guessFirst(file *os.File) io.Reader {
	if start, isRegular := startOf(file); isRegular {
		v, _ := j.judgeFile(file, start) // The conversion will report any error.
		j.adopt(v)
		return file
	}
	j.mayWiden = true
	const most = 1 << 20 // This is enough for a block of bzip2, which gives no text until the block is whole.
	live, head := convert.NewLive(file), make([]byte, most)
	n, err := live.Read(head)
	for more := live.Patience(); err == nil && n < most && more(); {
		var added int
		added, err = live.Read(head[n:])
		n += added
	}
	sample, _, _ := j.sampleOf(bytes.NewReader(head[:n]))
	start := guess.Start(sample)
	// The sample shows too little if it is all plain ASCII, or if the buffer filled soon after the plain ASCII
	// ended.
	v := j.judge(sample)
	showsTooLittle := v.isASCII() || n == most && len(sample)-start < guess.MaxSample/4
	if err == nil && showsTooLittle && j.Mode == flags.ModeText && !j.Options.Overstrike && !marc.Detect(sample) {
		j.unguessedPipe = live
	} else {
		v.isPlain = v.isPlain && err != nil // More may come.
		j.adopt(v)
	}
	return io.MultiReader(bytes.NewReader(head[:n]), live)
}

// guessLate passes plain ASCII on without delay, since the label makes no difference to it. When other bytes come,
// guessLate guesses the label from them and switches the decoder to that label.
func (j *job) guessLate(to io.Writer, decoder *convert.Locator) error {
	for isPlain := true; ; isPlain = false {
		before, err := j.input.passPlain(to)
		if err != nil {
			return err
		}
		more := j.unguessedPipe.Patience()
		ahead := j.input.lookAhead(func(head []byte) bool { return len(head) >= guess.MaxSample || !more() })
		v := j.judge(append(before, ahead...))
		if len(ahead) == 0 || !v.isASCII() {
			v.isPlain = v.isPlain && isPlain
			j.adopt(v)
			decoder.Switch(j.profile)
			return nil
		}
		// Something like a window title ended the plain ASCII, but still says nothing of the label.
		if _, err := io.CopyN(to, &j.input, int64(sevenBitLength(ahead))); err != nil {
			return err
		}
	}
}

// adopt makes the job use the best label of a verdict, and tells the user which label that is.
func (j *job) adopt(v verdict) {
	// The second label is named too if it has at least this share of the best label's confidence.
	const near = 0.1
	best := append(v.ranking, guess.Candidate{Label: "auto"})[0]
	best.Label = j.labelToUse(best.Label, v)
	message := "read as " + withConfidence(best)
	if v.widenedFor != "" {
		message += ", since " + v.widenedFor
	}
	if len(v.ranking) > 1 && v.ranking[1].Confidence >= near*best.Confidence {
		message += "; it may be " + withConfidence(v.ranking[1])
	}
	switch {
	case v.isBinary:
		message = "the file is binary, not text; read as auto"
	case v.isUnsure:
		message = "cannot tell the encoding; " + message
	}
	j.useLabel(best.Label, message)
}

// labelToUse returns the label that reads the input best in the job's mode, given the label of its text.
func (j *job) labelToUse(label string, v verdict) string {
	switch {
	case label == "US-ASCII" && (!v.isPlain || j.Draws()):
		return "auto" // That reads ASCII too, and knows the functions of terminals.
	case j.Draws():
		return terminalLabel(label)
	}
	return label
}

// terminalLabel returns the label for a terminal's log in an encoding, or the same label if there is no such.
func terminalLabel(label string) string {
	if p, err := iso2022.Lookup("terminal:" + label); err == nil {
		return p.Name()
	}
	return label
}

func (j *job) useLabel(label, message string) {
	if !j.Silent {
		j.stderr.Warn(j.name + ": " + message)
	}
	p, _ := iso2022.Lookup(label) // Package guess gives only known labels.
	j.useProfile(p.With(j.profile.Options()))
	j.evidence.hasC1 = j.evidence.hasC1 && j.evidence.looksForC1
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
