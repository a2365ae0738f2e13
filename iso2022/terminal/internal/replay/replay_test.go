package replay

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/logtest"
)

func TestAControlOfAnotherSetNeverReachesTheTerminal(t *testing.T) {
	p, err := iso2022.Lookup("ISO-2022")
	if err != nil {
		t.Fatal(err)
	}
	var out []byte
	var filter Filter
	for ev := range p.NewReader(strings.NewReader("\x1b\"Da\x1b]b\x9bc\x1bM\x1b!A\x0c\x1dd")).All() {
		out = filter.Append(out, ev)
	}
	if string(out) != "abc\nd" {
		t.Errorf("got %q", out)
	}
}

func TestOnlyDrawingPassesAndIsUndone(t *testing.T) {
	csi := strings.NewReplacer("^", "\x1b[")
	for in, want := range map[string]string{
		"\x1b(0q^2b\x1b(B^2;3H^K\x1bM\r\n\n":                        "───^2;3H^K\x1bM\r\n\x1bD",
		"^c^>c^6n^?6n^21t^?1$p^x^>q^?u^5i\x1bZ\x05\u009a\a":         "",
		"\x1b]52;c;QQ==\a\x1bP$qm\x1b\\\x1b_G\x1b\\\x1b]11;?\x1b\\": "",
		"^?1000;2004;1004;1h\x1b=^>4;2m^>1u^1;2;3;4;5T^3J^20h":      "",
		"^?1049;1000h^?25;7l^31m^4h^2;5r":                           "^?1049h^?25l^?7l^31m^4h^2;5r" + "^?1049l\x1b7^r\x1b8^?7h^?25h^4l^0m",
		"^?25l^?25h":                                                "^?25l^?25h",
		"^?25l\x1bca":                                               "^?25l^?25h^H^2Ja",
	} {
		var out []byte
		filter := Filter{ExactLF: true}
		logtest.Play(t, strings.NewReader(csi.Replace(in)), func(ev *iso2022.Event) { out = filter.Append(out, ev) })
		out = filter.AppendRestore(out)
		if string(out) != csi.Replace(want) {
			t.Errorf("%q:\n got %q\nwant %q", in, out, csi.Replace(want))
		}
	}
}
