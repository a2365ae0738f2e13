package mimeheader

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/iso2022/internal/costtest"
)

func TestAddressLists(t *testing.T) {
	for _, c := range []struct {
		list, parsed, shown string
		hasError            bool
	}{
		{"=?utf-8?q?Zo=C3?=\r\n =?utf-8?q?=AB?= <z@x>, b@x", "Zoë|z@x;|b@x;", "Zoë <z@x>, b@x", false},
		{`"=?latin1?q?M=FCller=2C?= Uwe" <u@x>`, "Müller, Uwe|u@x;", `"Müller, Uwe" <u@x>`, false},
		{"=?utf-8?q?a_<boss@x>,_\"?= <real@x>", `a <boss@x>, "|real@x;`, `"a <boss@x>, \"" <real@x>`, false},
		{"\x1b$B;3ED<B\x1b(B <y@x>", "山田実|y@x;", "山田実 <y@x>", false},
		{"e@x (=?latin1?q?=C9=29?=)", "É)|e@x;", `e@x (É\))`, false},
		{"=?latin1?q?=C9quipe?=: a@x, b@x;", "|a@x;|b@x;", "Équipe: a@x, b@x;", false},
		{"\uFDD00\uFDD0 <a@x>", "\uFDD00\uFDD0|a@x;", "\uFDD00\uFDD0 <a@x>", false},
		{`=?utf-8?q?Ann?= <a@b>, c@d (=\?utf-8?q?=EF=B7=900=EF=B7=90?=)`, "Ann|a@b;=?utf-8?q?=EF=B7=900=EF=B7=90?=|c@d;",
			`Ann <a@b>, c@d (=\?utf-8?q?=EF=B7=900=EF=B7=90?=)`, false},
		{"who? \uFDD1 <a?b@x>", "who? \uFDD1|a?b@x;", "who? \uFDD1 <a?b@x>", false},
		{"e@x (a (b) =?latin1?q?=C9?=)", "a (b) É|e@x;", `e@x (a \(b\) É)`, false},
		{"=?nonesuch?q?a?= <a@x>", "=?nonesuch?q?a?=|a@x;", "=?nonesuch?q?a?= <a@x>", true},
		{"=?utf-8?q?boss=40x?=", "", `"boss@x"`, true},
		{"a@=?utf-8?q?bank?=", "", `a@"bank"`, true},
	} {
		addresses, err := ParseAddressList(c.list)
		parsed := ""
		for _, a := range addresses {
			parsed += a.Name + "|" + a.Address + ";"
		}
		if shown, _ := (Decoder{}).DecodeAddressList(c.list); parsed != c.parsed || shown != c.shown || (err != nil) != c.hasError {
			t.Errorf("%q: parsed as %q, %v, and shown as %q", c.list, parsed, err, shown)
		}
	}
}

