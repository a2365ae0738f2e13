//go:build unix

package relay

import (
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

func TestOutputThatIsUnreadAtTheDeadlineIsCopied(t *testing.T) {
	p, err := openPseudoTerminal(new(pty.Winsize))
	if err != nil {
		t.Skip("needs a pseudo-terminal: ", err)
	}
	defer p.close()
	p.slave.WriteString("last")
	if err := p.master.SetReadDeadline(time.Unix(1, 0)); err != nil {
		t.Skip("needs a deadline: ", err)
	}
	var screen strings.Builder
	if err := p.copyOutput(&screen); err != nil || screen.String() != "last" {
		t.Errorf("got %q, %v", &screen, err)
	}
}
