package console

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"example.com/iso2022/internal/cellwidth"
)

// StartProgress shows the progress line from a second after now, until stop is called. It shows nothing unless
// standard error is a terminal and out, the command's output, is not.
func (s *Stderr) StartProgress(out *os.File) (stop func()) {
	if isTerminal(out) || os.Getenv("TERM") == "dumb" || !isTerminal(os.Stderr) {
		return func() {}
	}
	info, err := out.Stat()
	isPiped := err == nil && info.Mode()&os.ModeNamedPipe != 0
	done := make(chan struct{})
	go s.refreshProgress(isPiped, done)
	return func() {
		close(done)
		s.SetInput("", nil)
	}
}

// refreshProgress draws the progress line at each tick, until done is closed. isPiped says that the output is a pipe.
func (s *Stderr) refreshProgress(isPiped bool, done <-chan struct{}) {
	const ticksBeforeFirst, tick = 4, 250 * time.Millisecond
	const mostToRead = 64 << 10 // No person reads more bytes than this in a tick.
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for ticks, last := 1, int64(0); ; ticks++ {
		select {
		case <-done:
			return
		case <-ticker.C:
		}
		decoded := s.decoded.Load()
		// A pager that has the terminal holds the run up, and must not be written over meanwhile.
		mayWaitForPager := isPiped && decoded == last
		s.mutex.Lock()
		s.eraseBeforeOutput = isPiped && decoded-last < mostToRead
		if ticks >= ticksBeforeFirst && !mayWaitForPager && !isInBackground() {
			s.drawProgress()
		}
		s.mutex.Unlock()
		last = decoded
	}
}

// SetInput makes the progress line show a file under the given name, or no file if input is nil.
func (s *Stderr) SetInput(name string, input *os.File) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.inputName, s.input = name, input
	s.decoded.Store(0)
	s.replaceProgress("")
}

// AddProgress counts n more bytes of the input as decoded.
func (s *Stderr) AddProgress(n int) { s.decoded.Add(int64(n)) }

// BeforeOutput must be called before each write of data to the output, so that the progress line never covers the
// output.
func (s *Stderr) BeforeOutput(data []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.eraseBeforeOutput {
		s.replaceProgress("")
	}
	s.outputIsMidLine = !bytes.HasSuffix(data, []byte("\n"))
}

// drawProgress draws the progress line. The caller holds the mutex.
func (s *Stderr) drawProgress() {
	if s.input == nil || (s.eraseBeforeOutput && s.outputIsMidLine) {
		return
	}
	if s.eraseBeforeOutput {
		time.Sleep(20 * time.Millisecond) // The next program gets this long to show what it was last given.
	}
	amount := inUnits(s.decoded.Load())
	switch info, err := s.input.Stat(); {
	case s.input == os.Stdin && isTerminal(os.Stdin):
		return // The user is typing the input.
	case err == nil && info.Mode().IsRegular() && info.Size() > 0:
		// The file's position counts the bytes before any decompression, as its size does.
		at, _ := s.input.Seek(0, io.SeekCurrent) // A regular file has a position.
		amount = fmt.Sprintf("%d%% of %s", min(100*at/info.Size(), 100), inUnits(info.Size()))
	}
	columns, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || columns == 0 {
		columns = 80
	}
	line := []rune(prefix + Printable(s.inputName) + ": " + amount)
	for columnsOf(string(line)) >= columns { // A line that wraps cannot be written over.
		line = line[1:]
	}
	s.replaceProgress(string(line))
}

// replaceProgress writes a line over the progress line. It uses only CR and spaces, which every console obeys. The
// caller holds the mutex.
func (s *Stderr) replaceProgress(line string) {
	if line != "" || s.lineWidth > 0 {
		fmt.Fprintf(os.Stderr, "\r%s\r%s", strings.Repeat(" ", s.lineWidth), line)
	}
	s.lineWidth = columnsOf(line)
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

func inUnits(size int64) string {
	if size < 1e6 {
		return fmt.Sprintf("%.1f kB", float64(size)/1e3)
	}
	return fmt.Sprintf("%.1f MB", float64(size)/1e6)
}

func columnsOf(text string) (columns int) {
	for _, r := range text {
		columns += cellwidth.Of(r)
	}
	return columns
}
