package iso2022

import "example.com/iso2022/iso2022/internal/syntax"

// Limits that keep memory flat on any input. Input past one is a fault with
// cause [LimitExceeded], reported as soon as it is seen.
const (
	// MaxIntermediates bounds the intermediate bytes of an escape sequence.
	// Registered sequences have at most three.
	MaxIntermediates = syntax.MaxIntermediates
	// MaxParameterBytes bounds what stands between CSI and its final byte.
	// Setting three 24-bit colours and every attribute at once takes under 100.
	MaxParameterBytes = syntax.MaxParameterBytes
	// MaxInterrupted bounds the part of a sequence that may come before a
	// control inside it, since that part is kept in the State.
	MaxInterrupted = 96
	// MaxMarks bounds the marks coded before one base, as Unicode's
	// stream-safe format does. Their UTF-8 must also fit in MaxInterrupted.
	MaxMarks = 30
	// MaxSegmentName bounds the encoding name in a Compound Text segment.
	MaxSegmentName = 64
	// MaxOverstrikeLine bounds the bytes, and the columns, of a line that
	// Options.Overstrike holds back.
	MaxOverstrikeLine = 1 << 17
)

// MaxLabel bounds the bytes of a label, and of the values of [DICOM] joined. A longer label
// is a [*LabelError]. Registered names have at most 45 bytes, and all of DICOM's terms together 300.
const MaxLabel = 512

// MaxPiece bounds the raw bytes of one text or string event. Longer runs and
// strings come as several events, which is no fault.
const MaxPiece = 4096

// Limits on macros, as in ARIB. A definition is the parameters of one control, so MaxParameterBytes bounds it.
const (
	// MaxMacroBytes bounds the bodies of all the macros that a stream has defined, since they are kept in the State.
	MaxMacroBytes = 2048
	// MaxMacroDepth bounds how deep macros may call macros.
	MaxMacroDepth = 4
	// MaxMacroRun bounds the bytes of all the bodies that one call in the input may run.
	// Each extra copy of a character that RPC makes in a body counts as one byte.
	MaxMacroRun = 1024
)
