package main

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"sync"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/mailview"
	"example.com/iso2022/internal/stream"
)

// showMail writes the output of --mail, and warns of each problem as it is found. pipe is nil if the input
// is a regular file.
func (j *job) showMail(pipe *convert.Live) error {
	losses := 0
	o := mailview.Options{Text: j.Options, OnProblem: func(problem *mailview.Problem) {
		if problem.LeftOut {
			losses++
		}
		if !j.Silent {
			j.stderr.Warn(j.name + ": " + problem.Error())
		}
	}}
	if pipe != nil {
		o.IsSilent = func() bool { return len(j.input.data) == 0 && !pipe.Patience()() }
	}
	if len(j.Files) > 1 {
		o.File = console.Printable(j.name)
	}
	if j.profile.Name() != "auto" {
		o.Fallback = j.profile
	}
	text, end := j.textWriter(nil)
	err := stream.MoreSerious(mailview.Write(text, &j.input, o), end())
	if losses > 0 && !j.Options.OmitFaults {
		return cmp.Or(err, fmt.Errorf("pieces of mail left out: %d, which -c accepts", losses))
	}
	return err
}

// startsAsMail reports whether head starts with a header that has one of the fields that only mail has.
func startsAsMail(head []byte) bool {
	const longestName = 80
	start := bytes.TrimLeft(head, "\uFEFF\r\n")
	name, _, isField := bytes.Cut(start[:min(len(start), longestName)], []byte(":"))
	if (!isField || bytes.ContainsAny(name, " \n\x1b")) && !bytes.HasPrefix(start, []byte("From ")) {
		return false
	}
	header, _, _ := bytes.Cut(bytes.ReplaceAll(start, []byte("\r"), nil), []byte("\n\n"))
	return mailField().Match(header)
}

var mailField = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)^(From|To|Subject|Received|Return-Path|Delivered-To|ARC-Seal|DKIM-Signature|Message-ID|MIME-Version|Content-Transfer-Encoding):`)
})

// hasMailEncoding reports whether data has an encoded word, or the field of an encoded part.
func hasMailEncoding(data []byte) bool {
	for line := range bytes.Lines(data) {
		if (line[0]|0x20 == 'c' || bytes.Contains(line, []byte("=?"))) && mailEncoding().Match(line[:min(len(line), 1000)]) {
			return true
		}
	}
	return false
}

var mailEncoding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)=\?[\w*.:-]+\?[bq]\?|^Content-Transfer-Encoding:\s*(base64|quoted-Printable|$)`)
})
