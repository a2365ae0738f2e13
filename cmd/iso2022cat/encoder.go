package main

import (
	"cmp"
	"errors"
	"fmt"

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
}

// sharedEncoder returns the output's encoder, and makes one if the output has none.
func (j *job) sharedEncoder() *outputEncoder {
	if j.out.encoder == nil {
		e, options := &outputEncoder{}, j.encoderOptions
		if options.OmitFaults { // Without -c, a question mark from //TRANSLIT needs no warning: the user asked for it.
			options.OnFault = func(fault *iso2022.Error) { e.onFault(fault) }
		}
		e.encode = stream.Transformed(j.to.With(options).NewEncoder(), j.out)
		j.out.encoder = e
	}
	return j.out.encoder
}

// encodeTo returns the stage that encodes one file's UTF-8 for --to-code and writes to the output. Once the stage
// has met a character that it cannot encode, every later call returns that error.
func (j *job) encodeTo(locator *convert.Locator) stream.Consumer {
	e := j.sharedEncoder()
	fileStart := e.consumed
	locate := func(fault *iso2022.Error) error {
		offset := fault.Offset - fileStart
		if locator != nil {
			if inInput, found := locator.Locate(offset); found {
				return faultAt(inInput, fault.Reason())
			}
		}
		return fmt.Errorf("offset %d of the decoded text: %s", offset, fault.Reason())
	}
	e.onFault = func(fault *iso2022.Error) {
		j.faults.add(func() error { return locate(fault) })
	}
	var stopped error
	return func(src []byte, atEOF bool) (n int, err error) {
		if stopped != nil {
			return 0, stopped
		}
		n, err = e.encode(src, atEOF)
		e.consumed += int64(n)
		if fault, ok := errors.AsType[*iso2022.Error](err); ok {
			stopped = fmt.Errorf("%w; -c leaves such characters out, and //TRANSLIT writes near ones", locate(fault))
			j.out.encoder = nil // The encoder waits for the rest of this file, so the next file needs a new one.
		}
		if locator != nil {
			locator.Keep(e.consumed - fileStart)
		}
		return n, cmp.Or(stopped, err)
	}
}

// finish writes any text that was waiting for the last file. e may be nil.
func (e *outputEncoder) finish() error { return nil }
