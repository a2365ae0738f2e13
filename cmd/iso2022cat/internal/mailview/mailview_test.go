package mailview

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"example.com/iso2022/internal/costtest"
	"example.com/iso2022/iso2022"
)

// view returns the output for some mail, and its problems on a line each.
func view(t testing.TB, mail io.Reader, o Options) (text, problems string) {
	var out, notes strings.Builder
	o.OnProblem = func(p *Problem) { fmt.Fprintln(&notes, p) }
	if err := Write(&out, mail, o); err != nil {
		t.Fatal(err)
	}
	return out.String(), notes.String()
}

func TestAHopelessGuessDoesNotOverrideACharset(t *testing.T) {
	const noise = "N\x8b\xa7\xb2\xe6\xecr\xb8\x9bz\xc7\xa7vf\xa2\x96\xda%\x8a\xcbkz\xab\x9e\xb2\xdch\xae\x00+r\x18\xafz\xc8m\xb6\x9f\xff\x96+-\xb3\x1a+\x83\xf6\xabr\x18\xafx\x00"
	text, problems := view(t, strings.NewReader(labelled("utf-8", "Schöne Grüße\n"+noise)), Options{})
	if !strings.HasPrefix(text, "\nSchöne Grüße\n") || !strings.Contains(problems, "faults in its text") {
		t.Errorf("got %q and %q", text, problems)
	}
}

func labelled(charset, body string) string {
	return "Content-Type: text/plain; charset=" + charset + "\n\n" + body
}

// multi returns a multipart. Its boundary is its subtype.
func multi(subtype string, parts ...string) string {
	delimiter := "\n--" + subtype
	return "Content-Type: multipart/" + subtype + "; boundary=" + subtype + "\n\npreamble" +
		delimiter + "\n" + strings.Join(parts, delimiter+"\n") + delimiter + "--\nepilogue\n"
}

const html, picture = "Content-Type: text/html\n\n<p>rich", "Content-Type: image/png; name=\"=?latin1?q?=E9.png?=\"\n\nbytes"

const (
	separator     = "From a@b Mon Jan  1 00:00:00 2001\n"
	fromSentences = "From the log:\nerror: disk full\n\nFrom Bob\nTo: all\n\nFrom Monday, May 5 2003 at 10:30\nDate: a\nRoom: b\n"
	datedSentence = "See:\nFrom the log of 2003-05-05 10:30:00\nDate: unset\nerror: disk full\n\nb\n"
	mailerHeader  = "Received: c\nFrom: d\nTo: e\n"
	patch         = "From 0123456789012345678901234567890123456789 Mon Sep 17 00:00:00 2001\nFrom: b\nDate: c\nSubject: d\n\ne\n"
	quotation     = "--- Original message ---\n\nReceived: c\nReceived: d\nFrom: e\nTo: f\n\ng\n"
)

var longLine = strings.Repeat("x", maxLine)

