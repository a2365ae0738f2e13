package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// mostGarbage is how far the heap may grow past its live data. Go's default is to let the heap double,
// which would double the window of zstd or xz in the modes that make garbage.
const mostGarbage = 12 << 20

// limitGarbage sets the collector's pace anew after each collection.
// A user who sets GOGC has chosen a pace, which then stands.
func limitGarbage() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The marker has a pointer so that it gets an allocation of its own, which the next collection frees.
	runtime.AddCleanup(new(struct{ _ *byte }), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		if size := live[0].Value.Uint64(); size > mostGarbage {
			debug.SetGCPercent(int(max(100*mostGarbage/size, 1)))
		} else {
			debug.SetGCPercent(100)
		}
		limitGarbage()
	}, struct{}{})
}
