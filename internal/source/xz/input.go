package xz

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
)

// countingReader counts the bytes that it reads, because the format pads its parts and records their lengths.
type countingReader struct {
	*bufio.Reader
	count uint64
	sum   uint32 // the CRC-32 of what take has returned since sum was cleared
}

func (in *countingReader) Read(p []byte) (int, error) {
	n, err := in.Reader.Read(p)
	in.count += uint64(n)
	return n, err
}

// take returns the next n bytes. They are borrowed: the next read overwrites them.
func (in *countingReader) take(n int) ([]byte, error) {
	b, err := in.Peek(n)
	if err != nil {
		return nil, unexpected(err)
	}
	in.count, in.sum = in.count+uint64(n), crc32.Update(in.sum, crc32.IEEETable, b)
	_, err = in.Discard(n)
	return b, err
}

// ReadByte takes one byte. It lets binary.ReadUvarint read from in.
func (in *countingReader) ReadByte() (byte, error) {
	b, err := in.take(1)
	if err != nil {
		return 0, err
	}
	return b[0], nil
}

// expect takes bytes that must equal want.
func (in *countingReader) expect(want []byte) error {
	got, err := in.take(len(want))
	if err == nil && !bytes.Equal(got, want) {
		return errDamaged
	}
	return err
}

// expectPadding takes the zeros that lead to a multiple of four bytes.
func (in *countingReader) expectPadding() error {
	var zeros [3]byte
	return in.expect(zeros[:-in.count%4])
}

// expectSum takes four bytes that must equal in.sum.
func (in *countingReader) expectSum() error {
	var sum [4]byte
	binary.LittleEndian.PutUint32(sum[:], in.sum)
	return in.expect(sum[:])
}

// unexpected turns io.EOF into io.ErrUnexpectedEOF, for a place where the input must not end.
func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}