func TestNoNameBecomesAnAddress(t *testing.T) {
	random, signs := rand.New(rand.NewPCG(22, 1)), []string{"<", ">", "boss@x", ",", `"`, `\`, "(", ")", ":", ";", " ", "é", "=?utf-8?q?a?=", maskEdge}
	for range 2000 {
		name := "n"
		for range random.IntN(8) {
			name += signs[random.IntN(len(signs))]
		}
		list := "=?utf-8?b?" + base64.StdEncoding.EncodeToString([]byte(name)) + "?= <real@x>"
		addresses, err := ParseAddressList(list)
		if err != nil || len(addresses) != 1 || addresses[0].Address != "real@x" || addresses[0].Name != name {
			t.Fatalf("%q gives %v, %v", name, addresses, err)
		}
		shown, _ := Decoder{}.DecodeAddressList(list)
		if again, _ := ParseAddressList(shown); len(again) != 1 || again[0].Address != "real@x" {
			t.Fatalf("%q is shown as %q", name, shown)
		}
	}
}

func TestACommentCannotRepeatAName(t *testing.T) {
	list := "=?utf-8?q?" + strings.Repeat("n", 5000) + `?= <a@b>, c@d (=\?utf-8?q?` + strings.Repeat("=EF=B7=900=EF=B7=90", 250) + "?=)"
	addresses, err := ParseAddressList(list)
	if err != nil || len(addresses[1].Name) > len(list) {
		t.Fatalf("%d bytes give %v, or a longer name", len(list), err)
	}
}

func TestMediaTypes(t *testing.T) {
	for _, c := range []struct {
		value, want string
		hasError    bool
	}{
		{"Text/Plain (note); Charset=us-ascii (Plain text);\r\n format=\"a;b\";", "text/plain map[charset:us-ascii format:a;b]", false},
		{"attachment; filename*1*=%FA.txt; filename*0*=shift_jis'ja'%93; filename=old", "attachment map[filename:日.txt]", false},
		{`attachment; filename*0="=?utf-8?B?w6"; filename*1="k=?= 1"`, "attachment map[filename:é 1]", false},
		{`a/b; name="=?latin1?q?=E9?="; boundary="=?latin1?q?=E9?="`, "a/b map[boundary:=?latin1?q?=E9?= name:é]", false},
		{"a/b; name*=utf-8''%3D%3Futf-8%3Fq%3Fa%3F%3D%", "a/b map[name:=?utf-8?q?a?=%]", false},
		{"a/b; name=\"\x1b$B$\"K\\\x1b(B.txt\"; filename=my (1).pdf", "a/b map[filename:my (1).pdf name:あ本.txt]", false},
		{`a/b(c; d); (e) x=1(f); y="(2)" (g=h)`, "a/b map[x:1 y:(2)]", false},
		{`(a (b) \) c) a/b; x=(d (e; f)) 1 (g (h) i)`, "a/b map[x:1]", false},
		{`a/b; name=(c)"d.txt"; filename= (e) f.txt; boundary=(g)(h)i`, "a/b map[boundary:i filename:f.txt name:d.txt]", false},
		{"a/b; name=(1).txt; filename=a (b) c.txt; boundary=x(y)", "a/b map[boundary:x(y) filename:a (b) c.txt name:(1).txt]", false},
		{"a/b (c (d); x=1 (e)", "a/b map[x:1]", false},
		{"a/b; name=a.txt; name*1=.exe; =1", "a/b map[name:a.txt]", true},
		{"a/b; name*0=a; name*2=c", "a/b map[name:ac]", true},
		{"a/b; name*=nonesuch''%E9", "a/b map[name:\ufffd]", true},
		{"a/b; x=1; x=2; junk; y=3", "a/b map[x:1 y:3]", true},
		{"no type; x=1", " map[]", true},
	} {
		mediatype, params, err := ParseMediaType(c.value)
		if got := fmt.Sprint(mediatype, " ", params); got != c.want || (err != nil) != c.hasError {
			t.Errorf("%q gives %s, %v", c.value, got, err)
		}
	}
}

func TestFallback(t *testing.T) {
	d := Decoder{Fallback: lookup(t, "Shift_JIS")}
	if got, err := d.Decode("\x95\\ =?utf-8?q?a?= é"); got != "表 a é" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if got, err := d.Decode("=?unknown-8bit?q?=95?= =?unknown-8bit?q?=5C?="); got != "表" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, params, err := d.ParseMediaType("a/b; name=\"\x95\\\"; x=1"); params["name"] != "表" || params["x"] != "1" || err != nil {
		t.Errorf("got %q, %v", params, err)
	}
	if addresses, err := d.ParseAddressList("\x81@\x95\\ <a@x>"); err != nil || addresses[0].Name != "\u3000表" {
		t.Errorf("got %v, %v", addresses, err)
	}
}

// checkStructure checks that the parsers give only UTF-8, take addresses only from the header's own bytes, and stay within their bound.
func checkStructure(t *testing.T, header string) {
	costtest.CheckAllocation(t, costtest.Bound{Fixed: 256 << 10, PerByte: 2000}, header, func() {
		addresses, _ := ParseAddressList(header)
		all, _ := Decoder{}.DecodeAddressList(header)
		_, params, _ := ParseMediaType("a/b;" + header)
		for _, a := range addresses {
			all += a.Name
			if strings.Count(header, "@") < len(addresses) || hasMask(a.Address) {
				t.Fatalf("%q gives the address %q", header, a.Address)
			}
		}
		for _, value := range params {
			all += value
		}
		if !utf8.ValidString(all) {
			t.Fatalf("%q gives %q", header, all)
		}
	})
}
