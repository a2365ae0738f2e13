package iso2022

import "testing"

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
