package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// mostGarbage is how many bytes the heap may grow past its live data. By default Go lets the heap grow to twice
// the live data. The large window of zstd or xz is live data, so the modes that make garbage would take twice the
// memory of that window.
const mostGarbage = 8 << 20

// limitGarbage adjusts the garbage collector after each collection, to keep the garbage within mostGarbage. It
// does nothing if the user has chosen a setting with GOGC.
func limitGarbage() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The next collection frees this new object, and so runs the function. The object holds a pointer because the
	// runtime may put small objects without pointers into one shared allocation.
	runtime.AddCleanup(new(struct{ _ *byte }), func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		if size := live[0].Value.Uint64(); size > mostGarbage {
			debug.SetGCPercent(int(max(100*mostGarbage/size, 1)))
		} else {
			debug.SetGCPercent(100)
		}
		// The window that zstd has outgrown would otherwise stay in memory beside the new one.
		free := []metrics.Sample{{Name: "/memory/classes/heap/free:bytes"}}
		metrics.Read(free)
		if free[0].Value.Uint64() > 2*mostGarbage {
			debug.FreeOSMemory()
		}
		limitGarbage()
	}, struct{}{})
}
