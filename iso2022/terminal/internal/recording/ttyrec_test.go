package recording

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestWideUnicodeIsNotTakenForATtyrec(t *testing.T) {
	prose := strings.Repeat("日本語の文章です。", 9)
	unmarked, _ := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewEncoder().String("第五章\n1 " + prose)
	wide, _ := utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewEncoder().String("Hi 😀 and some more words")
	for _, text := range []string{utf16LE("目次\r\n1" + prose), unmarked, wide} {
		checkSummary(t, text, Detect, "raw 0x0 "+text)
	}
}

func TestATtyrecMayStartWithALongFrame(t *testing.T) {
	long := strings.Repeat("x", 70<<10)
	checkSummary(t, ttyrecFrame(1e9, 0, long), Detect, "ttyrec 0x0 "+long)
	checkSummary(t, ttyrecFrame(1e9, 0, long)+ttyrecFrame(1e9, 0, "y"), Detect, "ttyrec 0x0 "+long+"y")
}
