package guess

import (
	"strings"
	"testing"
)

func TestATerminalsLogIsNotTakenForUTF16(t *testing.T) {
	blanks := strings.Repeat(" ", 390)
	for _, log := range []string{
		"\x1b)0\x0f\x1b[41m" + blanks + "\xc0\xdf\xc4\xea\r\n",
		"\x1b)0\x0f" + blanks + "\xc0\xdf\xc4\xea\r\n",
		"\x1b[1m" + strings.Repeat("S0\x930k0a0o0\x16NLu", 9), // All but the sequence reads as Japanese in UTF-16LE.
	} {
		if label := byHead([]byte(log)); label != "" {
			t.Errorf("%.20q is taken for %s", log, label)
		}
	}
}

func TestTheBytesOfCSIMayStandInUTF16(t *testing.T) {
	// The second character is U+5B1B, whose bytes are ESC and [.
	const text = "\x04u\x1b[/f\x00N*N\xbaN\x84v\x0dTW[\x0c\xff\x11b\xecN\xfd\x90\xe5wS\x90\x020"
	if label := byHead([]byte(text)); label != "UTF-16LE" {
		t.Errorf("got %q", label)
	}
}
