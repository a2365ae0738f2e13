package marc

import (
	"os"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
)

// The scanner may call Detect at every fifth byte of a damaged record. If Detect read on through a run of digits,
// that search would take quadratic time. Here the digits run into a page that cannot be read.
func TestDetectReadsOnlyTheHeadOfARunOfDigits(t *testing.T) {
	page := os.Getpagesize()
	const access = syscall.PROT_READ | syscall.PROT_WRITE
	memory, err := syscall.Mmap(-1, 0, 2*page, access, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Munmap(memory)
	copy(memory, strings.Repeat("7", page))
	if err := syscall.Mprotect(memory[page:], syscall.PROT_NONE); err != nil {
		t.Fatal(err)
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("Detect read past its head: %v", fault)
		}
	}()
	if Detect(memory[page-HeadLength:]) {
		t.Error("digits are taken for a record")
	}
}