var cases = []struct{ name, mail, want, problem string }{
	{"fields", "subject: =?latin1?q?=E9?=\r\n b\r\nX-Other: x\r\nFrom: =?utf-8?q?a=40b?= <c@d>\r\n\r\ntext", "From: \"a@b\" <c@d>\nSubject: é b\n\ntext\n", ""},
	{"a field cannot forge another", "Subject: =?utf-8?q?a=0AFrom:_b=0D?=\n\n", "Subject: a From: b \n\n", ""},
	{"raw text in a field", "Subject: \xd0\xd2\xc9\xd7\xc5\xd4\n" + labelled("koi8-r", ""), "Subject: привет\n\n", "no label; read as KOI8-R"},
	{"a fold with no space", "Subject: a\nb\nTo: c@d\n\ne", "To: c@d\nSubject: a b\n\ne\n", "no field"},
	{"no empty line", "Subject: a\nplain words", "Subject: a\n\nplain words\n", "no empty line"},
	{"an mbox", "From a\nTo: a@b\n\n>From x\n>>From y\nFrom here on\n\nFrom b\nTo: c@d\n\nz\n\n",
		"[message 1]\nTo: a@b\n\nFrom x\n>From y\nFrom here on\n\n[message 2]\nTo: c@d\n\nz\n", ""},
	{"a broken message among others", "From a\n" + strings.TrimSuffix(multi("mixed", "\none"), "--mixed--\nepilogue\n") + "\nFrom b\nTo: c@d\n\ntwo",
		"[message 1]\n\none\n\n[message 2]\nTo: c@d\n\ntwo\n", "message 1: the multipart has no closing"},

	{"bare separators", "From \n" + multi("mixed", "\na") + "From \nTo: b\n\nc\nFrom\nTo: d\n\ne",
		"[message 1]\n\na\n\n[message 2]\nTo: b\n\nc\n\n[message 3]\nTo: d\n\ne\n", ""},
	{"joined mailboxes", "\ufeff" + separator + multi("mixed", "\na") + "\ufeff" + separator + "To: b\n\nc",
		"[message 1]\n\na\n\n[message 2]\nTo: b\n\nc\n", ""},
	{"sentences that start with From", separator + "To: a\n\n" + fromSentences, "[message 1]\nTo: a\n\n" + fromSentences, ""},
	{"a sentence that ends with a date", separator + "To: a\n\n" + datedSentence, "[message 1]\nTo: a\n\n" + datedSentence, ""},
	{"separators with another form of date", "From a 2001-01-01 00:00:00\nTo: b\n\nc\nFrom d 2001-01-01 00:00:01\nTo: e\n\nf",
		"[message 1]\nTo: b\n\nc\n\n[message 2]\nTo: e\n\nf\n", ""},
	{"a change in the form of date", separator + "To: a\n\nb\nFrom c 2001-01-01 00:00:01\nFrom: d\nTo: e\n\nf",
		"[message 1]\nTo: a\n\nb\n\n[message 2]\nFrom: d\nTo: e\n\nf\n", "no such line came before"},
	{"a patch in a text", separator + "To: a\n\n" + patch, "[message 1]\nTo: a\n\n" + patch, ""},
	{"no first separator", multi("mixed", "\na") + "\n" + separator + "To: b\n\n>From c\n\n" + separator + "To: d\n\ne",
		"\na\nepilogue\n\n[message 2]\nTo: b\n\nFrom c\n\n[message 3]\nTo: d\n\ne\n", "is shown\nmessage 2: the line \"From a@b"},
	{"joined files", "From: a\nTo: b\n\nc\nFrom: d\nTo: e\n\nf", "From: a\nTo: b\n\nc\n\n[message 2]\nFrom: d\nTo: e\n\nf\n", "message 2: a header starts"},
	{"joined files with no last line end", strings.TrimSuffix(multi("mixed", "\na"), "\nepilogue\n") + "From: b\nTo: c\n\nd",
		"\na\n\n[message 2]\nFrom: b\nTo: c\n\nd\n", "message 2: a header starts"},
	{"a message that a text quotes", "From: a\nTo: b\n\n" + quotation, "From: a\nTo: b\n\n" + quotation, ""},
	{"a part after the closing boundary", multi("mixed", "\na") + "--mixed\n" + labelled("latin1", "\xe9"), "\na\nepilogue\né\n", "follows its end"},
	{"a false boundary", strings.Replace(multi("mixed", labelled("latin1", "\xe9"), picture), "=mixed", "=other", 1),
		"\npreamble\né\n[image/png: é.png]\n", "boundary is missing"},
	{"a message inside a part with no end", "Content-Type: multipart/mixed; boundary=b\n\n--b\n" + picture + "\nFrom: a\nTo: b\n\nc",
		"\n[image/png: é.png]\n", "another message, which is left out\nmessage 1: the multipart has no closing"},
	{"a message after a multipart with no end", "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: message/rfc822\n\nTo: a\n\nb\n" + separator + "To: c\n\nd",
		"\n[message/rfc822]\nTo: a\n\nb\n\n[message 2]\nTo: c\n\nd\n", "may be cut short\nmessage 2: the line"},
	{"a message after a part that is cut short", "Content-Type: multipart/mixed; boundary=b\n\n--b\n\na\n" + mailerHeader + "\nb",
		"\na\n\n[message 2]\nFrom: d\nTo: e\n\nb\n", "may be cut short\nmessage 2: a header"},
	{"a mailbox as a part's text", multi("mixed", "\na\n\n"+separator+"To: b\n\nc"), "\na\n\n" + separator + "To: b\n\nc\n", ""},
	{"a large attached mailbox", multi("mixed", "\n"+strings.Repeat(separator+"To: b\n\n"+longLine+"\n\n", 100)+"c"),
		"\n" + strings.Repeat(separator+"To: b\n\n"+longLine+"\n\n", 100) + "c\n", ""},
	{"a header in a large attached message", multi("mixed", "Content-Type: message/rfc822\n\n"+
		multi("related", "\na\n\n"+mailerHeader+"\nb", picture+strings.Repeat("\n"+longLine, 100))),
		"\n[message/rfc822]\n\na\n\n" + mailerHeader + "\nb\n[image/png: é.png]\n", ""},
	{"a message in a message in a message", "Content-Type: message/rfc822\n\nContent-Type: message/rfc822\nDate: a\n\n" + mailerHeader + "\nb",
		"\n[message/rfc822]\nDate: a\n\n[message/rfc822]\nFrom: d\nTo: e\n\nb\n", ""},
	{"a piece of a message", "Content-Type: message/partial\n\n" + mailerHeader + "\nb", "\n[message/partial]\n" + mailerHeader + "\nb\n", ""},
	{"the author of a patch", "From: a\nDate: b\n\nFrom: c\nDate: d\n\ne", "From: a\nDate: b\n\nFrom: c\nDate: d\n\ne\n", ""},
	{"a joined file after a patch", "To: a\n\nAcked-by: b\n" + mailerHeader + "\nc", "To: a\n\nAcked-by: b\n\n[message 2]\nFrom: d\nTo: e\n\nc\n", "a header starts"},
	{"a mailbox with CR among others", separator + multi("mixed", "\na") + strings.ReplaceAll(separator+"From: b\nTo: c\n\nd\n", "\n", "\r") + separator + "To: e\n\nf",
		"[message 1]\n\na\n\n[message 2]\nFrom: b\nTo: c\n\nd\n\n[message 3]\nTo: e\n\nf\n", ""},
	{"words after a picture", "Content-Type: image/gif\nContent-Transfer-Encoding: base64\n\nAAAA\n\nSent by a list", "\n[image/gif]\nSent by a list\n", "text follows"},
	{"a name after Base64", "Content-Transfer-Encoding: base64\n\nYWJj\n\nAnn", "\nabc\nAnn\n", "Base64 is damaged"},
	{"a damaged delimiter after a text", multi("mixed", "\na\n-mixed\nContent-Transfer-Encoding: base64\n\nYWJj"), "\na\n-mixed\nabc\n", "follows its end"},
	{"a footer after a stray closing delimiter", strings.Replace(multi("mixed", "\na"), "epilogue", "--other--\nfooter", 1), "\na\n", ""},
	{"a letter directly under the header", "To: a\nDear Ann,\nwrite to me.\nE-mail: b\n\nc", "To: a\n\nDear Ann,\nwrite to me.\nE-mail: b\n\nc\n", "no empty line"},
	{"a saved message as a file", multi("mixed", "Content-Type: a/b\n\nFrom: a\n"+multi("related", html)), "\n[a/b]\n", ""},
	{"a boundary under the header", "To: a\nContent-Type: multipart/mixed; boundary=\"b:1\"\n--b:1\nContent-Type: text/plain\n\nc\n--b:1--",
		"To: a\n\nc\n", "no empty line"},
	{"lines before the header", "Saved by a program\n on Monday\nTo: a\n\nb", "To: a\n\nb\n", `the first is "Saved by a program"`},
	{"a last fold with no space", "To: a\nX-Long:\nvalue\n\nb", "To: a\n\nb\n", `"value" is no field`},
	{"a part that only looks like a field", multi("mixed", "error: disk full"), "\nerror: disk full\n", "no empty line"},

	{"blanks after quoted-printable", "Content-Transfer-Encoding: quoted-printable\n\na \t\nb=20\nc =\nd ", "\na\nb \nc d\n", ""},
	{"a long line of quoted-printable", "Content-Transfer-Encoding: quoted-printable\n\n" + strings.Repeat("=41", maxLine),
		"\n" + strings.Repeat("A", maxLine) + "\n", ""},
	{"uuencode", "Content-Transfer-Encoding: X-UUE\n" + labelled("latin1", "begin 644 a\n$86+I\"@``\n#8V0@\n!0\n`\nend\nfooter"), "\nabé\ncd @\nfooter\n", ""},
	{"uuencode that is cut short", "Content-Transfer-Encoding: uuencode\n\nbegin 644 a\n#86)C\nWORDS", "\nabc\nWORDS\n", "cut short"},
	{"Base64 that lacks a digit", "Content-Transfer-Encoding: base64\n\nYWJj\nZ", "\nabc\n", "lacks digits"},
	{"quoted-printable", "Content-Transfer-Encoding: Quoted-Printable\n" + labelled("iso-2022-jp", "\x1b$BF|=4B= \n\\\x1b(B =x ="), "\n日本 =x \n", ""},
	{"Base64 in pieces", "Content-Transfer-Encoding: base64\n" + labelled("utf-8", "w6k=\nDQph\nYg"), "\né\nab\n", ""},
	{"a list's footer after Base64", "Content-Transfer-Encoding: base64\n" + labelled("utf-8", "w6kK\n\n-- \nTo leave, write to us"),
		"\né\n-- \nTo leave, write to us\n", "Base64 is damaged"},
	{"damaged Base64", "Content-Transfer-Encoding: base64\n\nYW*Jj", "\nabc\n", "Base64 is damaged"},
	{"an unknown transfer encoding", "Content-Transfer-Encoding: rot13\n\nnop", "\nnop\n", `"rot13" is unknown`},
	{"comments around a transfer encoding", "Content-Transfer-Encoding: (a (b)) \"Base64\" (c)\n\nYWJj", "\nabc\n", ""},

	{"flowed text", labelled("utf-8; format=Flowed", "a \nb \né\n >c\n  d\n \ne "), "\na b é\n>c\n d\n\ne \n", ""},
	{"flowed quotations", labelled("utf-8; format=flowed", "> a \n> b \n>> c \n>>d\n>\ne"), "\n> a b \n>> c d\n>\ne\n", ""},
	{"a flowed signature", labelled("utf-8; format=flowed", "a \n-- \nb"), "\na \n-- \nb\n", ""},
	{"flowed Japanese", labelled("euc-jp; format=flowed; DelSp=Yes", "\xc6\xfc \n\xcb\xdc a  \nb"), "\n日本 a b\n", ""},
	{"a long flowed line", labelled("utf-8; format=flowed; delsp=yes", "> "+longLine[3:]+" \n> "+longLine+" \n> b"),
		"\n> " + longLine[3:] + longLine + "b\n", ""},
	{"only plain text is flowed", "Content-Type: text/x-diff; format=flowed\n\n a \nb", "\n[text/x-diff]\n a \nb\n", ""},

	{"a report in UTF-8", "Content-Type: message/global-delivery-status\n\né", "\n[message/global-delivery-status]\né\n", ""},
	{"UTF-7", labelled("unicode-1-1-utf-7", "caf+AOk-"), "\ncafé\n", ""},
	{"UTF-16 with no mark", labelled("utf-16", "a\x00b\x00"), "\nab\n", ""},
	{"a needless return to ASCII", labelled("iso-2022-jp", "\x1b(Ba"), "\na\n", ""},
	{"ASCII needs no label", labelled("nonesuch", "a"), "\na\n", ""},
	{"no label, and text that comes late", "Content-Type: text/plain\n\n" + strings.Repeat("1\n", 20000) + "d\xe9j\xe0 l'\xe9t\xe9", "\n" + strings.Repeat("1\n", 20000) + "déjà l'été\n", "no charset; read as ISO-8859-1"},
	{"an unknown label", labelled("nonesuch", "é"), "\né\n", `"nonesuch" is unknown; read as UTF-8`},
	{"UTF-8 called Latin-1", labelled("latin1", "é"), "\né\n", "read as UTF-8"},
	{"Latin-1 called UTF-8", labelled("utf-8", "d\xe9j\xe0 vu"), "\ndéjà vu\n", "read as ISO-8859-1"},
	{"KOI8-R called ASCII", labelled("us-ascii", "\xd0\xd2\xc9\xd7\xc5\xd4"), "\nпривет\n", "read as KOI8-R"},
	{"ISO-2022-JP called ASCII", labelled("us-ascii", "\x1b$BF|\x1b(B"), "\n日\n", "read as ISO-2022-JP"},
	{"KOI8-R called Latin-1", labelled("latin1", "\xd0\xd2\xc9\xd7\xc5\xd4 \xcd\xc9\xd2"), "\nÐÒÉ×ÅÔ ÍÉÒ\n", "try -f KOI8-R"},
	{"damaged UTF-8", labelled("utf-8", strings.Repeat("é", 20)+"\xff"), "\n" + strings.Repeat("é", 20) + "\ufffd\n", "first at offset 40"},

	{"other parts get a line", multi("mixed", "\na", picture, "Content-Disposition: attachment; filename=b.txt\n\nb"), "\na\n[image/png: é.png]\n[text/plain: b.txt]\nb\n", ""},
	{"plain before HTML", multi("alternative", "\nplain", multi("related", html, picture)), "\nplain\n[text/html]\n[image/png: é.png]\n", ""},
	{"plain after HTML", multi("alternative", html, "\nplain"), "\nplain\n[text/html]\n", ""},
	{"blank plain text", multi("alternative", "\n ", multi("related", html)), "\n \n[text/html]\n<p>rich\n", ""},
	{"a digest", multi("digest", "\nSubject: a\n\nb"), "\n[message/rfc822]\nSubject: a\n\nb\n", ""},
	{"an encoded message", "Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n" + base64.StdEncoding.EncodeToString([]byte("To: a@b\r\n\r\nc")),
		"\n[message/rfc822]\nTo: a@b\n\nc\n", ""},
	{"a part with no header", multi("mixed", "a b", "\nc"), "\na b\nc\n", "part 1: no empty line"},
	{"a line that only starts like a boundary", multi("mixed", "\n--mixed2\na"), "\n--mixed2\na\n", ""},
	{"a boundary that never comes", "Content-Type: multipart/mixed; boundary=b\n\na", "\na\n", "boundary is missing"},
	{"text that starts with the delimiter", multi("mixed", "\n--mixed is a word", "\nb"), "\n--mixed is a word\nb\n", ""},
	{"a damaged first boundary", "Content-Type: multipart/mixed; boundary=b\n\n-b\nContent-Type: text/plain\n\na\n--b\n\nc\n--b--", "\n-b\na\nc\n", "looks like a part"},
	{"plain text inside a later alternative", multi("alternative", html, multi("related", labelled("utf-8", "a"))), "\na\n[text/html]\n", ""},
	{"blank alternatives", multi("alternative", "Content-Type: text/enriched\n\n", html), "\n[text/enriched]\n[text/html]\n<p>rich\n", ""},
	{"an attachment inside an alternative", multi("alternative", "\na", multi("mixed", html, "Content-Type: text/plain; name=n\n\nb")), "\na\n[text/html]\n[text/plain: n]\nb\n", ""},
	{"a type with no semicolon", "Content-Type: image/png name=a\n\nbytes", "\n[image/png: a]\n", "Content-Type"},
	{"lines that end with CR", "To: a@b\rSubject: c\r\rd\r", "To: a@b\nSubject: c\n\nd\n", ""},
	{"a From line before an address of the web", "From a\nTo: a@b\n\nc\n\nFrom the docs:\nhttp://d\n", "[message 1]\nTo: a@b\n\nc\n\nFrom the docs:\nhttp://d\n", ""},
	{"no usual field", "Note: a\n\nb", "\nb\n", "may be no message"},
	{"controls cannot hide an address", "From: =?utf-8?q?a=1BP=E2=80=AE?= <e@x>\n\n", "From: a␛P\ufffd <e@x>\n\n", ""},
	{"isolates cannot turn an address round", "To: \u2066a\u2067b\u2068c\u2069 <e@x>\n\n", "To: \ufffda\ufffdb\ufffdc\ufffd <e@x>\n\n", ""},
	{"words in no charset", "Subject: =?unknown-8bit?q?=D0=D2=C9=D7=C5=D4?=\n\n", "Subject: привет\n\n", "read as KOI8-R"},
	{"a Windows page called ISO", labelled("iso-8859-2", "P\xf8\xedli\x9a \x9elu\x9dou\xe8k\xfd"), "\nPříliš žluťoučký\n", "read as windows-1250"},
	{"UTF-8 by chance", labelled("windows-1252", "wei\xdf\x85"), "\nweiß…\n", ""},
	{"too deep", strings.Repeat("Content-Type: message/rfc822\n\n", MaxDepth+1) + "a", strings.Repeat("\n[message/rfc822]\n", MaxDepth+1), "deeper than the limit"},
	{"too long a header", "To: a@b\nSubject: " + strings.Repeat("x", MaxHeader) + "\n\nc", "To: a@b\n\nc\n", "fields are left out"},
	{"too long to hold", multi("alternative", html+strings.Repeat("x", maxHeld), "\nplain"), "\n[text/html]\n<p>rich" + strings.Repeat("x", maxHeld) + "\nplain\n", ""},
}

