package marc

import (
	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022"
)

// decoder reads the subfields of one coding.
type decoder struct {
	profile *iso2022.Profile
	machine *iso2022.Machine // reads each subfield that begins in the profile's start state
	latest  statefulDecoder  // the decoder that read the latest subfield, and so has the state at its end
}

// statefulDecoder is a decoder that can give its state, as a Machine and a resumed decoder both can.
type statefulDecoder interface {
	transform.Transformer
	State() iso2022.State
}

// decodeSubfield returns the text of one subfield, which is valid only until the next call. If resume is set,
// decoding starts in the state in which the previous subfield ended.
func (c *converter) decodeSubfield(d *decoder, coded []byte, resume bool) (text []byte, err error) {
	if resume {
		state := d.latest.State()
		resumed, err := d.profile.ResumeDecoder(state)
		if err != nil {
			return nil, err
		}
		d.latest = resumed.Transformer.(statefulDecoder)
		// A resumed decoder counts its offsets on from the state, and not from the start of this subfield.
		c.offset -= state.Offset()
	} else {
		d.latest = d.machine
	}
	c.decoded, _, err = transform.Append(d.latest, c.decoded[:0], coded)
	return c.decoded, err
}
