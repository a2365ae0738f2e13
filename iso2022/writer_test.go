package iso2022

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/testkit"
)

// samplesOfText returns short texts that p can write, some with marks after their letters.
func samplesOfText(p *Profile, random *rand.Rand) (texts []string) {
	chars := repertoireOf(p)
	chars = append(chars[:len(chars):len(chars)], strings.Fields("é 日 € 😀 + - ~ & #x41; ｶ ﾞ か\u309A \u0301 \u0323 \uFEFF")...)
	canWrite := func(text string) bool {
		_, err := p.NewEncoder().String(text)
		return err == nil
	}
	for range rounds(p) {
		text := ""
		for range 1 + random.IntN(12) {
			// The last characters are the awkward ones.
			next := [...]string{chars[random.IntN(len(chars))], chars[len(chars)-1-random.IntN(15)], " ", "a", "\n"}[random.IntN(7)%5]
			if canWrite(text + next) {
				text += next
			}
		}
		texts = append(texts, text)
	}
	return texts
}

// checkWriting writes text in random pieces, with flushes among them. After each Flush a decoder must have the text so
// far, and in the end it must have what the uncut text gives. The only fault allowed is one that a Flush causes.
func checkWriting(t *testing.T, p *Profile, text string, random *rand.Rand) {
	uncut, err := p.NewEncoder().String(text)
	if err != nil {
		return
	}
	var link bytes.Buffer
	w, flushedAt := p.NewWriter(&link), -1
	isAllowed := func(err error) bool {
		fault, ok := errors.AsType[*Error](err)
		if !ok || flushedAt < 0 || fault.Cause != Unencodable || !strings.HasPrefix(text[fault.Offset:], string(fault.Rune)) {
			return false
		}
		// Apart from DVB's, such a character can be written only together with what came before or after it.
		_, errAlone := p.NewEncoder().String(string(fault.Rune))
		return p.format.Selection != nil || errAlone != nil
	}
	for at := 0; at < len(text) && err == nil; {
		end := min(at+1+random.IntN(5), len(text))
		if _, err = w.Write([]byte(text[at:end])); err == nil && random.IntN(2) == 0 {
			flushedAt = end
			if err = w.Flush(); err == nil {
				checkPeerHas(t, p, link.Bytes(), text[:wholeLength([]byte(text[:end]))])
			}
		}
		at = end
	}
	if err == nil {
		err = w.Close()
	}
	switch {
	case err != nil && !isAllowed(err):
		t.Fatalf("%v, %+q: %v", p, text, err)
	case err != nil:
	// A Writer goes on after a fault, so it writes a reference for an opener that a fault might follow.
	case flushedAt < 0 && link.String() != uncut && p.format.References == nil:
		t.Fatalf("%v, %+q with no Flush: got %q, want %q", p, text, link.String(), uncut)
	default:
		got, want := viaSteps(t, p, strict, link.Bytes()), viaSteps(t, p, strict, []byte(uncut))
		if got.stop != want.stop || norm.NFD.String(got.text) != norm.NFD.String(want.text) {
			t.Fatalf("%v, %+q: %q gives %+q, %v; want %+q", p, text, link.String(), got.text, got.stop, want.text)
		}
	}
}

// checkPeerHas checks that a decoder which expects more input gives the text from the coded bytes.
func checkPeerHas(t *testing.T, p *Profile, coded []byte, text string) {
	alone, err := p.NewEncoder().String(text)
	if err != nil || strings.ContainsAny(text, "\x1b\u0090\u0098\u009b\u009d\u009e\u009f") {
		return // The text may end inside a sequence, or in something else that only the rest of it makes whole.
	}
	got := make([]byte, 4*len(coded)+MaxPiece)
	n, _, _ := p.NewMachine().Transform(got, coded, false)
	if want := viaSteps(t, p, Options{}, []byte(alone)).text; norm.NFD.String(string(got[:n])) != norm.NFD.String(want) {
		t.Fatalf("%v: after Flush, %q gives %+q, want %+q", p, coded, got[:n], want)
	}
}

func TestCuttingAndFlushingChangeNoText(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 1))
	for _, p := range everyProfile(t) {
		if p.CanEncode() {
			for _, text := range samplesOfText(p, random) {
				checkWriting(t, p, text, random)
			}
		}
	}
}

