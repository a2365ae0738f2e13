package iso2022_test

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

// This example defines a small 7-bit videotex format. G1 holds mosaics, which have no designation. The byte 1/9 is
// a single shift to the accents in G2. The control 1/15 moves the cursor: it has two parameter bytes, and the start
// state returns after it.
func ExampleDefine_videotex() {
	mosaics, err := graphicsets.Define(graphicsets.Definition{
		Name: "mosaics", Size: graphicsets.Size94,
		Cells: map[graphicsets.Code]graphicsets.Cell{'5': {Text: "▌"}, 'j': {Text: "▐"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	ascii, accents := graphicsets.Standard().ByNumber("6"), graphicsets.Standard().ByNumber("103")
	videotex, err := iso2022.Define(iso2022.Definition{
		Name: "videotex", SevenBit: true,
		Initial:    [4]*graphicsets.Set{ascii, mosaics, accents},
		Placements: []iso2022.Placement{{Set: mosaics, Shift: iso2022.LS1}, {Set: accents, Shift: iso2022.SS2}},
		SS2:        0x19,
		ResetAt:    []controls.Code{0x1F},
		Controls:   []iso2022.Control{{Code: 0x1F, Acronym: "APA", Name: "ACTIVE POSITION ADDRESS", Params: 2}},
	})
	if err != nil {
		log.Fatal(err)
	}

	for ev, err := range videotex.NewReader(strings.NewReader("\x0e5j\x1fCA5 caf\x19Be")).All() {
		if err != nil {
			log.Fatal(err)
		}
		if ev.IsControl(0x1F) {
			fmt.Printf("\nrow %d, column %d: ", ev.Params[0]-'@', ev.Params[1]-'@')
		}
		fmt.Printf("%s", ev.Text)
	}
	coded, err := videotex.NewEncoder().String("é▌")
	fmt.Printf("\n%q %v\n", coded, err)
	// Output:
	// ▌▐
	// row 3, column 1: 5 café
	// "\x19Be\x0e5\x0f" <nil>
}

// A decoder can go on from a saved state. Here the state is saved in the middle of two-byte text.
func ExampleProfile_ResumeDecoder() {
	const input = "\x1b$BF|K\\8l\x1b(B\n"
	p := mustLookup("ISO-2022-JP")
	machine := p.NewMachine()
	if _, _, err := machine.Transform(make([]byte, 64), []byte(input[:5]), false); err != nil {
		log.Fatal(err)
	}
	checkpoint := machine.State()

	decoder, err := p.ResumeDecoder(checkpoint)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := io.Copy(os.Stdout, decoder.Reader(strings.NewReader(input[checkpoint.Offset():]))); err != nil {
		log.Fatal(err)
	}
	// Output: 本語
}

// An index of stored states lets a later process start reading in the middle of a large file.
func ExampleState_MarshalBinary() {
	p := mustLookup("ISO-2022")
	file := strings.NewReader("\x1b-L" + strings.Repeat("\xd4\xd0\n", 2500) + "\x1b-F" + strings.Repeat("\xed\xe1\xe9\n", 2500))

	var index [][]byte // the state after every thousandth line; a state includes its offset
	reader, lines := p.NewReader(file), 0
	for ev, err := range reader.All() {
		if err != nil {
			log.Fatal(err)
		}
		if !ev.IsControl(controls.LF) {
			continue
		}
		lines++
		if lines%1000 == 0 {
			stored, err := reader.State().MarshalBinary()
			if err != nil {
				log.Fatal(err)
			}
			index = append(index, stored)
		}
	}

	for _, stored := range index[1:3] {
		state, err := p.UnmarshalState(stored)
		if err != nil {
			log.Fatal(err)
		}
		reader := p.NewReader(io.NewSectionReader(file, state.Offset(), file.Size()))
		reader.Restore(state)
		ev, err := reader.Next()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s at %d\n", ev.Text, ev.Offset)
	}
	// Output:
	// да at 6003
	// ναι at 9506
}

func ExampleMachine_InputOffset() {
	const input = "a \x1b$BF|K\\8l\x1b(B"
	p := mustLookup("ISO-2022-JP")
	text, err := p.NewDecoder().String(input)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.NewMachine().InputOffset(strings.NewReader(input), int64(strings.Index(text, "語"))))
	// Output: 9 <nil>
}

// Event.Text has all that the input says, whereas Output has only what Options.Controls keeps.
func ExampleReader_Output() {
	p := mustLookup("auto")
	options := p.Options() // With replaces all the options, so start from the current ones.
	options.Controls = iso2022.StripControls
	reader := p.With(options).NewReader(strings.NewReader("safe\x1b]52;c;QQ==\a text"))
	for ev, err := range reader.All() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s", reader.Output(ev))
	}
	// Output: safe text
}

// telnet takes the commands of the Telnet protocol out of a stream before the decoder sees them. A command starts
// with the byte IAC, which means nothing special to the decoder, and a command may stand even inside a character.
type telnet struct {
	machine *iso2022.Machine
	data    []byte // data bytes that are not yet decoded
	command []byte // the start of a command that is not yet whole
	shown   strings.Builder
}

// receive takes the next chunk of the stream. It tells the machine how many bytes it has taken out, so that offsets
// stay right.
func (t *telnet) receive(chunk []byte) {
	const iac, will = 0xFF, 0xFB // WILL and the three commands after it are followed by an option byte.
	for len(chunk) > 0 {
		if len(t.command) == 0 && chunk[0] != iac {
			data, _, _ := bytes.Cut(chunk, []byte{iac})
			t.decode(data, false)
			chunk = chunk[len(data):]
			continue
		}
		t.command, chunk = append(t.command, chunk[0]), chunk[1:]
		switch {
		case len(t.command) == 2 && t.command[1] == iac: // Two IACs stand for the data byte 15/15.
			t.machine.Skip(1)
			t.decode([]byte{iac}, false)
		case len(t.command) == 3 || (len(t.command) == 2 && t.command[1] < will):
			fmt.Fprintf(&t.shown, "<% X>", t.command[1:])
			t.machine.Skip(len(t.command))
		default:
			continue
		}
		t.command = t.command[:0]
	}
}

// decode decodes as much of the data so far as makes whole events.
func (t *telnet) decode(data []byte, atEOF bool) {
	for t.data = append(t.data, data...); ; {
		ev, n, err := t.machine.Next(t.data, atEOF)
		if err != nil { // The error is ErrNeedMore or io.EOF, because the profile is not strict.
			return
		}
		if text := t.machine.Output(ev); bytes.HasPrefix(text, []byte("日")) {
			fmt.Fprintf(&t.shown, "%s at %d", text, ev.Offset)
		} else {
			t.shown.Write(text)
		}
		t.data = t.data[n:]
	}
}

// This example decodes a Telnet stream, whose own commands are mixed with the text. The result does not depend on
// how the stream is cut into chunks. A command stands inside the kanji, whose offset is still that of its first byte.
func Example_inBandEscape() {
	stream := []byte("caf\xe9\xff\xfb\x01 \xff\xff \x1b$BF\xff\xf1|\x1b(B")
	results := map[string]bool{}
	for size := 1; size <= len(stream); size++ {
		t := telnet{machine: mustLookup("latin1").NewMachine()}
		for chunk := range slices.Chunk(stream, size) {
			t.receive(chunk)
		}
		t.decode(nil, true)
		results[t.shown.String()] = true
	}
	fmt.Println(results)
	// Output: map[café<FB 01> ÿ <F1>日 at 14:true]
}
