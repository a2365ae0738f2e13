//go:build linux

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// TestAGuessCoversTheWholeFile puts the one character that decides the label long after the sample.
func TestAGuessCoversTheWholeFile(t *testing.T) {
	command := buildCommand(t)
	for _, c := range []struct {
		label, start, end string
		onlyInFile        bool
	}{
		{label: "windows-1252", start: "Le café est déjà fermé. ", end: "“Žofia”"},
		{label: "CP949", start: "오늘은 날씨가 좋아서 걸었습니다. ", end: "똠"},
		{label: "GBK", start: "今天天气很好，我们走到了公园。", end: "朱镕基"},
		{label: "GB18030", start: "今天天气很好，我们走到了公园。", end: "😀"},
		{label: "windows-1250", start: "Tegnap sokáig sétáltunk az erdőben. ", end: "»Szép«"},
		{label: "windows-1250", start: "Tegnap sokáig sétáltunk az erdőben. ", end: "„Szép”"},
		{label: "EUC-JP", start: "12;100円;5\n", end: "今日は天気がとても良いので、散歩に行きました。\n", onlyInFile: true},
		{label: "ISO-8859-1", start: "\x1b]0;a title\a plain words\n", end: "déjà vu"},
	} {
		text := strings.Repeat(c.start, 200*guess.MaxSample/len(c.start)) + c.end + c.start
		p, _ := iso2022.Lookup(c.label)
		coded, err := p.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\x1b", "\x01")))
		coded = bytes.ReplaceAll(coded, []byte("\x01"), []byte("\x1b"))
		path := filepath.Join(t.TempDir(), "text")
		if err != nil || os.WriteFile(path, coded, 0o666) != nil {
			t.Fatal(c.label, err)
		}
		inputs := []string{path, "-"}
		if c.onlyInFile {
			inputs = inputs[:1]
		}
		for _, name := range inputs {
			var messages strings.Builder
			run := exec.Command(command, "-f", "guess", name)
			run.Stdin, run.Stderr = bytes.NewReader(coded), &messages
			got, err := run.Output()
			if err != nil || string(got) != text || !strings.Contains(messages.String(), "read as "+c.label) || strings.Contains(messages.String(), "try ") {
				t.Errorf("%s from %q: %v, %s, and the text ends with %q", c.label, name, err, &messages, got[max(len(got)-80, 0):])
			}
		}
	}
}

func TestMailIsJudgedAgainLongAfterItsSample(t *testing.T) {
	text := strings.Repeat("Tegnap sokáig sétáltunk az erdőben.\n", 1000) + "„Szép”\n"
	p, _ := iso2022.Lookup("windows-1250")
	coded, err := p.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	command := buildCommand(t)
	for _, header := range []string{"Subject: a\n", "Subject: a\nContent-Type: text/plain; charset=iso-8859-2\n"} {
		var messages strings.Builder
		run := exec.Command(command, "--mail")
		run.Stdin, run.Stderr = strings.NewReader(header+"\n"+coded), &messages
		got, err := run.Output()
		const change = "from offset 36000 its text is not in ISO-8859-2; read as windows-1250"
		if err != nil || !strings.HasSuffix(string(got), text) || !strings.Contains(messages.String(), change) {
			t.Errorf("%q: %v, %s, and the text ends with %q", header, err, &messages, got[max(len(got)-80, 0):])
		}
	}
}
