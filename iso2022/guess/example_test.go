package guess_test

import (
	"fmt"
	"io"
	"log"
	"mime"
	"os"
	"strings"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

func ExampleNewReader() {
	file := strings.NewReader("\xc4\xcf\xc2\xd2\xd9\xca \xc4\xc5\xce\xd8, \xcd\xc9\xd2\n") // or an *os.File
	r := guess.NewReader(file, guess.Options{})
	if _, err := io.Copy(os.Stdout, r); err != nil {
		log.Fatal(err)
	}
	choice, _ := r.Choice() // Read has returned any error.
	fmt.Printf("%s %.1f %v\n", choice.Label, choice.Confidence, choice.Basis)
	// Output:
	// добрый день, мир
	// KOI8-R 1.0 Guessed
}

// In a stream that cannot seek, a character far from the start can still change the label.
func ExampleNewReader_stream() {
	stream := io.MultiReader(
		strings.NewReader(strings.Repeat("Le caf\xe9 est d\xe9j\xe0 ferm\xe9.\n", 50_000)),
		strings.NewReader("\x93Non\x94\n"),
	)
	r := guess.NewReader(stream, guess.Options{OnChoice: func(c guess.Choice) {
		fmt.Println("from offset", c.Offset, "read as", c.Label)
	}})
	if _, err := io.Copy(io.Discard, r); err != nil {
		log.Fatal(err)
	}
	// Output:
	// from offset 0 read as ISO-8859-1
	// from offset 1200000 read as windows-1252
}

func ExampleReader_Next() {
	r := guess.NewReader(strings.NewReader("caf\xe9 cr\xe8me"), guess.Options{})
	for {
		coded, err := r.Next()
		if err == io.EOF {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		choice, _ := r.Choice()
		fmt.Printf("%q is in %v\n", coded, choice.Profile)
	}
	// Output: "caf\xe9 cr\xe8me" is in ISO-8859-1
}

func ExampleCharsetReader() {
	// The word says that it is in Latin-2, but it is in UTF-8.
	decoder := mime.WordDecoder{CharsetReader: guess.CharsetReader}
	fmt.Println(decoder.DecodeHeader("=?iso-8859-2?q?dzie=C5=84_dobry?="))
	// Output: dzień dobry <nil>
}

func ExampleRank() {
	data := []byte("\xc4\xcf\xc2\xd2\xd9\xca \xc4\xc5\xce\xd8, \xcd\xc9\xd2")
	ranking, err := guess.Rank(data)
	if err != nil {
		log.Fatal(err)
	}
	p, err := iso2022.Lookup(ranking[0].Label)
	if err != nil {
		log.Fatal(err)
	}
	text, err := p.NewDecoder().Bytes(data)
	fmt.Printf("%v %.1f %s %v\n", p, ranking[0].Confidence, text, err)
	// Output: KOI8-R 1.0 добрый день, мир <nil>
}

func ExampleIsBinary() {
	fmt.Println(guess.IsBinary([]byte("\x89PNG\r\n\x1a\n")), guess.IsBinary([]byte("caf\xe9")))
	// Output: true false
}
