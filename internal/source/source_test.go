package source

import (
	"io"
	"testing"
)

type panickingReader struct{}

func (panickingReader) Read([]byte) (int, error) { panic(io.ErrClosedPipe) }

func TestAReadersPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if got := recover(); got != io.ErrClosedPipe {
			t.Errorf("recovered %v", got)
		}
	}()
	Decompress(New(panickingReader{}, Options{Cancel: &Cancel{Context: t.Context()}}))
}
