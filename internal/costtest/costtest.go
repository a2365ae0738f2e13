// Package costtest helps tests and benchmarks to check the costs that docs/limits.md states.
package costtest

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// Allocated returns the bytes that the process allocates while work runs.
// A test that calls it must not run in parallel with others.
func Allocated(work func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

// Bound is a limit in bytes: a fixed part, and a part for each byte of the input.
type Bound struct{ Fixed, PerByte int64 }

// For returns the bound for an input of the given size.
func (b Bound) For(size int) int64 { return b.Fixed + b.PerByte*int64(size) }

// CheckAllocation fails the test if work allocates more than the bound for input. If the first run
// is over the bound, work runs again, since tables are built once in a process, on first use.
func CheckAllocation(tb testing.TB, bound Bound, input string, work func()) {
	tb.Helper()
	most := bound.For(len(input))
	if Allocated(work) <= most {
		return
	}
	if allocated := Allocated(work); allocated > most {
		tb.Fatalf("%d bytes of input allocate %d, and the bound is %d: %.200q", len(input), allocated, most, input)
	}
}

// Pattern describes a costly input that can have any size. The input is Start, followed by many copies of Unit.
type Pattern struct{ Name, Start, Unit string }

// Of returns the input that has about size bytes after Start, and at least one Unit.
func (p Pattern) Of(size int) string {
	return p.Start + strings.Repeat(p.Unit, max(size/len(p.Unit), 1))
}

// Benchmark times work on the pattern at the given size and at ten times that size. The two speeds are
// alike if the cost is linear. work returns the size of its output, which is reported for each byte of input.
func (p Pattern) Benchmark(b *testing.B, size int, work func(input string) (output int64)) {
	for _, times := range []int{1, 10} {
		b.Run(fmt.Sprintf("%s/%dx", p.Name, times), func(b *testing.B) {
			input := p.Of(size * times)
			b.SetBytes(int64(len(input)))
			b.ReportAllocs()
			var output int64
			for b.Loop() {
				output = work(input)
			}
			b.ReportMetric(float64(output)/float64(len(input)), "out/in")
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(len(input)), "ns/byte")
		})
	}
}
