package mimeheader_test

import (
	"fmt"
	"log"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/mimeheader"
)

func ExampleDecode() {
	// The sender cut the text between two kanji, and did not designate the set again.
	fmt.Println(mimeheader.Decode("Re: =?ISO-2022-JP?B?GyRCRnxLXA==?=\r\n =?ISO-2022-JP?B?OGwbKEI=?="))
	// Output: Re: 日本語 <nil>
}

func ExampleEncode() {
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mimeheader.Encode(p, "日本語"))
	// Output: =?ISO-2022-JP?B?GyRCRnxLXDhsGyhC?= <nil>
}
