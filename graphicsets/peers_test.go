package graphicsets

import (
	"bytes"
	"encoding/hex"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// peer is another implementation, which the tables were not made from.
type peer struct {
	name string
	// probe is a command that succeeds if the peer is installed.
	probe []string
	// decode returns the text of each code in the named encoding, or "" for a code that the peer does not know.
	decode func(t *testing.T, encoding string, codes [][]byte) []string
}

// pythonProgram decodes each line of hexadecimal with the codec that its argument names.
const pythonProgram = `
import sys
for line in sys.stdin:
    try:
        text = bytes.fromhex(line).decode(sys.argv[1])
    except UnicodeError:
        text = ""
    sys.stdout.buffer.write(text.encode() + b"\n")`

// aribProgram decodes each line of hexadecimal with libaribb24, which has no command of its own. That library
// gives a question mark for a code that it does not know.
const aribProgram = `
import sys
from ctypes import CDLL, c_size_t, c_void_p, create_string_buffer
lib = CDLL("libaribb24.so.0")
lib.arib_instance_new.restype = lib.arib_get_decoder.restype = c_void_p
decoder = c_void_p(lib.arib_get_decoder(c_void_p(lib.arib_instance_new(None))))
for line in sys.stdin:
    code, text = bytes.fromhex(line), create_string_buffer(64)
    lib.arib_initialize_decoder(decoder)
    lib.arib_decode_buffer(decoder, code, c_size_t(len(code)), text, c_size_t(63))
    lib.arib_finalize_decoder(decoder)
    sys.stdout.buffer.write(text.value.replace(b"?", b"") + b"\n")`

// These Perl programs decode each line of hexadecimal in the encoding that their argument names.
const (
	map8Program = `
my $map = Unicode::Map8->new(shift) or die "no such map";
while (<STDIN>) { chomp; print pack("U*", unpack "n*", $map->to16(pack "H*", $_)), "\n" }`
	encodeProgram = `
my $encoding = shift;
while (<STDIN>) { chomp; print eval { Encode::decode($encoding, pack("H*", $_), Encode::FB_CROAK) } // "", "\n" }`
)

var (
	python     = scripted("Python", "python3", "-c", pythonProgram)
	libaribb24 = scripted("libaribb24", "python3", "-c", aribProgram)
	map8       = scripted("Unicode::Map8", "perl", "-CO", "-MUnicode::Map8", "-e", map8Program)
	eucjpms    = scripted("Encode::EUCJPMS", "perl", "-CO", "-MEncode", "-MEncode::EUCJPMS", "-e", encodeProgram)
	icu        = &peer{"ICU", []string{"uconv", "--version"}, decodeByICU}
	yaz        = &peer{"yaz", []string{"yaz-iconv", "-f", "marc8", "-t", "utf-8"}, decodeByYaz}
)

// scripted returns a peer whose command takes an encoding as its last argument, reads a line of hexadecimal for
// each code, and writes a line of text for each.
func scripted(name string, command ...string) *peer {
	withEncoding := func(encoding string) []string { return append(command[:len(command):len(command)], encoding) }
	return &peer{name, withEncoding("latin1"), func(t *testing.T, encoding string, codes [][]byte) []string {
		var input []byte
		for _, code := range codes {
			input = append(hex.AppendEncode(input, code), '\n')
		}
		return linesOf(outputOf(t, input, withEncoding(encoding)...))
	}}
}

func decodeByICU(t *testing.T, encoding string, codes [][]byte) []string {
	input := append(bytes.Join(codes, []byte("\n")), '\n')
	return linesOf(outputOf(t, input, "uconv", "-f", encoding, "-t", "utf-8", "--from-callback", "skip"))
}

// decodeByYaz puts the base letter x after each code, because a mark needs one, and removes that letter from the
// text. It pads each code with vertical lines, because yaz-iconv loses a character that spans two of its reads.
func decodeByYaz(t *testing.T, encoding string, codes [][]byte) (texts []string) {
	const paddedLength = 16
	var input []byte
	for _, code := range codes {
		input = append(append(input, code...), "\x1b(Bx"...)
		input = append(input, strings.Repeat("|", paddedLength-len(input)%paddedLength)...)
	}
	output := outputOf(t, input, "yaz-iconv", "-f", encoding, "-t", "utf-8")
	for _, text := range regexp.MustCompile(`[^|]+`).FindAllString(output, -1) {
		texts = append(texts, strings.Replace(text, "x", "", 1))
	}
	return texts
}

// outputOf runs a command on the input, and returns the command's standard output.
func outputOf(t *testing.T, input []byte, command ...string) string {
	t.Helper()
	var messages strings.Builder
	process := exec.Command(command[0], command[1:]...)
	process.Stdin, process.Stderr = bytes.NewReader(input), &messages
	output, err := process.Output()
	if err != nil {
		t.Fatalf("%s: %v: %.300s", command[0], err, messages.String())
	}
	return string(output)
}

func linesOf(text string) []string { return strings.Split(strings.TrimSuffix(text, "\n"), "\n") }

// isInstalled reports whether the peer can run here.
func (p *peer) isInstalled() bool { return exec.Command(p.probe[0], p.probe[1:]...).Run() == nil }
