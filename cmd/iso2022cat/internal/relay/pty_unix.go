//go:build unix

package relay

import (
	"errors"
	"io"
	"os"
	"time"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// pseudoTerminal is the program's terminal. The slave stays open while the program runs, so that its modes and its
// unread input can be looked at.
type pseudoTerminal struct{ master, slave *os.File }

func openPseudoTerminal(size *pty.Winsize) (*pseudoTerminal, error) {
	blocking, slave, err := pty.Open()
	if err != nil {
		return nil, err
	}
	defer blocking.Close()
	master, err := nonBlockingCopy(blocking)
	if err != nil {
		slave.Close()
		return nil, err
	}
	p := &pseudoTerminal{master: master, slave: slave}
	p.resize(size)
	return p, nil
}

// nonBlockingCopy returns a second handle of file, on which a deadline or Close ends a read that is waiting. Package
// pty returns files on which they do not.
func nonBlockingCopy(file *os.File) (*os.File, error) {
	fd, err := unix.Dup(int(file.Fd()))
	if err != nil {
		return nil, err
	}
	unix.CloseOnExec(fd)
	if err := unix.SetNonblock(fd, true); err != nil {
		unix.Close(fd)
		return nil, err
	}
	return os.NewFile(uintptr(fd), file.Name()), nil
}

// withDescriptor calls use with the descriptor of file. Unlike File.Fd, it is safe while the file is being closed.
func withDescriptor(file *os.File, use func(fd int) error) (err error) {
	raw, err := file.SyscallConn()
	if err != nil {
		return err
	}
	if closed := raw.Control(func(fd uintptr) { err = use(int(fd)) }); closed != nil {
		return closed
	}
	return err
}

func (p *pseudoTerminal) close() {
	p.master.Close()
	p.slave.Close()
}

// resize sets the size, and the system then sends SIGWINCH to the program.
func (p *pseudoTerminal) resize(size *pty.Winsize) {
	window := unix.Winsize{Row: size.Rows, Col: size.Cols, Xpixel: size.X, Ypixel: size.Y}
	// This fails only when the program has gone.
	_ = withDescriptor(p.slave, func(fd int) error { return unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &window) })
}

// modes returns the modes as the program last set them.
func (p *pseudoTerminal) modes() (modes *unix.Termios, err error) {
	err = withDescriptor(p.slave, func(fd int) error {
		modes, err = unix.IoctlGetTermios(fd, getModesRequest)
		return err
	})
	return modes, err
}

// setModesFor copies the modes of the user's terminal, which are nil if the input is no terminal, and adapts them to
// the program's encoding.
func (p *pseudoTerminal) setModesFor(profile *iso2022.Profile, user *unix.Termios) error {
	// iutf8 makes the erase key take back a whole character of UTF-8. Package unix lacks the name on some systems.
	const iutf8 = 0x4000
	modes, err := p.modes()
	if err != nil {
		return err
	}
	if user != nil {
		*modes = *user
	} else {
		modes.Lflag &^= unix.ECHO // Nobody is typing, and an echo could land inside a character of the output.
		modes.Iflag &^= unix.IXON // Nobody could press Ctrl-Q after a Ctrl-S in the input.
	}
	modes.Iflag &^= unix.ISTRIP | iutf8
	if traits.Of(profile).ReadsUTF8 {
		modes.Iflag |= iutf8
	}
	if hasShiftedText(profile) {
		modes.Lflag &^= unix.ECHOCTL    // The echo of a designation must be obeyed, and not be shown as ^[$B.
		modes.Cc[unix.VDISCARD] = noKey // That key is usually Ctrl-O, which is SI.
	}
	return withDescriptor(p.slave, func(fd int) error { return unix.IoctlSetTermios(fd, setModesRequest, modes) })
}

// hasUnreadInput reports whether a read by the program would return at once.
func (p *pseudoTerminal) hasUnreadInput() bool {
	var ready int
	err := withDescriptor(p.slave, func(fd int) (err error) {
		var set unix.FdSet // The poll of macOS does not work on terminals.
		set.Set(fd)
		ready, err = unix.Select(fd+1, &set, nil, nil, new(unix.Timeval))
		return err
	})
	return err != nil || ready > 0
}

// endOutput makes copyOutput return soon. The program must have ended.
func (p *pseudoTerminal) endOutput() {
	// grace is how long a process that the program left behind, such as a tee, may go on writing.
	const grace = 200 * time.Millisecond
	p.slave.Close()
	_ = p.master.SetReadDeadline(time.Now().Add(grace)) // Without a deadline, the output ends with its last writer.
}

// copyOutput copies the program's output to w, and returns any error of w.
func (p *pseudoTerminal) copyOutput(w io.Writer) error {
	buffer := make([]byte, 32<<10)
	for {
		n, readErr := p.master.Read(buffer)
		if _, err := w.Write(buffer[:n]); err != nil {
			return err
		}
		if errors.Is(readErr, os.ErrDeadlineExceeded) {
			return p.copyBuffered(w, buffer)
		} else if readErr != nil { // Systems differ in the error that says that the last writer has gone.
			return nil
		}
	}
}

// copyBuffered copies the output that the system already holds, of which a slow w may have left some.
func (p *pseudoTerminal) copyBuffered(w io.Writer, buffer []byte) error {
	// maxBuffered is more than any system holds. It stops the copy if a background process never pauses.
	const maxBuffered = 1 << 20
	for copied := 0; copied < maxBuffered; {
		var n int
		err := withDescriptor(p.master, func(fd int) (err error) {
			n, err = unix.Read(fd, buffer)
			return err
		})
		if err != nil || n == 0 {
			break
		}
		if _, err := w.Write(buffer[:n]); err != nil {
			return err
		}
		copied += n
	}
	return nil
}
