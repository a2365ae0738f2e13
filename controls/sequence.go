package controls

import "bytes"

// MaxParamValue is the greatest value of a parameter. A greater number is read as this value, as xterm reads it.
const MaxParamValue = 65535

// Sequence holds the parts of a control sequence (ISO 6429, clause 5.4). Its slices point into the bytes that it
// was parsed from.
type Sequence struct {
	// Private is the marker '<', '=', '>' or '?' before the parameters, or 0 if there is no marker.
	Private       byte
	Params        Params
	Intermediates []byte // the bytes from column 2 between the parameters and the final byte
	Final         byte   // the last byte, such as CUP, which names the function together with the intermediates
}

// ParseSequence splits b, which must be exactly one control sequence, into its parts. The sequence may start with
// ESC [, with the byte CSI, or with U+009B in UTF-8. ParseSequence returns false for any other bytes. It also
// returns false if a private marker comes after the start of the parameters, since such parameters cannot be read
// as numbers.
func ParseSequence(b []byte) (Sequence, bool) {
	switch {
	case len(b) > 2 && Code(b[0]) == ESC && b[1] == '[',
		len(b) > 2 && b[0] == 0xC2 && Code(b[1]) == CSI:
		b = b[2:]
	case len(b) > 1 && Code(b[0]) == CSI:
		b = b[1:]
	default:
		return Sequence{}, false
	}
	var private byte
	if '<' <= b[0] && b[0] <= '?' {
		private, b = b[0], b[1:]
	}
	params := 0
	for params < len(b) && '0' <= b[params] && b[params] <= ';' {
		params++
	}
	final := params
	for final < len(b) && ' ' <= b[final] && b[final] <= '/' {
		final++
	}
	if final != len(b)-1 || b[final] < '@' || b[final] > '~' {
		return Sequence{}, false
	}
	return Sequence{private, b[:params], b[params:final], b[final]}, true
}

// IsSGR reports whether s is SELECT GRAPHIC RENDITION, which sets colours and styles such as bold.
func (s Sequence) IsSGR() bool {
	return s.Final == SGR && s.Private == 0 && len(s.Intermediates) == 0
}

// Params is the parameter string of a control sequence, such as "1;38:5:208". Its methods do not allocate.
type Params []byte

// Param is one parameter or sub-parameter of a control sequence.
type Param struct {
	// Value is the number, which is at most MaxParamValue, or -1 if the number was omitted.
	Value int
	// Sub reports that this is a sub-parameter: a colon joins it to the parameter before.
	Sub bool
}

// Or returns the value of p, or fallback if the value was omitted.
func (p Param) Or(fallback int) int {
	if p.Value < 0 {
		return fallback
	}
	return p.Value
}

// All yields each parameter and sub-parameter in order. Use it as in "for p := range params.All". An empty
// parameter string yields one omitted parameter.
func (p Params) All(yield func(Param) bool) {
	param := Param{Value: -1}
	for _, b := range p {
		if b != ';' && b != ':' {
			param.Value = min(max(param.Value, 0)*10+int(b-'0'), MaxParamValue)
			continue
		}
		if !yield(param) {
			return
		}
		param = Param{Value: -1, Sub: b == ':'}
	}
	yield(param)
}

// At returns the value of parameter i. It counts from 0, and does not count sub-parameters. It returns fallback if
// the parameter is omitted, or if the string has too few parameters.
func (p Params) At(i, fallback int) int {
	for ; i > 0; i-- {
		end := bytes.IndexByte(p, ';')
		if end < 0 {
			return fallback
		}
		p = p[end+1:]
	}
	for param := range p.All {
		return param.Or(fallback)
	}
	return fallback
}
