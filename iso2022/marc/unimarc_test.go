package marc

import (
	"fmt"
	"strings"
	"testing"
)

// unimarcEndingWith returns a UNIMARC record with a field 100 and a title. rest is the end of field 100, from the
// codes of the sets on.
func unimarcEndingWith(rest, title string) string {
	general, title := "  \x1fa20310506d2031    m  y0frey"+rest+"\x1e", title+"\x1e"
	return rawRecord(fmt.Sprintf("100%04d00000200%04d%05d\x1e", len(general), len(title), len(general)), general+title)
}

func TestNewCodesForTheSetsStayInsideTheirSubfield(t *testing.T) {
	var out strings.Builder
	err := Convert(&out, strings.NewReader(unimarcEndingWith("0103\x1fbkept", "title")), from("unimarc"))
	if want := unimarcEndingWith("50  \x1fbkept", "title"); err != nil || out.String() != want {
		t.Errorf("got %q, %v; want %q", out.String(), err, want)
	}
}

func TestTheDecodersKeptForUNIMARCAreBounded(t *testing.T) {
	c, err := newConverter(from("unimarc"))
	if err != nil {
		t.Fatal(err)
	}
	const mostKept = 64
	want, most := unimarcEndingWith("50      ", "title"), 0
	for i := range 5 * 5 * 5 {
		codes := fmt.Sprintf("01%02d%02d%02d", 1+i%5, 1+i/5%5, 1+i/25)
		if got, err := c.convert([]byte(unimarcEndingWith(codes, "title")), 0); err != nil || string(got) != want {
			t.Fatalf("%s: got %q, %v", codes, got, err)
		}
		most = max(most, len(c.unimarc))
	}
	if most != mostKept {
		t.Errorf("the converter kept up to %d decoders, want %d", most, mostKept)
	}
}
