package mimeheader

import (
	"errors"
	"strings"
	"testing"
)

func TestAnOverlongCharsetOpensNoWord(t *testing.T) {
	word := func(length int) string { return "=?utf-8*" + strings.Repeat("x", length-len("utf-8*")) + "?q?text?=" }
	for header, want := range map[string]string{word(79): "text", word(80): word(80)} {
		if got, err := Decode(header); got != want || err != nil {
			t.Errorf("%q gives %q, %v", header, got, err)
		}
	}
}

func TestAnEqualsSignAtTheEndOfAQuotedWordIsAnError(t *testing.T) {
	const header = "=?utf-8?q?text=?="
	got, err := Decode(header)
	if _, ok := errors.AsType[*WordError](err); !ok || got != header {
		t.Errorf("got %q, %v", got, err)
	}
}
