package transducer

import "testing"

func TestAFullTransducerLearnsNoMoreAndKeepsWhatItKnows(t *testing.T) {
	var machine Transducer
	start := machine.NewState(0)
	machine.Teach(start, []byte("é"), []byte("e"), start) // The place between the two bytes of é takes one node.
	for id := 2; id < maxNodes; id++ {
		if machine.NewState(id) == nil {
			t.Fatalf("there is no room for node %d of %d", id+1, maxNodes)
		}
	}
	if machine.NewState(maxNodes) != nil {
		t.Errorf("there is room for more than %d nodes", maxNodes)
	}
	machine.Teach(start, []byte("語"), []byte("go"), start)
	dst := make([]byte, 32)
	if nDst, nSrc, end := start.Run(dst, []byte("é語")); string(dst[:nDst]) != "e" || nSrc != len("é") || end != start {
		t.Errorf("got %q from %d bytes", dst[:nDst], nSrc)
	}
}
