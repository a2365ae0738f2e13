package iso2022

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// A field that fastPathsOf does not strike out costs its formats all their speed.
func TestBuiltInProfilesKeepTheirFastPaths(t *testing.T) {
	for _, p := range everyProfile(t) {
		if p.readReference != nil {
			continue // its hook must see every character
		}
		for _, o := range []Options{{}, strict, {OmitFaults: true, OnFault: func(*Error) {}, Controls: StripControls}} {
			if fast := p.With(o).fast; !fast.runs || !fast.text {
				t.Errorf("%v with %+v has only %+v", p, o, fast)
			}
		}
	}
}

func TestTheKernelPassesNoSequenceThatTouchesTheSets(t *testing.T) {
	for final := byte('@'); final <= '~'; final++ {
		src := append([]byte{syntax.ESC, '[', final}, strings.Repeat(" ", 200)...)
		if _, n := kernel.CopySequences(make([]byte, 256), src, true); (n == 0) != syntax.MayChangeSets(final) {
			t.Errorf("%c: it reads %d bytes", final, n)
		}
	}
}
