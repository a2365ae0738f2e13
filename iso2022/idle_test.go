package iso2022

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

const (
	connections  = 10000
	shortMessage = "Re: \x1b$B2q5D$N;qNA$K$D$$$F$N3NG'\x1b(B (2/3)\r\n"
)

// heldBy calls connect a number of times, and returns the average number of bytes of memory that each result keeps alive.
func heldBy[T Machine | Reader | Writer](connections int, connect func() *T) float64 {
	connect() // The first call builds the shared tables, which must not be counted.
	all := make([]*T, connections)
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	for i := range all {
		all[i] = connect()
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(all)
	return (float64(after.HeapAlloc) - float64(before.HeapAlloc)) / float64(connections)
}

// idleMachine returns a machine that has read one short message, as that of an idle connection has.
func idleMachine(p *Profile) *Machine {
	m := p.NewMachine()
	for src := []byte(shortMessage); len(src) > 0; {
		_, n, _ := m.Next(src, true)
		src = src[n:]
	}
	return m
}

// idleReader returns a Reader with a buffer of the given size that has read one short message.
func idleReader(p *Profile, size int) *Reader {
	r := p.NewReaderSize(strings.NewReader(shortMessage), size)
	for range r.All() {
	}
	return r
}

func TestAnIdleMachineIsSmall(t *testing.T) {
	p := mustLookup(t, "ISO-2022-JP")
	if held := heldBy(connections, func() *Machine { return idleMachine(p) }); held >= 1000 {
		t.Errorf("a machine holds %.0f bytes", held)
	}
}

func TestASmallReaderGrowsForALongEvent(t *testing.T) {
	in := "\x1b[" + strings.Repeat("1;", 200) + "m"
	if ev, err := mustLookup(t, "auto").NewReaderSize(strings.NewReader(in), 0).Next(); err != nil || string(ev.Raw) != in {
		t.Errorf("got %+v, %v", ev, err)
	}
}

func BenchmarkIdleConnections(b *testing.B) {
	p := mustLookup(b, "ISO-2022-JP")
	run := func(name string, measure func() float64) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(measure(), "B/connection")
			}
		})
	}
	run("machine", func() float64 { return heldBy(connections, func() *Machine { return idleMachine(p) }) })
	for _, size := range []int{128, MaxPiece} {
		run(fmt.Sprint("reader-", size), func() float64 { return heldBy(connections, func() *Reader { return idleReader(p, size) }) })
	}
}