func TestCases(t *testing.T) {
	for _, c := range cases {
		for _, mail := range []io.Reader{strings.NewReader(c.mail), iotest.HalfReader(strings.NewReader(strings.ReplaceAll(strings.ReplaceAll(c.mail, "\r\n", "\n"), "\n", "\r\n")))} {
			got, problems := view(t, mail, Options{})
			wantProblems := min(len(c.problem), 1) + strings.Count(c.problem, "\n")
			if got != c.want || !strings.Contains(problems, c.problem) || strings.Count(problems, "\n") != wantProblems {
				t.Errorf("%s: got %.200q with %q", c.name, got, problems)
			}
		}
	}
}

func TestTheFallbackReadsOnlyWhatIsInDoubt(t *testing.T) {
	fallback, _ := iso2022.Lookup("windows-1251")
	mail := multi("mixed", "\n\xe9", labelled("latin1", "\xe9"), labelled("utf-8", "\xe9"), "\né", labelled("utf-8", "абвгдежзик\xff"))
	if got, problems := view(t, strings.NewReader(mail), Options{Fallback: fallback}); got != "\nй\né\nй\né\nабвгдежзик\ufffd\n" || strings.Count(problems, "\n") != 4 {
		t.Errorf("got %q with %q", got, problems)
	}
}

