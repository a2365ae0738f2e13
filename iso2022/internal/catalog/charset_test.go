package catalog_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"example.com/iso2022/iso2022"
)

func TestCharsetReader(t *testing.T) {
	for _, c := range []struct{ charset, in, want string }{
		{"iso-2022-kr", "\x1b$)C\x0e0!\x0f", "가"}, {"ISO-2022-CN", "\x1b$)A\x0e0!\x0f", "啊"},
		{"euc-kr", "\x8c\x63", "똠"}, {"ks_c_5601-1987", "\x8c\x63", "똠"}, {"GB2312", "\x81\x40", "丂"}, {"x-gbk", "\x81\x40", "丂"},
		{"cp1252", "\x80", "€"}, {"Shift_JIS", "\x95\\", "表"}, {"csKOI8R", "\xc1", "а"}, {"UTF-16BE", "\x00a", "a"}, {"utf8", "\x1b(0é", "\x1b(0é"},
		{"us-ascii", "<a\x1b(Bb>\x93", "<a\x1b(Bb>“"}, {"ISO-8859-1*fr", "\x1b%B\xe9\x1b]\x0e\x1b", "\x1b%Bé\x1b]\x0e\x1b"},
		{"euc-jp", "\x1b$B\x8e\xb1", "\x1b$Bｱ"}, {"iso-8859-2", "\x1b-A\xb1", "\x1b-Aą"}, {"iso-2022-jp", "a\x1b%Bb", "a\ufffdb"},
		{"latin5", "\x80", "€"}, {"tis-620", "\x80", "€"}, {"gb2312", "\x94\x39\xfc\x36", "😀"}, {"replacement", "abc", "\ufffd"},
		{"arib", "\x98C\xa2", "\ufffdあ"}, {"arib:caption", "\x95A!\xa2\x95O\x1d!\x1dn\"", "\ufffd\ufffdア"},
		{"latin1", "\x81\x80\x9d\x90", "\u0081€\u009d\u0090"}, {"windows-1253", "\xaa\x88\xaa\x88", "\ufffd\u0088\ufffd\u0088"},
		{"unicode-1-1-utf-7", "caf+AOk-", "café"},
		{"utf-16", "\x00a\x00b", "ab"}, {"utf-16", "a\x00b\x00", "ab"}, {"utf-16", "\xff\xfea\x00", "a"},
	} {
		r, err := iso2022.CharsetReader(c.charset, strings.NewReader(c.in))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(r); string(got) != c.want || err != nil {
			t.Errorf("%s: got %q, %v", c.charset, got, err)
		}
	}
	for _, charset := range []string{"auto", "nonsense"} {
		if _, err := iso2022.CharsetReader(charset, nil); err == nil {
			t.Errorf("%s was accepted", charset)
		}
	}
}

func TestCharsetReaderKnowsWhatXTextDoes(t *testing.T) {
	all := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All, unicode.All)
	for _, e := range all {
		for _, index := range []*ianaindex.Index{ianaindex.IANA, ianaindex.MIME, ianaindex.MIB} {
			name, err := index.Name(e)
			if index == ianaindex.MIB {
				name = "cs" + name
			}
			if known, _ := ianaindex.IANA.Encoding(name); err == nil && known != nil {
				if _, err := iso2022.LookupCharset(name); err != nil {
					t.Error(err)
				}
				mustLookup(t, name)
			}
		}
	}
}

func TestStrictCharsetReader(t *testing.T) {
	r, err := iso2022.StrictCharsetReader("ms932", strings.NewReader("a\x81 b"))
	if err != nil {
		t.Fatal(err)
	}
	got, err := io.ReadAll(r)
	if fault, ok := errors.AsType[*iso2022.Error](err); !ok || fault.Offset != 1 || string(got) != "a" {
		t.Errorf("got %q, %v", got, err)
	}
}

// TestEveryLabelOfWHATWG takes the labels from the source code of x/text, because x/text exports no list of them.
func TestEveryLabelOfWHATWG(t *testing.T) {
	dir, err := exec.Command("go", "list", "-f", "{{.Dir}}", "golang.org/x/text/encoding/htmlindex").Output()
	if err != nil {
		t.Skip("needs the go command")
	}
	source, _ := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "tables.go"))
	labels := regexp.MustCompile(`(?m)^\t"(.+)": +\w+,$`).FindAllSubmatch(source, -1)
	if len(labels) < 228 {
		t.Fatalf("found %d labels", len(labels))
	}
	for _, match := range labels {
		label := string(match[1])
		p, err := iso2022.LookupCharset(label)
		theirs, _ := htmlindex.Get(label)
		if err != nil {
			t.Error(err)
		} else if theirs != encoding.Replacement && theirs != japanese.ISO2022JP && label != "utf-16" {
			for _, sample := range []string{"\xb1\xe1\xc4\xe9", "ab"} {
				got, _ := p.NewDecoder().String(sample)
				if want, _ := theirs.NewDecoder().String(sample); got != want && !strings.Contains(want, "\ufffd") {
					t.Errorf("%s: got %q, want %q", label, got, want)
				}
			}
		}
	}
}
