package controls

// Category is one of the six classes of controls in ISO 9036, clause 5.1.
type Category uint8

// These are the six categories.
const (
	// Other is the category of every control that is in none of the five below, such as NUL, BEL and DEL.
	Other Category = iota
	Transmission
	FormatEffector
	CodeExtension
	DeviceControl
	InformationSeparator
)

// Category returns the class of c. SPACE is a format effector as well as a graphic character (ISO 9036, clause
// 5.2). ISO 9036 has no C1 controls, so this package classes them itself: the two single shifts are CodeExtension,
// and the other C1 controls are Other.
func (c Code) Category() Category {
	switch c {
	case SOH, STX, ETX, EOT, ENQ, ACK, DLE, NAK, SYN, ETB:
		return Transmission
	case BS, HT, LF, VT, FF, CR, SP:
		return FormatEffector
	case SO, SI, ESC, SS2, SS3:
		return CodeExtension
	case DC1, DC2, DC3, DC4:
		return DeviceControl
	case IS4, IS3, IS2, IS1:
		return InformationSeparator
	}
	return Other
}

// String returns the name of the category in lower case, such as "format-effector".
func (c Category) String() string {
	switch c {
	case Transmission:
		return "transmission"
	case FormatEffector:
		return "format-effector"
	case CodeExtension:
		return "code-extension"
	case DeviceControl:
		return "device-control"
	case InformationSeparator:
		return "information-separator"
	}
	return "other"
}
