package iso2022_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

// link stands for a connection. It shows each write.
type link struct{}

func (link) Write(coded []byte) (int, error) {
	fmt.Printf("%q\n", coded)
	return len(coded), nil
}

func ExampleProfile_NewWriter() {
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		log.Fatal(err)
	}
	w := p.With(iso2022.Options{PassControls: true}).NewWriter(link{})
	for _, keys := range []string{"日", "本", "\x1b[D", "😀", "語"} {
		_, err := w.Write([]byte(keys))
		if err == nil {
			err = w.Flush()
		}
		if fault, ok := errors.AsType[*iso2022.Error](err); ok {
			fmt.Printf("left out: %c\n", fault.Rune) // The Writer can go on.
		} else if err != nil {
			log.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// "\x1b$BF|"
	// "K\\"
	// "\x1b(B\x1b[D"
	// left out: 😀
	// "\x1b$B8l"
	// "\x1b(B"
}

func ExampleProfile_EncodePrefix() {
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		log.Fatal(err)
	}
	for text := "日本語 text"; text != ""; {
		frame, n, err := p.EncodePrefix(text, 10)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%q\n", frame)
		text = text[n:]
	}
	// Output:
	// "\x1b$BF|K\\\x1b(B"
	// "\x1b$B8l\x1b(B t"
	// "ext"
}

// A server has cut the first line in two-byte mode.
func ExampleOptions_resetAt() {
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		log.Fatal(err)
	}
	p = p.With(iso2022.Options{ResetAt: []controls.Code{controls.CR, controls.LF}})
	text, err := p.NewDecoder().String("PRIVMSG #a :\x1b$BF|K\r\nPING :server\r\n")
	fmt.Printf("%q %v\n", text, err)
	// Output: "PRIVMSG #a :日�\r\nPING :server\r\n" <nil>
}

// In strict mode a fault stops the machine before the bytes at fault. This receiver drops the rest of such a message.
func ExampleMachine_Restart() {
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		log.Fatal(err)
	}
	m, text := p.With(iso2022.Options{Strict: true}).NewMachine(), make([]byte, 64)
	for _, message := range []string{"\x1b$BF|\xffK\\", "next\xff"} {
		made, used, err := m.Transform(text, []byte(message), true)
		fmt.Printf("%s: %v\n", text[:made], err)
		m.Skip(len(message) - used)
		m.Restart()
	}
	// Output:
	// 日: iso2022: offset 5 (FF): ISO-2022-JP does not allow bytes with the eighth bit set
	// next: iso2022: offset 12 (FF): ISO-2022-JP does not allow bytes with the eighth bit set
}

func ExampleDefinition_delimiters() {
	sets := graphicsets.Standard()
	p, err := iso2022.Define(iso2022.Definition{
		Name: "fields", Initial: [4]*graphicsets.Set{sets.ByName("ASCII")}, Allowed: []*graphicsets.Set{sets.ByNumber("89")},
		SevenBit: true, Delimiters: "|",
	})
	if err != nil {
		log.Fatal(err)
	}
	// The sender has not shifted back before the delimiter.
	fmt.Println(p.NewDecoder().String("name|\x1b)k\x0eSdGe|next"))
	// Output: name|سلام|next <nil>
}

// This receiver drops the rest of a line that has a fault.
func ExampleReader_Restart() {
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		log.Fatal(err)
	}
	r := p.With(iso2022.Options{Strict: true}).NewReader(strings.NewReader("\x1b$BF|K\nnext"))
	for {
		ev, err := r.Next()
		if fault, ok := errors.AsType[*iso2022.Error](err); ok {
			fmt.Println("a fault at offset", fault.Offset)
			for raw := []byte{0}; raw[0] != '\n'; {
				if _, err := io.ReadFull(r, raw); err != nil { // Read gives bytes without decoding them.
					return
				}
			}
			r.Restart()
		} else if err != nil {
			return
		} else if ev.Kind == iso2022.KindText {
			fmt.Printf("%s at offset %d\n", ev.Text, ev.Offset)
		}
	}
	// Output:
	// 日 at offset 3
	// a fault at offset 5
	// next at offset 7
}
