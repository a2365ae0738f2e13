package report

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

func TestEveryEventIsOneSoundLine(t *testing.T) {
	p, err := iso2022.Lookup("auto")
	if err != nil {
		t.Fatal(err)
	}
	const in = "\"\\\u2028\x7f\u009b\xff\x1b)k\x0eH\x1c\x1bn\x1b(~\x1b(Zz\x1b F\x1b!@\x1b&@\x1b7\x1bM\x1b[\b1m\x1b]\n\"\x1b\\\x1b%G\x1b%@\x1b%Ax"
	const file = "a\"\n\xff"
	kinds, offset := map[string]bool{}, 0
	for ev, err := range p.NewReader(strings.NewReader(in)).All() {
		if err != nil {
			t.Fatal(err)
		}
		line := (&JSON{File: file}).Append(nil, ev)
		var got struct {
			Offset, Length   int
			Kind, Text, File string
		}
		if err := json.Unmarshal(line, &got); err != nil || got.Offset != offset || got.File != strings.ToValidUTF8(file, "\ufffd") ||
			got.Kind == "text" && got.Text != string(ev.Text) {
			t.Errorf("%s: %v", line, err)
		}
		if !utf8.Valid(line) { // json.Unmarshal accepts bad UTF-8, but other parsers do not.
			t.Errorf("%q is not UTF-8", line)
		}
		kinds[got.Kind], offset = true, offset+got.Length
		for _, line := range [][]byte{line, AppendExplanation(nil, ev, false)} {
			if strings.IndexFunc(string(line), unicode.IsControl) != len(line)-1 {
				t.Errorf("%q holds a control", line)
			}
		}
	}
	if len(kinds) != int(iso2022.KindSkipped) || offset != len(in) {
		t.Errorf("%d bytes gave the kinds %v", offset, kinds)
	}
}

func sequenceEvent(text string) *iso2022.Event {
	return &iso2022.Event{Kind: iso2022.KindSequence, Code: controls.CSI, Raw: []byte(text), Text: []byte(text)}
}

func TestLongSequencesThatEndAlikeKeepTheirOwnJSON(t *testing.T) {
	var lines JSON
	for _, body := range []string{"[1;38;5;208m", "[4;38;5;208m"} {
		if got := string(lines.Append(nil, sequenceEvent("\x1b"+body))); !strings.Contains(got, `"content":"\u001b`+body+`"`) {
			t.Errorf("%s gives %s", body, got)
		}
	}
}
