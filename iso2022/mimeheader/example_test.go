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

func ExampleParseAddressList() {
	addresses, err := mimeheader.ParseAddressList("=?KOI8-R?B?6dfBzs/XLCDwLg==?= <ivanov@example.com>")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(addresses[0].Name, addresses[0].Address)
	// Output: Иванов, П. ivanov@example.com
}

func ExampleParseMediaType() {
	fmt.Println(mimeheader.ParseMediaType("attachment; filename*0*=EUC-KR''%C7%D1%B1; filename*1*=%DB.txt"))
	// Output: attachment map[filename:한글.txt] <nil>
}

func ExampleDecoder() {
	latin1, err := iso2022.LookupCharset("ISO-8859-1")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mimeheader.Decoder{Fallback: latin1}.Decode("Caf\xe9"))
	// Output: Café <nil>
}
