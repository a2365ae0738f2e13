package guess

import (
	"math/rand/v2"
	"testing"

	"example.com/iso2022/internal/costtest"
)

// checkCost checks that Rank stays within the bound of docs/limits.md. The bound stops growing at MaxSample.
func checkCost(t *testing.T, sample []byte) {
	costtest.CheckAllocation(t, costtest.Bound{Fixed: 1 << 20, PerByte: 4000}, string(sample[:min(len(sample), MaxSample)]), func() { Rank(sample) })
}

var costlySamples = []costtest.Pattern{
	{Name: "readable-by-all", Unit: "\xe0\xe1"}, {Name: "plain", Unit: "\x1b[m"}, {Name: "line-drawing", Start: "\xe9", Unit: "\x1b(0q"},
}

func TestCostsAreBounded(t *testing.T) {
	random := rand.New(rand.NewPCG(18, 6))
	for range 12 {
		unit := make([]byte, 1+random.IntN(6))
		for i := range unit {
			unit[i] = byte(random.Uint32())
		}
		checkCost(t, []byte(costtest.Pattern{Unit: string(unit)}.Of(1<<random.IntN(14))))
	}
	for _, pattern := range costlySamples {
		checkCost(t, []byte(pattern.Of(1<<20)))
	}
}

func BenchmarkWorst(b *testing.B) {
	for _, pattern := range costlySamples {
		pattern.Benchmark(b, MaxSample, func(sample string) int64 {
			Rank([]byte(sample))
			return 0
		})
	}
}
