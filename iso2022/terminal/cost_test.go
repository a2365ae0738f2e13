package terminal

import (
	"context"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/iso2022/internal/costtest"
)

// logCost is one way to read a log. It returns the number of bytes that it wrote.
type logCost func(log string, o Options) int64

func writtenBy(write func(*Recording, io.Writer) error) logCost {
	return func(log string, o Options) (size int64) {
		r, err := Open(strings.NewReader(log), o)
		if err != nil {
			return 0
		}
		defer r.Close()
		write(r, writerFunc(func(p []byte) (int, error) {
			size += int64(len(p))
			return len(p), nil
		}))
		return size
	}
}

var (
	transcriptSize = writtenBy((*Recording).WriteTranscript)
	screenSize     = writtenBy(func(r *Recording, w io.Writer) error { return r.WriteScreen(w, -1) })
	replaySize     = writtenBy(func(r *Recording, w io.Writer) error {
		return Player{IdleLimit: 1}.Play(context.Background(), w, r)
	})
)

func drawnSize(log string, o Options) int64 {
	s := NewScreen(o)
	io.WriteString(s, log)
	size, _ := s.WriteTo(io.Discard)
	return size
}

// checkCost checks each way to read a log against the bounds that docs/limits.md states.
// Options.MaxOutput keeps the test short, and is itself a bound to be checked.
func checkCost(t *testing.T, log string, o Options) {
	const mostOutput = 1 << 20
	size := o.Size.or(Size{MaxCols, MaxRows})
	screenful := int64(size.Rows * (size.Cols + 1))
	o.MaxOutput = mostOutput
	magics := []string{"\x1f\x8b", "BZh", "\x28\xb5", "\x50\x2a", "\xfd7z"}
	if slices.ContainsFunc(magics, func(magic string) bool { return strings.HasPrefix(log, magic) }) {
		return // The bounds count the bytes after decompression.
	}
	for name, way := range map[string]struct {
		run    logCost
		output costtest.Bound
	}{
		"transcript": {transcriptSize, costtest.Bound{Fixed: screenful, PerByte: screenful + 8}},
		"screen":     {screenSize, costtest.Bound{Fixed: 4 * screenful, PerByte: 4}},
		"Screen":     {drawnSize, costtest.Bound{Fixed: 4 * screenful, PerByte: 4}},
		"replay":     {replaySize, costtest.Bound{Fixed: 1000, PerByte: 700}},
	} {
		var written int64
		costtest.CheckAllocation(t, costtest.Bound{Fixed: 64 << 20, PerByte: 2000}, log, func() { written = way.run(log, o) })
		if written > way.output.For(len(log)) && !o.HTML || written > mostOutput && name != "replay" {
			t.Fatalf("the %s of %.99q has %d bytes", name, log, written)
		}
	}
}

const largest = "^500;499Hx^499Cx^499Cx"

var costlyLogs = []costtest.Pattern{
	{Name: "alignments", Start: largest, Unit: "\x1b#8"},
	{Name: "repeats", Start: largest, Unit: "x^65535b"},
	{Name: "inserted-repeats", Start: largest + "\x1b#8^4h", Unit: "^Hx^65535b"},
	{Name: "coloured-erases", Start: largest + "^44m", Unit: "^2J"},
	{Name: "mode-lists", Start: largest + "^44m", Unit: "^?" + strings.Repeat("3;", 20) + "h"},
	{Name: "column-shifts", Start: largest + "\x1b#8^44m", Unit: "^ A"},
	{Name: "kept-screens", Start: largest + "^?47h\x1b#8", Unit: "^?47l^?47h"},
	{Name: "rewraps", Start: largest + "^H$ " + "x^60000b", Unit: "^?2004h^Ax^Bxx"},
	{Name: "links", Start: "\x1b]8;;http://" + strings.Repeat(`"`, 2000) + "\a", Unit: "x\n"},
	{Name: "resizes", Start: castOf(), Unit: `[0,"r","1000x500"][0,"o","\u001b[44m\u001b[2J"][0,"r","1x1"]`},
}

func TestCostsAreBounded(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 7))
	words := strings.Split(spelt("x|日|\u0301| |\r|\n|\t|\x1b#8|\x1bc|\x1bH|^999b|^999C|^9;9H|^H|^2J|^44m|^4h|^9S|^9L|^ A|^?47h|^?47l|^?2004h|$ |\x1b]8;;http://a\a"), "|")
	word := func() string { return words[random.IntN(len(words))] }
	for i := range 200 {
		log := costtest.Pattern{Start: word() + word(), Unit: word() + word() + word()}
		o := Options{Size: Size{1 + random.IntN(40), 1 + random.IntN(9)}, KeepAlternate: i%2 == 0, HTML: i%5 == 0}
		if i%20 == 0 {
			o.Size = Size{}
		}
		checkCost(t, log.Of(300), o)
	}
	for _, log := range costlyLogs {
		log.Start, log.Unit = spelt(log.Start), spelt(log.Unit)
		if !testing.Short() {
			checkCost(t, log.Of(20*min(len(log.Unit), 60)), Options{HTML: true, KeepAlternate: true})
		}
	}
}

func BenchmarkWorst(b *testing.B) {
	for _, log := range costlyLogs {
		log.Start, log.Unit = spelt(log.Start), spelt(log.Unit)
		log.Benchmark(b, 300, func(in string) int64 { return transcriptSize(in, Options{HTML: true, KeepAlternate: true}) })
	}
	costtest.Pattern{Name: "replayed-repeats", Start: "\x1b-A\x1b(c", Unit: "!\x9b999b"}.Benchmark(b, 30000, func(in string) int64 { return replaySize(in, Options{}) })
}