// FuzzWriter holds what checkWriting and checkPrefixes check.
func FuzzWriter(f *testing.F) {
	profiles := slices.DeleteFunc(everyProfile(f), func(p *Profile) bool { return !p.CanEncode() })
	for i, c := range testkit.EncodeCases {
		f.Add(indexOf(profiles, mustLookup(f, c.Label).format.Name), uint32(i), c.Text)
	}
	f.Fuzz(func(t *testing.T, profile uint16, seed uint32, text string) {
		p, random := profiles[int(profile)%len(profiles)], rand.New(rand.NewPCG(uint64(seed), 0))
		checkWriting(t, p, text, random)
		checkPrefixes(t, p, text[:min(len(text), 60)], 8+int(seed%40))
	})
}

// play gives each step to a Writer. The step "|" is a Flush, and "." is Close. It returns the output, with a bar after
// each step, and the offsets of the faults.
func play(t *testing.T, p *Profile, steps ...string) (output string, faults []int64) {
	var link bytes.Buffer
	w := p.NewWriter(&link)
	note := func(err error) {
		if fault, ok := errors.AsType[*Error](err); ok {
			faults = append(faults, fault.Offset)
		} else if err != nil {
			t.Fatal(err)
		}
	}
	for _, step := range steps {
		switch step {
		case "|":
			note(w.Flush())
			link.WriteString("|")
		case ".":
			note(w.Close())
		default:
			for rest := []byte(step); len(rest) > 0; {
				n, err := w.Write(rest)
				note(err)
				rest = rest[n:]
			}
		}
	}
	return link.String(), faults
}

func TestWriter(t *testing.T) {
	pass := Options{PassControls: true}
	for _, c := range []struct {
		name, label string
		options     Options
		steps       []string
		want        string
		faults      []int64
	}{
		{"a prompt", "ISO-2022-CN", Options{}, []string{"名前> ", "|"}, "\x1b$)A\x0eC{G0\x0f> |", nil},
		{"the state is kept", "ISO-2022-JP", Options{}, []string{"日", "|", "本", "|", "."}, "\x1b$BF||K\\|\x1b(B", nil},
		{"a cut character", "EUC-JP", Options{}, []string{"a\xe6\x97", "|", "\xa5", "|"}, "a|\xc6\xfc|", nil},
		{"a cut character at the end", "EUC-JP", Options{}, []string{"a\xe6", "."}, "a", []int64{1}},
		{"faults", "ISO-8859-1", Options{}, []string{"a日b\xe6", "\x97\xa5c日日", "."}, "abc", []int64{1, 5, 9, 12}},
		{"a mark in time", "MARC-8", Options{}, []string{"e", "\u0301", "|"}, "\xe2e|", nil},
		{"a late mark", "MARC-8", Options{}, []string{"e", "|", "\u0301x", "."}, "e|x", []int64{1}},
		{"a late reference", "MARC-8-lossless", Options{}, []string{"&", "|", "#x41;", "."}, "&#x0026;|#x41;", nil},
		{"a run of UTF-7", "UTF-7", Options{}, []string{"é", "|", "é", "."}, "+AOk-|+AOk-", nil},
		{"DVB's table", "dvb", Options{}, []string{"|", "да", "|", "é!", "."}, "|\x01\xd4\xd0|!", []int64{4}},
		{"a held fault", "dvb", Options{}, []string{"a\x01b\x02c", "|"}, "abc|", []int64{1}},

		{"no passing", "ISO-2022-JP", Options{}, []string{"\x1bOA", "."}, "OA", []int64{0}},
		{"no lone ESC", "EUC-JP", Options{}, []string{"\x1b", "|"}, "|", []int64{0}},
		{"a lone ESC", "ISO-2022-JP", pass, []string{"日\x1b", "|"}, "\x1b$BF|\x1b(B\x1b|", nil},
		{"a cut sequence", "ISO-2022-JP", pass, []string{"\x1b[3", "|", "1m日", "."}, "\x1b[3|1m\x1b$BF|\x1b(B", nil},
		{"shifts", "ISO-2022-KR", pass, []string{"한\x0e한\x0f", "."}, "\x1b$)C\x0eGQ\x0f\x0e\x0eGQ\x0f\x0f", nil},
		{"a designation is not obeyed", "ISO-2022-JP", pass, []string{"\x1b$Ba", "."}, "\x1b$Ba", nil},
		{"keys that the set lacks", "ISO_9036", pass, []string{"\x1bOA\x1b[3~بA", "."}, "\x1bOA\x1b[3~H", []int64{9}},
		{"a string", "ISO_9036", pass, []string{"\x1b]11;rgb:0\x1b\\r", "."}, "\x1b]11;rgb:0\x1b\\", []int64{12}},
		{"a title", "EUC-JP", pass, []string{"\x1b]0;日\a", "."}, "\x1b]0;\xc6\xfc\a", nil},
		{"a title that needs a shift", "ISO-2022-JP", pass, []string{"\x1b]0;日a\a", "."}, "\x1b]0;a\a", []int64{4}},
		{"a title in HZ", "HZ", pass, []string{"\x1b]0;日\a日", "."}, "\x1b]0;\a~{HU~}", []int64{4}},
		{"keys after ESC", "DIN_66003", pass, []string{"\x1b", "|", "X[Ä", "."}, "\x1b|X[", []int64{2}},
		{"HZ's tilde", "HZ", pass, []string{"\x1b[3~~", "."}, "\x1b[3~~~", nil},
		{"UTF-16", "UTF-16LE", pass, []string{"\x1b[A", "."}, "\x1b\x00[\x00A\x00", nil},
		{"no selector at all", "dvb:selector=none", pass, []string{"\x1b[m", "."}, "[m", []int64{0}},
		{"no false selector", "dvb", pass, []string{"\x1b[m", "."}, "\x0b\x1b[m", nil},
	} {
		got, faults := play(t, mustLookup(t, c.label).With(c.options), c.steps...)
		if got != c.want || !slices.Equal(faults, c.faults) {
			t.Errorf("%s: got %q with faults at %v, want %q and %v", c.name, got, faults, c.want, c.faults)
		}
	}
}

