package mimeheader

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/iso2022/internal/costtest"
	"example.com/iso2022/iso2022"
)

// checkCost checks that Decode and Encode stay within the bounds of docs/limits.md.
func checkCost(t *testing.T, header string) {
	var text string
	costtest.CheckAllocation(t, costtest.Bound{Fixed: 64 << 10, PerByte: 300}, header, func() { text, _ = Decode(header) })
	if len(text) > 4*len(header) {
		t.Fatalf("%.99q gives %d bytes", header, len(text))
	}
	for _, label := range []string{"UTF-8", "ISO-2022-JP-2"} {
		p, words := lookup(t, label).With(iso2022.Options{OmitFaults: true}), ""
		costtest.CheckAllocation(t, costtest.Bound{Fixed: 64 << 10, PerByte: 1000}, header, func() { words, _ = Encode(p, header) })
		if len(words) > 32+16*len(header) {
			t.Fatalf("%.99q is written in %d bytes of %s", header, len(words), label)
		}
	}
}

var costlyHeaders = []costtest.Pattern{
	{Name: "unknown-charsets", Unit: "=?nonesuch?q??="},
	{Name: "long-charsets", Unit: "=?" + strings.Repeat("x-", 39) + "?q??="},
	{Name: "changing-charsets", Unit: "=?l2?q?\xff?==?l3?q?\xa5?="},
	{Name: "openers", Unit: "=?"},
	{Name: "faults", Start: "=?utf-8?q?a?= ", Unit: "\xff"},
	{Name: "arib", Unit: "=?arib?q?\x95@!\x98\x7f\xa2\x98\x7f\xa2\x95O\x1b+ p\x1bo" + strings.Repeat("!", 99) + "?="},
}

func TestCostsAreBounded(t *testing.T) {
	parts := []string{"=?", "?=", "?q?", "?B?", "utf-8", "arib", "x-", "iso-2022-jp", "=1B", "\xff", " ", "QUJD", "\\¥", "😀", "\u0301"}
	random := rand.New(rand.NewPCG(18, 4))
	for range 150 {
		unit := ""
		for range 1 + random.IntN(9) {
			unit += parts[random.IntN(len(parts))]
		}
		checkCost(t, costtest.Pattern{Unit: unit}.Of(1000))
		checkStructure(t, costtest.Pattern{Unit: unit + []string{";name*=", `"`, "(", "@x,"}[random.IntN(4)]}.Of(1000))
	}
	for _, pattern := range costlyHeaders {
		checkCost(t, pattern.Of(4000))
	}
}

func TestOnlyTheFirstUnknownCharsetGetsASuggestion(t *testing.T) {
	const words = 1000
	var err error
	header := strings.Repeat("=?latn1?q?a?=", words) + "=?latin1?q?=E9?="
	allocs := testing.AllocsPerRun(1, func() { _, err = Decode(header) })
	if label, ok := errors.AsType[*iso2022.LabelError](err); !ok || label.Nearest != "LATIN1" || allocs > 1.5*words {
		t.Errorf("got %v, with %v allocations", err, allocs)
	}
}

func BenchmarkWorst(b *testing.B) {
	for _, pattern := range costlyHeaders {
		pattern.Benchmark(b, 100<<10, func(header string) int64 {
			text, _ := Decode(header)
			return int64(len(text))
		})
	}
	p, _ := iso2022.Lookup("ISO-2022-JP")
	costtest.Pattern{Name: "encode-omitted", Unit: "😀"}.Benchmark(b, 10<<10, func(text string) int64 {
		words, _ := Encode(p.With(iso2022.Options{OmitFaults: true}), text)
		return int64(len(words))
	})
}
