package guess

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/iso2022/internal/costtest"
)

// checkCost checks that Rank stays within the bound of docs/limits.md.
func checkCost(t *testing.T, sample []byte) {
	costtest.CheckAllocation(t, costtest.Bound{Fixed: 1 << 20, PerByte: 4000}, string(sample), func() { Rank(sample) })
}

var costlySamples = []costtest.Pattern{
	{Name: "readable-by-all", Unit: "\xe0\xe1"},
	{Name: "plain", Unit: "\x1b[m"},
	{Name: "titles", Unit: "\x1b]0;\a"},
	{Name: "line-drawing", Start: "\xe9", Unit: "\x1b(0q"},
	{Name: "late-faults", Start: strings.Repeat("\xbf\xc0\xb4\xc3\xc0\xba ", MaxSample/6), Unit: "\xff"},
	{Name: "late-bytes", Start: strings.Repeat("caf\xe9 ", MaxSample/4), Unit: everyHighByte()},
}

func everyHighByte() string {
	var words []byte
	for b := 0x80; b <= 0xFF; b++ {
		words = append(words, 'a', byte(b), ' ')
	}
	return string(words)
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
	size := 1 << 20
	if testing.Short() {
		size = 4 * MaxSample
	}
	for _, pattern := range costlySamples {
		checkCost(t, []byte(pattern.Of(size)))
	}
}

func BenchmarkWorst(b *testing.B) {
	for _, pattern := range costlySamples {
		pattern.Benchmark(b, 2*MaxSample, func(sample string) int64 {
			Rank([]byte(sample))
			return 0
		})
	}
}