func TestABinaryBodyKeepsItsBytes(t *testing.T) {
	// In UTF-16BE, these two characters have the bytes of CR LF and of CR.
	const header = "Content-Transfer-Encoding: binary\r\nContent-Type: text/plain; charset=utf-16be\r\n\r\n"
	for _, mail := range []string{header + "\r\n\x4e\r", strings.Replace(multi("mixed", "@"), "@", header+"\r\n\x4e\r\r", 1)} {
		if got, problems := view(t, strings.NewReader(mail), Options{}); got != "\nഊ不\n" || problems != "" {
			t.Errorf("got %q with %q", got, problems)
		}
	}
}

func TestControlsEndWithTheirPart(t *testing.T) {
	mail := "Subject: =?utf-8?q?a=1B[2Jb?=\n" + multi("mixed", labelled("latin1", "\x1b[31m\xe9\x1b]0;title"), "\nnext")
	got, problems := view(t, strings.NewReader(mail), Options{Text: iso2022.Options{Controls: iso2022.StripControls}})
	if got != "Subject: ab\n\né\ufffd\nnext\n" || !strings.Contains(problems, "part 1: in its decoded text") {
		t.Errorf("got %q with %q", got, problems)
	}
}

func TestAFaultInAFieldIsReported(t *testing.T) {
	mail := strings.NewReader("Subject: a\x1bPb\n\nc")
	got, problems := view(t, mail, Options{Text: iso2022.Options{Controls: iso2022.StripControls}})
	if got != "Subject: a\ufffd\n\nc\n" || !strings.HasPrefix(problems, "message 1: Subject: ") {
		t.Errorf("got %q with %q", got, problems)
	}
}

