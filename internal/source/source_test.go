package source

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/iso2022/internal/costtest"
)

// choppedReader gives its bytes in pieces of random lengths, some of which are empty.
type choppedReader struct {
	rest   string
	random *rand.Rand
}

func (c *choppedReader) Read(p []byte) (int, error) {
	n := copy(p[:min(len(p), c.random.IntN(1<<c.random.IntN(17)+1))], c.rest)
	c.rest = c.rest[n:]
	if c.rest == "" {
		return n, io.EOF
	}
	return n, nil
}

// readInAnyWay reads all of s with a random mix of its methods.
func readInAnyWay(s *Source, random *rand.Rand) (out []byte, err error) {
	for {
		var ahead []byte
		n := 1 + random.IntN(1<<random.IntN(17))
		switch random.IntN(5) {
		case 0:
			p := make([]byte, n)
			n, err = s.Read(p)
			out = append(out, p[:n]...)
		case 1:
			ahead, err = s.Fill()
		case 2:
			ahead, err = s.Peek(n)
		case 3:
			ahead, err = s.LookAhead(n)
		case 4:
			err = nil
			s.IsSilent()
		}
		if err != nil && len(ahead) == 0 {
			return out, err
		}
		n = random.IntN(len(ahead) + 1)
		out = append(out, ahead[:n]...)
		s.Discard(n)
	}
}

func TestCuttingTheInputChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	text := make([]byte, 150<<10)
	for i := range text {
		text[i] = 'a' + byte(random.IntN(26))
	}
	short := string(text[:3000])
	for _, c := range []struct{ name, in, want string }{
		{"plain", string(text), string(text)}, {"gzip", gzipped(string(text)), string(text)},
		{"zstd", zstdOf(string(text), 1<<15), string(text)}, {"xz", xzOf(short), short}, {"empty", "", ""},
	} {
		for seed := range uint64(20) {
			chopped := &choppedReader{c.in, rand.New(rand.NewPCG(seed, 0))}
			o := []Options{{}, {Cancel: &Cancel{t.Context()}}, {IsSilent: func() bool { return false }}}[seed%3]
			got, err := readInAnyWay(mustDecompress(t, New(chopped, o)), random)
			if string(got) != c.want || err != io.EOF {
				t.Fatalf("%s, seed %d: got %d bytes, %v", c.name, seed, len(got), err)
			}
		}
	}
}

func TestAnErrorComesAfterTheBytesBeforeIt(t *testing.T) {
	broken := errors.New("broken disk")
	s := New(iotest.DataErrReader(io.MultiReader(strings.NewReader("abc"), iotest.ErrReader(broken))), Options{})
	if got, err := s.Peek(9); string(got) != "abc" || err != broken {
		t.Errorf("Peek gave %q, %v", got, err)
	}
	if got, err := s.Fill(); string(got) != "abc" || err != nil {
		t.Errorf("Fill gave %q, %v", got, err)
	}
	s.Discard(3)
	if got, err := s.Fill(); len(got) != 0 || err != broken {
		t.Errorf("Fill at the end gave %q, %v", got, err)
	}
}

func TestOnlyAnInputThatMayPauseIsLive(t *testing.T) {
	file, err := os.Open("source.go")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	pipe, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()
	defer w.Close()
	for r, want := range map[io.Reader]bool{file: false, strings.NewReader(""): false, pipe: true, new(bytes.Buffer): true} {
		if s := New(r, Options{}); s.IsLive() != want || s.CanRewind() == want {
			t.Errorf("%T: IsLive is %v, and CanRewind is %v", r, s.IsLive(), s.CanRewind())
		}
	}
}

func TestASourceOfASourceSharesItsBytes(t *testing.T) {
	first := New(strings.NewReader("abc"), Options{})
	if New(first, Options{}) != first {
		t.Error("New made another Source")
	}
	reads := 0
	second := New(first, Options{Watch: &Watch{BeforeRead: func() { reads++ }}})
	second.Peek(1)
	second.Discard(1)
	if got, _ := io.ReadAll(first); string(got) != "bc" || reads != 1 || second.IsLive() {
		t.Errorf("got %q, and the second Source's Watch saw %d reads", got, reads)
	}
}

func TestRewindGoesBackToWhereTheReaderStarted(t *testing.T) {
	for _, in := range []string{"abc", gzipped("abc"), zstdOf("abc", 1<<10), xzOf("abc")} {
		r := strings.NewReader("before" + in)
		r.Seek(int64(len("before")), io.SeekStart)
		s := mustDecompress(t, New(r, Options{}))
		s.Peek(1)
		for range 2 {
			if err := s.Rewind(); err != nil {
				t.Fatal(err)
			}
			if got, err := io.ReadAll(s); string(got) != "abc" || err != nil {
				t.Errorf("%q gave %q, %v", in, got, err)
			}
		}
	}
}

func TestMemoryDoesNotGrowWithTheInput(t *testing.T) {
	for length, most := range map[int]int64{1: 8 << 10, 16 << 20: 128 << 10} {
		r := bytes.NewReader(make([]byte, length))
		allocated := costtest.Allocated(func() {
			s := New(r, Options{})
			for ahead, err := s.Fill(); err == nil; ahead, err = s.Fill() {
				s.Discard(len(ahead))
			}
		})
		if allocated > most {
			t.Errorf("%d bytes allocated %d", length, allocated)
		}
	}
}

type panickingReader struct{}

func (panickingReader) Read([]byte) (int, error) { panic(io.ErrClosedPipe) }

func TestAReadersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != io.ErrClosedPipe {
			t.Errorf("recovered %v", got)
		}
	}()
	Decompress(New(panickingReader{}, Options{Cancel: &Cancel{Context: t.Context()}}))
}
