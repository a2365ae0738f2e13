package guess_test

import (
	"fmt"
	"log"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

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