func TestAStyleEndsWithItsText(t *testing.T) {
	mail := "Subject: \x1b[8ma\n" + multi("mixed", "\n\x1b[8mb\nc\n", "\n\x1b[1md\x1b[m", "\n\x1b[0;8me\x1b[>m")
	const want = "Subject: \x1b[8ma\x1b[0m\n\n\x1b[8mb\nc\x1b[0m\n\x1b[1md\x1b[m\n\x1b[0;8me\x1b[>m\x1b[0m\n"
	for _, o := range []iso2022.Options{{Controls: iso2022.KeepControls}, {Controls: iso2022.SafeControls}} {
		got, _ := view(t, iotest.OneByteReader(strings.NewReader(mail)), Options{Text: o})
		if got != want && got != strings.Replace(want, "\x1b[>m", "", 1) { // That sequence is not safe.
			t.Errorf("under %v: got %q", o.Controls, got)
		}
	}
	if got, _ := view(t, strings.NewReader(labelled("utf-8", "\u009b8ma")), Options{}); got != "\n\u009b8ma\x1b[0m\n" {
		t.Errorf("with CSI in one character: got %q", got)
	}
}

func TestTheDepthLimitHoldsInAnAlternativeThatIsOnlyListed(t *testing.T) {
	deep := "\nlost"
	for depth := range MaxDepth {
		deep = multi(fmt.Sprint("level", depth), deep)
	}
	got, problems := view(t, strings.NewReader(multi("alternative", "\nplain", deep)), Options{})
	if got != "\nplain\n[multipart/level0]\n" || !strings.Contains(problems, "deeper than the limit") {
		t.Errorf("got %q with %q", got, problems)
	}
}

