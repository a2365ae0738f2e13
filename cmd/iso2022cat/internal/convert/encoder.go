package convert

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// Encoder encodes the text of all the files for --to-code. The files share one encoder because their output
// is one stream. A new encoder would not know which sets the file before had left in the slots.
type Encoder struct {
	profile  *iso2022.Profile // with a function for faults, under -c
	encode   stream.Consumer
	consumed int64                // how many bytes of text the files have given so far
	onFault  func(*iso2022.Error) // takes the faults of the current file, under -c
	// wholeText, if it is not nil, takes the text that encode has consumed, and writes the output in place of encode.
	// It is for an encoding that cannot write the first file before it has seen the last.
	wholeText *stream.Joiner
}

// NewEncoder returns an Encoder that writes to out, for a number of files.
func NewEncoder(out io.Writer, p *iso2022.Profile, files int) *Encoder {
	e, options := new(Encoder), p.Options()
	if options.OmitFaults { // Without -c, a question mark from //TRANSLIT needs no warning: the user asked for it.
		options.OnFault = func(fault *iso2022.Error) { e.onFault(fault) }
	}
	e.profile = p.With(options)
	if files > 1 && traits.Of(p).ChoosesTable {
		e.wholeText = stream.NewJoiner(stream.Transformed(p.NewEncoder(), out))
	} else {
		e.encode = stream.Transformed(e.profile.NewEncoder(), out)
	}
	return e
}

// consume is the [stream.Consumer] that encodes the text of the current file.
func (e *Encoder) consume(src []byte, atEOF bool) (int, error) {
	n, err := e.encode(src, atEOF)
	e.consumed += int64(n)
	if e.wholeText != nil {
		if _, err := e.wholeText.Write(src[:n]); err != nil {
			return n, err
		}
	}
	return n, err
}

// Finish writes any text that was waiting for the last file. e may be nil.
func (e *Encoder) Finish() error {
	if e == nil || e.wholeText == nil {
		return nil
	}
	return e.wholeText.Close()
}

// StartFile returns the stage that encodes the UTF-8 of the next file. Once the stage has met a character that it
// cannot encode, every later call returns that error. For a character that is left out, it calls onFault with a
// function that describes the fault. If locator is nil, offsets count the UTF-8 that the stage was given.
func (e *Encoder) StartFile(locator *Locator, onFault func(describe func() error)) stream.Consumer {
	if e.wholeText != nil {
		// Each file has an encoder of its own that only finds the faults, so that they are reported with their file.
		e.encode, e.consumed = stream.Transformed(e.profile.NewEncoder(), io.Discard), 0
	}
	fileStart := e.consumed
	// locate describes a fault at an offset in the text of all the files.
	locate := func(offset int64, fault *iso2022.Error) error {
		offset -= fileStart
		if locator != nil {
			if inInput, found := locator.Locate(offset); found {
				return fmt.Errorf("offset %d: %s", inInput, fault.Reason())
			}
		}
		return fmt.Errorf("offset %d of the decoded text: %s", offset, fault.Reason())
	}
	e.onFault = func(fault *iso2022.Error) {
		onFault(func() error { return locate(fault.Offset, fault) })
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
			const remedy = "-c leaves such characters out, and //TRANSLIT writes near ones"
			stopped = fmt.Errorf("%w; %s", locate(e.consumed, fault), remedy)
			// The file's text ends here. A failed write is reported when the output is flushed.
			_, _ = e.consume(nil, true)
		}
		if locator != nil {
			locator.Keep(e.consumed - fileStart)
		}
		return n, cmp.Or(stopped, err)
	}
}
