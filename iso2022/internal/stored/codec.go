// Package stored writes and reads the parts of a stored state. docs/state.md describes the format.
package stored

import (
	"encoding/binary"
	"math"
)

// Codec either writes values or reads them. Number, Flags and Text take pointers, and either write the values or
// fill them in. So one list of fields serves both directions, and the two cannot disagree.
type Codec struct {
	data    []byte // what has been written so far, or what is left to read
	reads   bool
	problem string // the first reason why data cannot be read
}

// NewWriter returns a Codec that appends to start.
func NewWriter(start []byte) *Codec { return &Codec{data: start} }

// NewReader returns a Codec that reads data.
func NewReader(data []byte) *Codec { return &Codec{data: data, reads: true} }

// Reads reports whether c reads values. Otherwise c writes them.
func (c *Codec) Reads() bool { return c.reads }

// Bytes returns what c has written, or what c has not yet read.
func (c *Codec) Bytes() []byte { return c.data }

// Problem returns the first reason why the data cannot be read, or "".
func (c *Codec) Problem() string { return c.problem }

// Require records a problem unless ok is true. After a problem, c reads nothing more.
func (c *Codec) Require(ok bool, problem string) {
	if !ok && c.problem == "" {
		c.problem, c.data = problem, nil
	}
}

// Number writes or reads a number that is not negative. When reading, it refuses a number that is greater than most.
func Number[T ~uint8 | ~uint16 | ~int | ~int64](c *Codec, value *T, most T) {
	if !c.reads {
		c.data = binary.AppendUvarint(c.data, uint64(*value))
		return
	}
	read, n := binary.Uvarint(c.data)
	c.Require(n > 0 && read <= uint64(most), "a number is out of range")
	if c.problem == "" {
		*value, c.data = T(read), c.data[n:]
	}
}

// Flags writes or reads up to eight flags as one number, with the first flag in the lowest bit.
func (c *Codec) Flags(flags ...*bool) {
	var bits uint8
	for i, flag := range flags {
		if *flag {
			bits |= 1 << i
		}
	}
	Number(c, &bits, 1<<len(flags)-1)
	for i, flag := range flags {
		*flag = bits>>i&1 != 0
	}
}

// Text writes or reads a string as its length and its bytes.
func (c *Codec) Text(text *string) {
	n := len(*text)
	Number(c, &n, math.MaxInt32)
	if !c.reads {
		c.data = append(c.data, *text...)
		return
	}
	c.Require(n <= len(c.data), "a string is cut short")
	if c.problem == "" {
		*text, c.data = string(c.data[:n]), c.data[n:]
	}
}

// Checksum returns the CRC-32 of data. Package crc32 is not used, because it
// would build its table at the start of every program that imports the library.
func Checksum(data []byte) uint32 {
	sum := ^uint32(0)
	for _, b := range data {
		sum ^= uint32(b)
		for range 8 {
			sum = sum>>1 ^ 0xEDB88320&-(sum&1) // This is the IEEE polynomial, with its bits reversed.
		}
	}
	return ^sum
}