func TestEmptyAlternativesCannotAllBeHeld(t *testing.T) {
	parts := append(slices.Repeat([]string{"Content-Type: a/b\n\n"}, maxHeld/512), "\nplain")
	got, _ := view(t, strings.NewReader(multi("alternative", parts...)), Options{})
	if !strings.HasPrefix(got, "\n[a/b]\n") || strings.Count(got, "[a/b]") != len(parts)-1 {
		t.Errorf("got %.100q", got)
	}
}

func TestErrorsEndTheWork(t *testing.T) {
	var out strings.Builder
	err := Write(&out, strings.NewReader("From a\nTo: b\nc d\n\nFrom e\nTo: f\n"), Options{Text: iso2022.Options{Strict: true}})
	if problem, ok := errors.AsType[*Problem](err); !ok || problem.Message != 1 || strings.Contains(out.String(), "To: f") {
		t.Errorf("under Strict: %v, after %q", err, &out)
	}
	broken := io.MultiReader(strings.NewReader("To: a\n\nb"), iotest.ErrReader(io.ErrClosedPipe))
	if err := Write(&out, broken, Options{}); err != io.ErrClosedPipe || !strings.HasSuffix(out.String(), "b\n") {
		t.Errorf("after a failed read: %v, after %q", err, &out)
	}
}

