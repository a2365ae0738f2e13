package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/internal/cellwidth"
)

// progress is the line on standard error that shows how far a long run has come. There is one for the process,
// because every message must first clear it.
var progress progressLine

type progressLine struct {
	read atomic.Int64 // how many bytes of the current file have been decoded

	mutex sync.Mutex
	name  string
	file  *os.File // the current file, or nil between files
	shown int      // the number of columns that the line now has
	// givesWay says that the line must go before the next write of output, because the program that reads the output
	// may show it on the same terminal.
	givesWay bool
	// isInLine says that the output so far does not end with LF. That program may then show a part of a line, such as a prompt.
	isInLine bool
}

// start shows the line from a second after now, if the settings and the terminals allow that. stop takes it away.
func (p *progressLine) start(s *flags.Settings, out *output) (stop func()) {
	if s.Silent || s.Mode == flags.ModeReplay || out.isTerminal || os.Getenv("TERM") == "dumb" || !term.IsTerminal(int(os.Stderr.Fd())) {
		return func() {}
	}
	info, err := out.file.Stat()
	isPiped := err == nil && info.Mode()&os.ModeNamedPipe != 0
	done := make(chan struct{})
	go func() {
		const ticksBeforeFirst, tick = 4, 250 * time.Millisecond
		ticker := time.NewTicker(tick)
		defer ticker.Stop()
		for ticks, last := 1, int64(0); ; ticks++ {
			select {
			case <-done:
				return
			case <-ticker.C:
			}
			// A pager that has the terminal holds the run up, and must not be written over meanwhile.
			read := p.read.Load()
			const mostToRead = 64 << 10 // No person reads more than this in a tick.
			p.mutex.Lock()
			p.givesWay = isPiped && read-last < mostToRead
			if ticks >= ticksBeforeFirst && (read != last || !isPiped) && !isInBackground() {
				p.show()
			}
			p.mutex.Unlock()
			last = read
		}
	}()
	return func() {
		close(done)
		p.follow("", nil)
	}
}

// follow makes the line show a file, or no file if file is nil.
func (p *progressLine) follow(name string, file *os.File) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.name, p.file = name, file
	p.read.Store(0)
	p.replace("")
}

// show draws the line. The caller holds the mutex.
func (p *progressLine) show() {
	if p.file == nil || p.givesWay && p.isInLine {
		return
	}
	if p.givesWay {
		time.Sleep(20 * time.Millisecond) // The next program gets this long to show what it was last given.
	}
	amount := inUnits(p.read.Load())
	switch info, err := p.file.Stat(); {
	case p.file == os.Stdin && term.IsTerminal(int(os.Stdin.Fd())):
		return // The user is typing the input.
	case err == nil && info.Mode().IsRegular() && info.Size() > 0:
		// The file's position counts the bytes before any decompression, as its size does.
		at, _ := p.file.Seek(0, io.SeekCurrent) // A regular file has a position.
		amount = fmt.Sprintf("%d%% of %s", min(100*at/info.Size(), 100), inUnits(info.Size()))
	}
	columns, _, err := term.GetSize(int(os.Stderr.Fd()))
	if err != nil || columns == 0 {
		columns = 80
	}
	line := []rune("iso2022cat: " + printable(p.name) + ": " + amount)
	for columnsOf(string(line)) >= columns { // A line that wraps cannot be written over.
		line = line[1:]
	}
	p.replace(string(line))
}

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

// replace writes a line over the one that is shown. It uses only CR and spaces, which every console obeys.
func (p *progressLine) replace(line string) {
	if line != "" || p.shown > 0 {
		fmt.Fprintf(os.Stderr, "\r%s\r%s", strings.Repeat(" ", p.shown), line)
	}
	p.shown = columnsOf(line)
}

// println writes a message to standard error, in place of the line.
func (p *progressLine) println(message string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.replace("")
	fmt.Fprintln(os.Stderr, message)
}

// afterProgress is a writer that first takes the progress line away, if the line gives way to output.
type afterProgress struct{ io.Writer }

func (w afterProgress) Write(data []byte) (int, error) {
	progress.mutex.Lock()
	if progress.givesWay {
		progress.replace("")
	}
	progress.isInLine = !bytes.HasSuffix(data, []byte("\n"))
	progress.mutex.Unlock()
	return w.Writer.Write(data)
}
