package guess

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/internal/source"
)

// input is a source that remembers its offset and its latest bytes.
type input struct {
	*source.Source
	offset int64
	// recent has the last Context bytes that were taken. They show the start of a word, and the language.
	recent []byte
}

// take consumes and returns n of the bytes that are read ahead.
func (in *input) take(n int) []byte {
	ahead, _ := in.Peek(0) // The caller has seen any error.
	taken := ahead[:n]
	in.Discard(n)
	in.offset += int64(n)
	added := taken[max(n-Context, 0):]
	kept := in.recent[max(len(in.recent)+len(added)-Context, 0):]
	in.recent = append(append(in.recent[:0], kept...), added...)
	return taken
}

// lookAhead returns the next n bytes without consuming them, or fewer if the input ends or pauses first. The error is
// the one that ends the input straight after the result, if that is known.
func (in *input) lookAhead(n int) ([]byte, error) {
	ahead, err := in.LookAhead(n)
	if len(ahead) >= n {
		return ahead[:n:n], nil
	}
	return ahead, err
}

// plainLength returns how many of the bytes that are ready are plain ASCII. It waits only if no byte is ready, or to
// see what an ESC starts.
func (in *input) plainLength() int {
	ahead, _ := in.Fill() // The caller will meet any error again.
	if len(ahead) > 0 && ahead[0] == byte(controls.ESC) {
		ahead, _ = in.LookAhead(len(toASCII))
	}
	if n := Start(ahead); n >= 0 {
		return n
	}
	return len(ahead)
}
