// Package console writes the messages and the progress line of iso2022cat to standard error, and prepares a
// terminal for control sequences.
package console

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
)

// prefix starts each warning and the progress line, to show which program of a pipeline wrote them.
const prefix = "iso2022cat: "

// Stderr writes to standard error: the messages, and a progress line that shows how far a long run has come. All
// writers must share one Stderr, because each message must first erase that line. The zero value is ready to use.
type Stderr struct {
	decoded atomic.Int64 // how many bytes of the current input have been decoded

	mutex     sync.Mutex
	inputName string
	input     *os.File // nil between files
	lineWidth int      // how many columns the progress line now has
	// eraseBeforeOutput says that the progress line must go before the next write of output, because the program
	// that reads the output may show that output on the same terminal.
	eraseBeforeOutput bool
	// outputIsMidLine says that the output so far does not end with LF. The program that reads the output may then
	// be showing a part of a line, such as a prompt.
	outputIsMidLine bool
}

// Warn writes a message after the command's name, with any controls escaped.
func (s *Stderr) Warn(message string) { s.Println(prefix + Printable(message)) }

// Println writes a line as it is, in place of the progress line.
func (s *Stderr) Println(line string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.replaceProgress("")
	fmt.Fprintln(os.Stderr, line)
}
