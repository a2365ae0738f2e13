package marc

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/iso2022/internal/costtest"
)

type countingWriter int64

func (c *countingWriter) Write(p []byte) (int, error) {
	*c += countingWriter(len(p))
	return len(p), nil
}

func convertedSize(in string, o Options) int64 {
	var size countingWriter
	o.OnProblem = func(*RecordError) {}
	Convert(&size, strings.NewReader(in), o)
	return int64(size)
}

var toLossless = Options{To: profile("MARC-8-lossless")}

// checkCost checks that Convert stays within the bounds of docs/limits.md.
func checkCost(t *testing.T, in string) {
	for _, o := range []Options{{NFC: true}, toLossless, fromUNIMARC, from("GBK"), from("UTF-8")} {
		var size int64
		costtest.CheckAllocation(t, costtest.Bound{Fixed: 9 << 20, PerByte: 1000}, in, func() { size = convertedSize(in, o) })
		if size > 16*int64(len(in)) {
			t.Fatalf("%.99q gives %d bytes", in, size)
		}
	}
}

// countdown returns a damaged record of digits, in which every five digits give the length of the rest.
func countdown(length int) string {
	record := []byte("x")
	for left := length + 1; left > 1; left -= 5 {
		record = fmt.Appendf(record, "%05d", left)
	}
	return string(record) + "\x1d"
}

var costlyFiles = []struct {
	costtest.Pattern
	options Options
}{
	{costtest.Pattern{Name: "terminators", Unit: "\x1d"}, Options{}},
	{costtest.Pattern{Name: "digits", Unit: "0"}, Options{}},
	{costtest.Pattern{Name: "lengths", Unit: countdown(20000)}, Options{}},
	{costtest.Pattern{Name: "faults", Unit: build(' ', "500  $a"+strings.Repeat("\xff", 3000))}, Options{}},
	{costtest.Pattern{Name: "shifted-subfields", Unit: unimarc("0103", "\x0e"+strings.Repeat("$aA", 1000))}, fromUNIMARC},
	{costtest.Pattern{Name: "escapes", Unit: build(' ', "500  $a"+strings.Repeat("\x1b(A", 1000))}, Options{}},
	{costtest.Pattern{Name: "references", Unit: build('a', "500  $a"+strings.Repeat("&#", 1000))}, toLossless},
}

func TestCostsAreBounded(t *testing.T) {
	parts := []string{"$a", "\xff", "\xe2", "\x1b(N", "\x0e", "&#", "’", "é", "a", "\x1d"}
	random := rand.New(rand.NewPCG(18, 5))
	for i := range 30 {
		field := strings.Repeat(parts[random.IntN(len(parts))]+parts[random.IntN(len(parts))], 1+random.IntN(500))
		record := []string{build(' ', "500  $a"+field), build('a', "500  $a"+field), unimarc("0103", field)}[i%3]
		checkCost(t, costtest.Pattern{Unit: record}.Of(20000))
	}
	for _, file := range costlyFiles {
		checkCost(t, file.Of(50000))
	}
}

func BenchmarkWorst(b *testing.B) {
	for _, file := range costlyFiles {
		file.Benchmark(b, 200<<10, func(in string) int64 { return convertedSize(in, file.options) })
	}
}
