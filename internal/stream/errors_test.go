package stream

import (
	"errors"
	"fmt"
	"testing"
)

func TestMoreSerious(t *testing.T) {
	read, write := errors.New("read"), errors.New("write")
	cut := fmt.Errorf("%w: in a frame", ErrCutShort)
	for _, c := range []struct{ first, second, want error }{
		{nil, nil, nil},
		{nil, write, write},
		{read, nil, read},
		{read, write, read},
		{cut, nil, cut},
		{cut, write, write},
	} {
		if got := MoreSerious(c.first, c.second); got != c.want {
			t.Errorf("MoreSerious(%v, %v) = %v, want %v", c.first, c.second, got, c.want)
		}
	}
}
