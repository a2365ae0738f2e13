package iso2022

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"example.com/iso2022/internal/costtest"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/stored"
	"example.com/iso2022/iso2022/internal/testkit"
)

// throughStorage returns s after storing it and reading it back, and checks that the two states are equal.
func throughStorage(tb testing.TB, p *Profile, s State) State {
	tb.Helper()
	data, err := s.MarshalBinary()
	if err != nil {
		tb.Fatal(err)
	}
	back, err := p.UnmarshalState(data)
	// Under a locale, a single shift may come back with another table of the same set.
	if err != nil || back != s && (p.format.Locale == nil || s.single == nil) {
		tb.Fatalf("%v: %q gives %v; does the codec have every field, and does the dialect's CanReach allow this?\n got %+v\nwant %+v",
			p, data, err, back, s)
	}
	return back
}

// storedSample is a state that a release stored after it had read the input before. Decoding the input after from
// that state must give want. Never change a sample, because it stands for states that users have stored; add more
// samples instead.
type storedSample struct {
	label               string
	stored              []byte
	before, after, want string
}

// storedSamples reads the samples in testdata/states.
func storedSamples(tb testing.TB) (samples []storedSample) {
	file, err := os.ReadFile("../testdata/states/version1.txt")
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var s storedSample
		if _, err := fmt.Sscanf(line, "%q %q %x %q %q", &s.label, &s.before, &s.stored, &s.after, &s.want); err == nil {
			samples = append(samples, s)
		} else if line[0] != '#' {
			tb.Fatalf("%s: %v", line, err)
		}
	}
	return samples
}

func TestStoredSamplesStillOpen(t *testing.T) {
	for _, s := range storedSamples(t) {
		p := mustLookup(t, s.label)
		state, err := p.UnmarshalState(s.stored)
		if err != nil {
			t.Fatalf("%s %q: %v", s.label, s.before, err)
		}
		m := p.NewMachine()
		m.Restore(state)
		if got, _ := testkit.Drive(t, m, []byte(s.after), testkit.Uncut(), 64); string(got) != s.want || state.Offset() != int64(len(s.before)) {
			t.Errorf("%s %q: got %q from offset %d", s.label, s.before, got, state.Offset())
		}
	}
}

func TestDamagedStatesAreRefused(t *testing.T) {
	for _, s := range storedSamples(t) {
		p := mustLookup(t, s.label)
		refused := func(p *Profile, data []byte) {
			if _, err := p.UnmarshalState(data); err == nil {
				t.Fatalf("%v accepts %q", p, data)
			}
		}
		refused(p.With(strict), s.stored)
		refused(p.With(Options{Initial: format.OnlyASCII()}), s.stored)
		refused(mustLookup(t, "latin3"), s.stored)
		refused(p, append(slices.Clone(s.stored), 0))
		for i := range s.stored {
			refused(p, s.stored[:i])
			for bit := range 8 {
				flipped := slices.Clone(s.stored)
				flipped[i] ^= 1 << bit
				refused(p, flipped)
			}
		}
	}
	if stored.Checksum([]byte("state")) != crc32.ChecksumIEEE([]byte("state")) {
		t.Error("the checksum is not CRC-32")
	}
}

func TestJSONFailsAloud(t *testing.T) {
	state := mustLookup(t, "auto").NewMachine().State()
	_, marshalErr := json.Marshal(state)
	_, zeroErr := State{}.MarshalBinary()
	if unmarshalErr := json.Unmarshal([]byte("{}"), &state); marshalErr == nil || unmarshalErr == nil || zeroErr == nil {
		t.Errorf("got %v, %v and %v", marshalErr, unmarshalErr, zeroErr)
	}
}

// checkForgedState gives body a correct checksum. If the profile then accepts the state, decoding the input in from
// that state must give valid text and no error.
func checkForgedState(t *testing.T, p *Profile, body, in []byte) {
	state, err := p.UnmarshalState(sealed(body))
	if err != nil {
		return
	}
	m := p.NewMachine()
	m.Restore(throughStorage(t, p, state))
	if text, err := testkit.Drive(t, m, in, testkit.PiecesOf(3), 4096); err != nil || !utf8.Valid(text) && state.sent == 0 {
		t.Fatalf("%v: from %q, %q gives %q, %v", p, body, in, text, err)
	}
}

// sealed returns body followed by its checksum. It uses package crc32, so that it does not depend on the code under test.
func sealed(body []byte) []byte {
	return binary.BigEndian.AppendUint32(slices.Clone(body), crc32.ChecksumIEEE(body))
}

// checkStoredStateCost checks that no length inside a stored state can make UnmarshalState allocate much memory.
func checkStoredStateCost(t *testing.T, p *Profile, body []byte) {
	data := sealed(body)
	costtest.CheckAllocation(t, costtest.Bound{Fixed: 16 << 10, PerByte: 32}, string(data), func() { p.UnmarshalState(data) })
}

func TestForgedStates(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, s := range storedSamples(t) {
		for i := range 2000 {
			body := slices.Clone(s.stored[:len(s.stored)-4])
			for range 1 + random.IntN(2) {
				body[random.IntN(len(body))] = byte(random.IntN(1 << random.IntN(9)))
			}
			checkForgedState(t, mustLookup(t, s.label), body, []byte(s.after))
			if i%20 == 0 {
				checkStoredStateCost(t, mustLookup(t, s.label), body)
			}
		}
	}
}

// FuzzStoredState checks that a forged state is refused, or else decodes to valid text.
func FuzzStoredState(f *testing.F) {
	samples := storedSamples(f)
	for i, s := range samples {
		f.Add(uint8(i), s.stored[:len(s.stored)-4], []byte(s.after))
	}
	f.Fuzz(func(t *testing.T, sample uint8, body, in []byte) {
		p := mustLookup(t, samples[int(sample)%len(samples)].label)
		checkForgedState(t, p, body, in)
		checkStoredStateCost(t, p, body)
	})
}
