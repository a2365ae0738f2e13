package mailview

import (
	"fmt"
	"io"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// showText decodes the content of a text part and writes it.
func (v *viewer) showText(e entity, c *content) {
	defer v.endText(e.place)
	v.out.isBlank = true
	var to io.Writer = v.out
	if e.isFlowed {
		flowed := &flowedWriter{to: to, deletesSpace: e.deletesSpace}
		defer flowed.finish()
		to = flowed
	}
	var firstFault *iso2022.Error
	faults, isRefused := 0, false
	o := v.guessOptions(e.charset)
	o.Decoding.OnFault = func(fault *iso2022.Error) {
		if faults++; faults == 1 {
			firstFault = fault.Clone()
		}
	}
	o.OnChoice = func(choice guess.Choice) {
		if doubt := doubtOf(e.charset, choice); doubt != "" {
			v.report(e.place, doubt+"; "+howRead(choice))
			isRefused = v.hasStopped()
		}
	}
	text := guess.NewReader(source.New(c, source.Options{IsSilent: c.isSilent}), o)
	for {
		n, err := text.Read(v.textBuffer[:]) // The input keeps any error.
		if isRefused {
			return
		}
		if _, writeErr := to.Write(v.textBuffer[:n]); err != nil || writeErr != nil { // The page keeps any error.
			break
		}
	}
	if faults > 0 {
		v.report(e.place, fmt.Sprintf("faults in its text: %d, the first at %s", faults, reasonOf(firstFault)))
	}
}

// guessOptions returns the options for reading a text whose label is charset, which may be empty.
func (v *viewer) guessOptions(charset string) guess.Options {
	decoding := iso2022.Options{OmitFaults: v.Text.OmitFaults}
	return guess.Options{Decoding: decoding, Charset: charset, Fallback: v.Fallback, Mail: true}
}

// doubtOf says why a text's own charset is not simply believed. It returns "" if there is no doubt.
func doubtOf(charset string, c guess.Choice) string {
	switch {
	case c.Basis == guess.OnlyASCII, c.Basis == guess.Declared && len(c.Ranking) == 0:
		return ""
	case c.Basis == guess.Declared:
		return "its text looks like " + c.Ranking[0].Label
	case c.Previous != "":
		return fmt.Sprintf("from offset %d its text is not in %s", c.Offset, c.Previous)
	case charset == "":
		return "it has no charset"
	case !iso2022.KnownCharset(charset):
		return fmt.Sprintf("its charset %.40q is unknown", charset)
	}
	return fmt.Sprintf("its text is not in its charset %.40q", charset)
}

// howRead says how a text is read, for a message.
func howRead(c guess.Choice) string {
	how := "read as " + c.Label
	switch c.Basis {
	case guess.Fallback:
		return how
	case guess.Declared:
		if len(c.Ranking) > 0 {
			return "read by its charset; try -f " + c.Ranking[0].Label
		}
		return how
	case guess.Unsure, guess.Binary:
		return fmt.Sprintf("cannot tell the encoding; %s %.0f%%; -f names another", how, 100*c.Confidence)
	}
	return fmt.Sprintf("%s %.0f%%", how, 100*c.Confidence)
}