func TestALongTextPassesItsControlsOnEveryPath(t *testing.T) {
	const line = "\x1b[1;3~日本\x1bOAب\x1b]0;t\a a\n"
	for _, label := range []string{"ISO-2022-JP", "ISO_9036", "EUC-JP", "MARC-8", "ISO-2022-KR"} {
		p := mustLookup(t, label).With(Options{PassControls: true, OmitFaults: true, ResetAt: []controls.Code{controls.LF}})
		got, _ := play(t, p, strings.Repeat(line, 3000), ".")
		if one, _ := play(t, p, line, "."); got != strings.Repeat(one, 3000) {
			t.Errorf("%s: the lines differ from %q", label, one)
		}
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestAWriterThatCannotGoOnSaysWhy(t *testing.T) {
	broken, p := errors.New("broken"), mustLookup(t, "EUC-JP")
	closed := p.NewWriter(io.Discard)
	if err := errors.Join(closed.Close(), closed.Close()); err != nil {
		t.Error(err)
	}
	for want, w := range map[string]*Writer{
		"broken": p.NewWriter(failingWriter{broken}), "short write": p.NewWriter(failingWriter{}), "closed": closed,
		"has no encoder": mustLookup(t, "emacs").NewWriter(io.Discard), "Lookup": (*Profile)(nil).NewWriter(io.Discard),
		"NewWriter": nil, "no io.Writer": p.NewWriter(nil),
	} {
		_, err := w.Write([]byte("a"))
		for _, err := range []error{err, w.Flush()} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestAnIdleWriterIsSmall(t *testing.T) {
	// The message is long enough for the encoder to take the memory for learning.
	message := []byte("名前 é " + strings.Repeat("a", 17<<10))
	for _, label := range []string{"ISO-2022-CN", "ISO-8859-1"} {
		p := mustLookup(t, label).With(Options{OmitFaults: true})
		// The pool of buffers counts too, with about 100 bytes for each of these Writers.
		held := heldBy(300, func() *Writer {
			w := p.NewWriter(io.Discard)
			_, _ = w.Write(message) // A write to io.Discard cannot fail.
			_ = w.Flush()
			return w
		})
		if held >= 1000 {
			t.Errorf("%s: a Writer holds %.0f bytes", label, held)
		}
	}
}
