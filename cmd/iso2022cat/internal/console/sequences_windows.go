package console

import (
	"os"

	"golang.org/x/sys/windows"
)

// EnableSequences makes a console obey colours and the other control sequences, which Windows otherwise prints as
// text. restore gives the console its old mode again.
func EnableSequences(console *os.File) (restore func()) {
	handle := windows.Handle(console.Fd())
	var mode uint32
	const obeysSequences = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	// A console from before Windows 10 refuses the mode, and nothing more can be done for it.
	if windows.GetConsoleMode(handle, &mode) != nil || windows.SetConsoleMode(handle, mode|obeysSequences) != nil {
		return func() {}
	}
	return func() { _ = windows.SetConsoleMode(handle, mode) }
}
