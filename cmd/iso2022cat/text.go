package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/report"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

func (j *job) convertText() error {
	if j.options.Overstrike {
		text, end := j.textWriter(nil)
		return worse(j.input.pump(stream.NewJoiner(stream.Transformed(j.profile.NewDecoder(), text))), end())
	}
	decoder := convert.NewLocator(j.profile)
	locator := decoder
	if j.nfc {
		locator = nil
	}
	text, end := j.textWriter(locator)
	coded := stream.NewJoiner(stream.Transformed(decoder, text))
	if j.live != nil {
		if err := j.guessLate(coded, decoder); err != nil {
			return worse(err, end())
		}
	}
	return worse(j.input.pump(coded), end())
}

// textWriter returns the way from UTF-8 to the output, through --nfc and
// --to-code. Without a locator, an encoder's faults have offsets in that UTF-8.
func (j *job) textWriter(locator *convert.Locator) (w io.Writer, end func() error) {
	w, end = j.out, func() error { return nil }
	prepend := func(consume stream.Consumer) {
		stage, endRest := stream.NewJoiner(consume), end
		w, end = stage, func() error { return cmp.Or(stage.Close(), endRest()) }
	}
	if j.to != nil {
		prepend(j.encodeTo(w, locator))
	}
	if j.nfc {
		prepend(convert.Composed(w))
	}
	return w, end
}

func (j *job) encodeTo(w io.Writer, locator *convert.Locator) stream.Consumer {
	locate := func(fault *iso2022.Error) error {
		if locator == nil {
			return fmt.Errorf("offset %d of the decoded text: %s", fault.Offset, fault.Reason())
		}
		return faultAt(locator.Locate(fault.Offset), fault.Reason())
	}
	onFault := func(fault *iso2022.Error) {
		j.faults.add(func() error { return locate(fault) })
	}
	options := j.writing
	if options.OmitFaults { // a question mark of //TRANSLIT was asked for, and shows
		options.OnFault = onFault
	}
	encode := stream.Transformed(j.to.With(options).NewEncoder(), w)
	var stopped error
	return func(src []byte, atEOF bool) (n int, err error) {
		if stopped != nil {
			return 0, stopped
		}
		n, err = encode(src, atEOF)
		if fault, ok := errors.AsType[*iso2022.Error](err); ok {
			stopped = fmt.Errorf("%w; -c leaves such characters out, and //TRANSLIT writes near ones", locate(fault))
		}
		return n, cmp.Or(stopped, err)
	}
}

func (j *job) eventWriter() io.WriteCloser {
	file := ""
	if len(j.files) > 1 {
		if file = j.name; j.mode == modeExplain {
			fmt.Fprintf(j.out, "%s:\n", printable(file))
		}
	}
	lines := &report.JSON{File: file}
	return stream.NewJoiner(stream.Events(j.profile.NewMachine(), func(ev *iso2022.Event) error {
		line := j.out.AvailableBuffer()
		if j.mode == modeEvents {
			line = lines.Append(line, ev)
		} else {
			line = report.AppendExplanation(line, ev, j.color)
		}
		_, err := j.out.Write(line)
		return err
	}))
}
