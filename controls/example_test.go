package controls_test

import (
	"bufio"
	"fmt"
	"strings"

	"example.com/iso2022/controls"
)

func ExampleCode() {
	c := controls.Code(0x1E)
	rank, _ := c.Separator()
	fmt.Println(c, c.Position(), c.Category())
	fmt.Println(c.Name(), "or", rank.SpecificName())
	// Output:
	// IS2 1/14 information-separator
	// INFORMATION SEPARATOR TWO or RECORD SEPARATOR
}

func ExampleSeparator_Split() {
	records := bufio.NewScanner(strings.NewReader("a\x1fb\x1ec\x1dd"))
	records.Split(controls.Record.Split)
	for records.Scan() {
		fmt.Printf("%q\n", records.Text())
	}
	// Output:
	// "a\x1fb"
	// "c"
	// "d"
}

func ExampleLayout_Move() {
	at := controls.ActivePosition{}.Advance()
	fmt.Printf("%+v\n", controls.Layout{}.Move(at, controls.LF))
	fmt.Printf("%+v\n", controls.Layout{NewLine: true}.Move(at, controls.LF))
	// Output:
	// {Page:0 Line:1 Column:1}
	// {Page:0 Line:1 Column:0}
}

func ExampleParseSequence() {
	s, _ := controls.ParseSequence([]byte("\x1b[;12H"))
	fmt.Printf("%c: line %d, column %d\n", s.Final, s.Params.At(0, 1), s.Params.At(1, 1))
	// Output: H: line 1, column 12
}

func ExampleSequence_finalByte() {
	for _, coded := range []string{"\x1b[2A", "\x1b[2 A"} {
		s, _ := controls.ParseSequence([]byte(coded))
		switch intermediates := string(s.Intermediates); {
		case s.Private == 0 && intermediates == "" && s.Final == controls.CUU:
			fmt.Println("cursor up by", s.Params.At(0, 1))
		case s.Private == 0 && intermediates == " " && s.Final == controls.SR:
			fmt.Println("scroll right by", s.Params.At(0, 1))
		}
	}
	// Output:
	// cursor up by 2
	// scroll right by 2
}
