package catalog_test

import (
	"bytes"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

// filter runs a command on some input, and skips the test if the command is missing.
func filter(t *testing.T, input []byte, name string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil || testing.Short() {
		t.Skip("needs " + name)
	}
	command := exec.Command(name, args...)
	command.Stdin = bytes.NewReader(input)
	out, _ := command.Output() // Some of these commands fail for the codes that they leave out.
	return out
}

// TestCodePagesAgreeWithOtherTables compares every byte beyond ASCII with an implementation that the table was not made from.
func TestCodePagesAgreeWithOtherTables(t *testing.T) {
	// differences has the bytes at which a peer's table is known to differ.
	differences := map[string]string{
		"KOI8-U":       "\xae\xbe", // WHATWG has the Belarusian short U here, and RFC 2319 has box drawing.
		"windows-1255": "\xca",     // WHATWG has a Hebrew point here, which glibc lacks.
	}
	compared := 0
	for p := range iso2022.Profiles() {
		name := p.Name()
		peer := []string{"iconv", "-c", "-t", "UTF-8", "-f", strings.NewReplacer("IBM01140", "IBM1140", "windows-874", "CP874").Replace(name)}
		switch {
		case name == "CP720":
			peer = []string{"uconv", "--from-callback", "skip", "-t", "UTF-8", "-f", "ibm-720"}
		case strings.HasPrefix(name, "x-mac-") || name == "macintosh":
			perlName := map[string]string{"macintosh": "MacRoman", "x-mac-cyrillic": "MacCyrillic", "x-mac-arabic": "MacArabic"}[name]
			peer = []string{"perl", "-MEncode", "-0777pe", `$_ = encode("UTF-8", decode("` + perlName + `", $_, sub { "" }))`}
		case !strings.HasPrefix(name, "windows-") && !strings.HasPrefix(name, "KOI8") && !strings.HasPrefix(name, "IBM") && (len(name) != 5 || name[:2] != "CP" || name == "CP949"):
			continue
		}
		compared++
		t.Run(name, func(t *testing.T) {
			separator, _ := p.NewEncoder().String("\n")
			first := byte(0x80)
			if separator != "\n" {
				first = 0x40 // This is where the characters of EBCDIC start.
			}
			var input []byte
			for b := first; b != 0; b++ {
				input = append(append(input, b), separator...)
			}
			ours, _ := p.With(iso2022.Options{OmitFaults: true}).NewDecoder().String(string(input))
			theirs := strings.Split(string(filter(t, input, peer[0], peer[1:]...)), "\n")
			var differing []byte
			for i, text := range strings.Split(ours, "\n") {
				if i >= len(theirs) || text != theirs[i] {
					differing = append(differing, first+byte(i))
				}
			}
			if string(differing) != differences[name] {
				t.Errorf("%s differs at % X", peer[0], differing)
			}
		})
	}
	if compared < 30 {
		t.Errorf("compared only %d pages", compared)
	}
}

func TestForeignLabels(t *testing.T) {
	for _, c := range []struct{ label, text, coded string }{
		{"CP720", "سلام", "\xab\xe9\x9f\xea"}, {"MacArabic", "سلام!", "\xd3\xe4\xc7\xe5!"}, {"IBM864", "5\u066A \uFEB3", "5% \xd3"},
		{"SJIS-win", "髙\uE000", "\xfb\xfc\xf0\x40"}, {"Big5", "香港", "\xad\xbb\xb4\xe4"}, {"Big5-HKSCS", "港䏰嘅a", "\xb4\xe4\x87\x40\x9d\xefa"},
		{"UTF-7", "1 + 1, é-a\n", "1 +- 1, +AOk--a\n"}, {"UTF-7", "😀\x00+é", "+2D3eAAAAACsA6Q-"}, {"UTF-7", "\u0085.", "+AIU."},
	} {
		p := mustLookup(t, c.label)
		coded, _ := p.NewEncoder().String(c.text)
		if text, err := p.With(iso2022.Options{Strict: true}).NewDecoder().String(c.coded); text != c.text || coded != c.coded {
			t.Errorf("%s: reads %q, %v, and writes %q", c.label, text, err, coded)
		}
	}
	if coded, err := mustLookup(t, "Big5").NewEncoder().String("䏰"); err == nil {
		t.Errorf("Big5 writes a character of HKSCS as %q", coded)
	}
}

func TestFaultsInUTF7(t *testing.T) {
	for coded, want := range map[string]string{
		"a+ b": "a\ufffd b", "a+": "a\ufffd", "+AO-a": "\ufffda", "+AOl.": "é\ufffd.", "+AOl-": "é\ufffd", "+AOl": "é\ufffd", "+AOkA": "é\ufffd",
		"+2D0AYQ-": "\ufffda", "+3gA-": "\ufffd", "+2D0-": "\ufffd", "+AOk\xe9a": "é\ufffda",
	} {
		if got, _ := mustLookup(t, "UTF-7").NewDecoder().String(coded); got != want {
			t.Errorf("%q gives %q, want %q", coded, got, want)
		}
	}
	if got, _ := mustLookup(t, "UTF-7").With(iso2022.Options{Controls: iso2022.StripControls}).NewDecoder().String("a+ABsAmwAK-"); got != "a\n" {
		t.Errorf("controls in Base64 give %q", got)
	}
}

func TestUTF7AgreesWithIconv(t *testing.T) {
	random, alphabet := rand.New(rand.NewPCG(22, 7)), []rune("aZ9+-/ .!~\\\n\x1bé日😀")
	text := make([]rune, 20000)
	for i := range text {
		text[i] = alphabet[random.IntN(len(alphabet))]
	}
	p, want := mustLookup(t, "UTF-7"), filter(t, []byte(string(text)), "iconv", "-f", "UTF-8", "-t", "UTF-7")
	if coded, err := p.NewEncoder().String(string(text)); coded != string(want) {
		t.Errorf("writes %.60q, %v, want %.60q", coded, err, want)
	}
	if got, err := p.NewDecoder().String(string(want)); got != string(text) {
		t.Errorf("reads %.60q, %v", got, err)
	}
}
