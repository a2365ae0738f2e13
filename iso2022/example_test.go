package iso2022_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"log"
	"mime"
	"net/mail"
	"os"
	"strings"

	"golang.org/x/text/encoding"

	"example.com/iso2022/iso2022"
)

// mustLookup returns the profile of a label that is known to exist.
func mustLookup(label string) *iso2022.Profile {
	p, err := iso2022.Lookup(label)
	if err != nil {
		log.Fatal(err)
	}
	return p
}

func Example() {
	p, err := iso2022.Lookup("auto")
	if err != nil {
		log.Fatal(err)
	}
	text, err := p.NewDecoder().String("caf\x1b-A\xe9 \x1b$BF|K\\\x1b(B \x1b(kSdGe")
	fmt.Println(text, err)
	// Output: café 日本 سلام <nil>
}

func ExampleProfile_NewReader() {
	input := strings.NewReader("\x1b-Ga\x0eSdGe\x0f")
	for ev, err := range mustLookup("ISO-2022").NewReader(input).All() {
		if err != nil {
			log.Fatal(err)
		}
		switch ev.Kind {
		case iso2022.KindText:
			fmt.Printf("%d: %s in %s\n", ev.Offset, ev.Text, ev.Set.Title())
		case iso2022.KindDesignation:
			fmt.Printf("%d: %v to %v\n", ev.Offset, ev.Set, ev.Slot)
		case iso2022.KindControl:
			fmt.Printf("%d: %s\n", ev.Offset, ev.Code.Name())
		}
	}
	// Output:
	// 0: ISO-IR 127, Latin/Arabic to G1
	// 3: a in ASCII
	// 4: SHIFT-OUT
	// 5: سلام in Latin/Arabic
	// 9: SHIFT-IN
}

func ExampleMachine_Next() {
	m := mustLookup("ISO-2022-JP").NewMachine()
	var buffer []byte
	for _, packet := range []string{"\x1b$", "BF|K", "\\\x1b(B"} {
		buffer = append(buffer, packet...)
		for {
			ev, n, err := m.Next(buffer, false)
			if err == iso2022.ErrNeedMore {
				break
			}
			if ev.Kind == iso2022.KindText {
				fmt.Printf("%s at %d\n", ev.Text, ev.Offset)
			}
			buffer = buffer[n:]
		}
	}
	// Output:
	// 日 at 3
	// 本 at 5
}

func ExampleOptions_strict() {
	p := mustLookup("ISO-2022-JP").With(iso2022.Options{Strict: true})
	_, err := p.NewDecoder().String("<scr\x1b$B\x1b(Bipt>")
	if fault, ok := errors.AsType[*iso2022.Error](err); ok {
		fmt.Println(fault.Offset, fault.Cause, fault.Reason())
	}
	// Output: 7 forbidden ISO-2022-JP does not allow a designation straight after another (ISO-IR 6, ASCII to G0)
}

func ExampleOptions_onFault() {
	p := mustLookup("latin3").With(iso2022.Options{OnFault: func(fault *iso2022.Error) { fmt.Println(fault) }})
	text, _ := p.NewDecoder().String("\xe6u\xa5")
	fmt.Println(text)
	// Output:
	// iso2022: offset 2 (A5): position not used in ISO-IR 109, Latin-3
	// ĉu�
}

func ExampleProfile_NewEncoder() {
	p := mustLookup("ISO-2022-KR")
	_, err := p.NewEncoder().String("한글 ĉ")
	fmt.Println(err)
	coded, _ := encoding.ReplaceUnsupported(p.NewEncoder()).String("한글 ĉ")
	fmt.Printf("%q\n", coded)
	// Output:
	// iso2022: offset 7: U+0109 'ĉ' cannot be written in ISO-2022-KR
	// "\x1b$)C\x0eGQ1[\x0f \x1a"
}

func ExampleDICOM() {
	p, err := iso2022.DICOM([]string{"", "ISO 2022 IR 149"}, "PN")
	if err != nil {
		log.Fatal(err)
	}
	name, _ := p.NewDecoder().String("Kim^Mina=\x1b$)C\xb1\xe8^\x1b$)C\xb9\xcc\xb3\xaa")
	fmt.Println(name)
	// Output: Kim^Mina=김^미나
}

func ExampleCharsetReader() {
	message, err := mail.ReadMessage(strings.NewReader("Subject: =?ISO-2022-JP?B?GyRCRnxLXBsoQg==?=\r\n" +
		"Content-Type: text/plain; charset=ISO-2022-KR\r\n\r\n" +
		"\x1b$)C\x0eGQ1[\x0f\n"))
	if err != nil {
		log.Fatal(err)
	}
	words := mime.WordDecoder{CharsetReader: iso2022.CharsetReader}
	subject, err := words.DecodeHeader(message.Header.Get("Subject"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(subject)

	_, params, err := mime.ParseMediaType(message.Header.Get("Content-Type"))
	if err != nil {
		log.Fatal(err)
	}
	body, err := iso2022.CharsetReader(params["charset"], message.Body)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := io.Copy(os.Stdout, body); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 日本
	// 한글
}

func ExampleCharsetReader_xml() {
	d := xml.NewDecoder(strings.NewReader(`<?xml version="1.0" encoding="ISO-2022-CN"?><p>` + "\x1b$)A\x0eVPND\x0f</p>"))
	d.CharsetReader = iso2022.CharsetReader
	var text string
	fmt.Println(d.Decode(&text), text)
	// Output: <nil> 中文
}