// checkMail checks that any input gives safe UTF-8 within the bounds of docs/limits.md, however it is cut, and that a
// sound message after it is still shown.
func checkMail(t *testing.T, mail string) {
	mail = "From a\n" + mail + "\n\nFrom b Mon Jan 1 00:00:00 2001\nTo: last@x\n\nend\n"
	o := Options{Text: iso2022.Options{Controls: iso2022.StripControls}}
	var text string
	costtest.CheckAllocation(t, costtest.Bound{Fixed: 2 << 20, PerByte: 50_000}, mail, func() { text, _ = view(t, strings.NewReader(mail), o) })
	cut, _ := view(t, iotest.OneByteReader(strings.NewReader(mail)), o)
	if !utf8.ValidString(text) || strings.Contains(text, "\x1b") || cut != text || len(text) > 8*len(mail) || !strings.HasSuffix(text, "]\nTo: last@x\n\nend\n") {
		t.Fatalf("%q gives %q, and %q when it is cut", mail, text, cut)
	}
}

func TestSplicedMail(t *testing.T) {
	random := rand.New(rand.NewPCG(22, 2))
	for range 1000 {
		mail := ""
		for range 1 + random.IntN(4) {
			whole := cases[random.IntN(len(cases))].mail
			whole = whole[:min(len(whole), 500)]
			from := random.IntN(2) * random.IntN(len(whole))
			mail += whole[from : from+random.IntN(len(whole)-from+1)]
		}
		checkMail(t, mail)
	}
}

func FuzzMail(f *testing.F) {
	for _, c := range cases {
		f.Add(c.mail[:min(len(c.mail), 500)])
	}
	f.Fuzz(checkMail)
}

func BenchmarkWorst(b *testing.B) {
	const start = "Content-Type: multipart/mixed; boundary=b\n\n"
	for _, pattern := range []costtest.Pattern{{Name: "empty-parts", Start: start, Unit: "--b\n"}, {Name: "guessed-parts", Start: start, Unit: "--b\n\n\xe9\n"}} {
		pattern.Benchmark(b, 10<<10, func(mail string) int64 {
			text, _ := view(b, strings.NewReader(mail), Options{})
			return int64(len(text))
		})
	}
}
