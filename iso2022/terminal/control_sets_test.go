package terminal

import (
	"testing"

	"example.com/iso2022/iso2022"
)

func TestATerminalIgnoresSetsOfControls(t *testing.T) {
	const log = "one\r\n\x1b\"B\x1b[1mtwo\x1bE\x1b!Athree\x0c\r\n"
	const onTerminal = "one\ntwo\nthree\n\n"
	for label, want := range map[string]string{
		"auto": onTerminal, "terminal": onTerminal, "EUC-JP": onTerminal, "ISO-2022": "one\n1mtwothree\n",
	} {
		p, err := iso2022.Lookup(label)
		if err != nil {
			t.Fatal(err)
		}
		p = p.With(iso2022.Options{OnFault: func(fault *iso2022.Error) { t.Errorf("%s: %v", label, fault) }})
		if got, _ := transcriptAndWarnings(t, log, Options{Profile: p}); got != want {
			t.Errorf("%s gives %q", label, got)
		}
	}
}
