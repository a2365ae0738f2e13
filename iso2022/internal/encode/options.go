package encode

// Options say how an encoder works, above all with a character that it cannot write. With the zero value, the encoder
// stops and returns a [*Fault].
type Options struct {
	// OmitFaults leaves the character out, and goes on.
	OmitFaults bool
	// Transliterate first tries to write a near form of the character.
	Transliterate bool
	// OnFault, if not nil, is called for each fault that does not stop the encoder. The fault is valid only during
	// the call.
	OnFault func(*Fault)
	// PassControls passes on ESC, SO, SI and sequences, which are otherwise refused.
	PassControls bool
	// IsLive says that the text may come in small pieces for a long time. The encoder then takes the memory for
	// learning only if one piece is long.
	IsLive bool
	// Path is set only by the tests that compare the encoder's paths.
	Path Path
}

// Path says which of its paths an encoder takes. All paths write the same bytes.
type Path uint8

// These are the paths.
const (
	FastestPath  Path = iota // The encoder chooses, by the format and the length of the text.
	PlainPath                // The encoder takes no fast path.
	LearningPath             // The encoder learns from the first character on.
)
