// This is a module of its own, so that go-message is in no user's build.
package gomessage

import (
	"io"
	"strings"
	"testing"

	"github.com/emersion/go-message"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/mimeheader"
)

func TestInstalledGlobally(t *testing.T) {
	message.CharsetReader = iso2022.CharsetReader
	for _, c := range []struct{ charset, body, want string }{
		{"ISO-2022-KR", "\x1b$)C\x0e0!\x0f", "가"},
		{"iso-8859-1", "<a\x1b(Bb>\x1b%B \x93\xe9", "<a\x1b(Bb>\x1b%B “é"},
		{"ms932", "\x87\x40", "①"},
	} {
		entity, err := message.Read(strings.NewReader("Subject: =?l9*fr?Q?=A4?=\r\nContent-Type: text/plain; charset=" + c.charset + "\r\n\r\n" + c.body))
		if err != nil {
			t.Fatal(err)
		}
		subject, subjectErr := entity.Header.Text("Subject")
		if body, err := io.ReadAll(entity.Body); string(body) != c.want || err != nil || subject != "€" || subjectErr != nil {
			t.Errorf("%s: got %q, %v, with the subject %q, %v", c.charset, body, err, subject, subjectErr)
		}
	}
}

func TestAnUnfoldedHeaderIsWrittenAndReadAgain(t *testing.T) {
	message.CharsetReader = iso2022.CharsetReader
	text := strings.Repeat("한글 ", 40)
	p, _ := iso2022.Lookup("CP949")
	value, err := mimeheader.EncodeUnfolded(p, text)
	var header message.Header
	header.Set("Subject", value)
	var written strings.Builder
	if _, writeErr := message.CreateWriter(&written, header); err != nil || writeErr != nil {
		t.Fatal(err, writeErr)
	}
	entity, err := message.Read(strings.NewReader(written.String()))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := entity.Header.Text("Subject"); got != text {
		t.Errorf("got %q, %v", got, err)
	}
}
