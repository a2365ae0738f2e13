package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// outputEncoder encodes the text of all the files for --to-code. The files share one encoder because their output
// is one stream. A new encoder would not know which sets the file before had left in the slots.
type outputEncoder struct {
	encode   stream.Consumer
	consumed int64                // how many bytes of text the files have given so far
	onFault  func(*iso2022.Error) // takes the faults of the current file, under -c
	// wholeText, if it is not nil, takes the text that encode has consumed, and writes the output in place of encode.
	// It is for an encoding that cannot write the first file before it has seen the last.
	wholeText *stream.Joiner
}

// choosesTableForWholeText reports whether the encoder of p chooses one table for all its text, as DVB's does.
func choosesTableForWholeText(p *iso2022.Profile) bool { return strings.HasPrefix(p.Name(), "dvb") }

// encoderForFile returns the output's encoder, ready for the job's file.
func (j *job) encoderForFile() *outputEncoder {
	if j.encoder == nil {
		j.encoder = &outputEncoder{}
	}
	e, options := j.encoder, j.EncoderOptions
	if options.OmitFaults { // Without -c, a question mark from //TRANSLIT needs no warning: the user asked for it.
		options.OnFault = func(fault *iso2022.Error) { e.onFault(fault) }
	}
	switch {
	case len(j.Files) > 1 && choosesTableForWholeText(j.To):
		// Each file has an encoder of its own that only finds the faults, so that they are reported with their file.
		e.encode, e.consumed = stream.Transformed(j.To.With(options).NewEncoder(), io.Discard), 0
		if e.wholeText == nil {
			e.wholeText = stream.NewJoiner(stream.Transformed(j.To.With(j.EncoderOptions).NewEncoder(), j.out))
		}
	case e.encode == nil:
		e.encode = stream.Transformed(j.To.With(options).NewEncoder(), j.out)
	}
	return e
}

// consume is the [stream.Consumer] that encodes the text of the current file.
func (e *outputEncoder) consume(src []byte, atEOF bool) (int, error) {
	n, err := e.encode(src, atEOF)
	e.consumed += int64(n)
	if e.wholeText != nil {
		if _, err := e.wholeText.Write(src[:n]); err != nil {
			return n, err
		}
	}
	return n, err
}

// finish writes any text that was waiting for the last file. e may be nil.
func (e *outputEncoder) finish() error {
	if e == nil || e.wholeText == nil {
		return nil
	}
	return e.wholeText.Close()
}

// encodeTo returns the stage that encodes one file's UTF-8 for --to-code and writes to the output. Once the stage
// has met a character that it cannot encode, every later call returns that error.
func (j *job) encodeTo(locator *convert.Locator) stream.Consumer {
	e := j.encoderForFile()
	fileStart := e.consumed
	// locate describes a fault at an offset in the text of all the files.
	locate := func(offset int64, fault *iso2022.Error) error {
		offset -= fileStart
		if locator != nil {
			if inInput, found := locator.Locate(offset); found {
				return faultAt(inInput, fault.Reason())
			}
		}
		return fmt.Errorf("offset %d of the decoded text: %s", offset, fault.Reason())
	}
	e.onFault = func(fault *iso2022.Error) {
		j.faults.add(func() error { return locate(fault.Offset, fault) })
	}
	var stopped error
	return func(src []byte, atEOF bool) (n int, err error) {
		if stopped != nil {
			return 0, stopped
		}
		n, err = e.consume(src, atEOF)
		if fault, ok := errors.AsType[*iso2022.Error](err); ok {
			// The encoder has stopped just before the character. The fault's own offset is of no use, because that
			// offset may count a character at which an earlier file stopped.
			stopped = fmt.Errorf("%w; -c leaves such characters out, and //TRANSLIT writes near ones", locate(e.consumed, fault))
			// The file's text ends here. A failed write is reported when the output is flushed.
			_, _ = e.consume(nil, true)
		}
		if locator != nil {
			locator.Keep(e.consumed - fileStart)
		}
		return n, cmp.Or(stopped, err)
	}
}
