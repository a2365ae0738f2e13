package iso2022

import "example.com/iso2022/iso2022/internal/syntax"

// These limits keep the decoder's memory small on any input. Input that goes past a limit is a fault with the cause
// [LimitExceeded], which is reported as soon as the decoder sees it.
const (
	// MaxIntermediates bounds the intermediate bytes of an escape sequence.
	// Registered sequences have at most three.
	MaxIntermediates = syntax.MaxIntermediates
	// MaxParameterBytes bounds the bytes between CSI and the final byte of a control sequence. A sequence that sets
	// three 24-bit colours and every attribute at once has fewer than 100.
	MaxParameterBytes = syntax.MaxParameterBytes
	// MaxInterrupted bounds the bytes of a sequence that may come before a control inside the sequence, because the
	// State has to keep those bytes.
	MaxInterrupted = 96
	// MaxMarks bounds the marks that are coded before one base character. Unicode's stream-safe format has the same
	// bound. The UTF-8 of the marks must also fit in MaxInterrupted bytes.
	MaxMarks = 30
	// MaxSegmentName bounds the bytes of the encoding's name in an extended segment of Compound Text.
	MaxSegmentName = 64
	// MaxOverstrikeLine bounds both the bytes and the columns of a line that Options.Overstrike holds back.
	MaxOverstrikeLine = 1 << 17
)

// MaxLabel bounds the bytes of a label, and the bytes of all the values that are given to [DICOM] together. A
// longer label gives a [*LabelError]. Registered names have at most 45 bytes, and all of DICOM's terms
// together have about 300.
const MaxLabel = 512

// MaxPiece bounds the length of Event.Raw in a text event or a string event. A longer run of text or a longer
// control string comes as several events, and is not a fault.
const MaxPiece = 4096

// These limits apply to ARIB's macros. The definition of a macro is the parameters of one control, so
// MaxParameterBytes bounds each definition.
const (
	// MaxMacroBytes bounds the total size of the macros that a stream has defined, because the State has to keep them.
	MaxMacroBytes = 2048
	// MaxMacroDepth bounds how many macros may be running at once, when macros call other macros.
	MaxMacroDepth = 4
	// MaxMacroRun bounds the total bytes of the macro bodies that one call in the input may run. If a body repeats
	// a character with the control RPC, each extra copy counts as one byte.
	MaxMacroRun = 1024
)
