//go:build unix

package relay

import (
	"os"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// userTerminal is the real terminal, as far as the input and the output lead to one.
type userTerminal struct {
	in, out   *os.File
	modes     *unix.Termios // the modes at the start, or nil if the input is no terminal
	hasScreen bool          // whether the output is a terminal
}

func findUserTerminal(in, out *os.File) *userTerminal {
	u := &userTerminal{in: in, out: out, hasScreen: term.IsTerminal(int(out.Fd()))}
	if modes, err := unix.IoctlGetTermios(int(in.Fd()), getModesRequest); err == nil {
		u.modes = modes
	}
	return u
}

func (u *userTerminal) hasKeyboard() bool { return u.modes != nil }

// size returns the size of the window, or 80x24 if there is no window or it states no size.
func (u *userTerminal) size() *pty.Winsize {
	for _, file := range []*os.File{u.out, u.in} {
		if size, err := pty.GetsizeFull(file); err == nil && size.Cols > 0 && size.Rows > 0 {
			return size
		}
	}
	return &pty.Winsize{Cols: 80, Rows: 24}
}

// makeRaw leaves echo, line editing and keys such as Ctrl-C to the pseudo-terminal.
func (u *userTerminal) makeRaw() {
	if u.hasKeyboard() {
		_, _ = term.MakeRaw(int(u.in.Fd())) // This fails only for a terminal that has gone.
	}
}

func (u *userTerminal) restore() {
	if u.hasKeyboard() {
		_ = unix.IoctlSetTermios(int(u.in.Fd()), setModesRequest, u.modes) // As in makeRaw, the terminal may have gone.
	}
}
