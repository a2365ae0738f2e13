package iso2022_test

import (
	"encoding/json"
	"fmt"
	"log"
	"log/slog"
	"strconv"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

func ExampleEvent_String() {
	reader := mustLookup("ISO-2022-JP").NewReader(strings.NewReader("\x1b$BF|K\\\n"))
	for ev, err := range reader.All() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(ev)
	}
	fmt.Println(reader.State())
	// Output:
	// designation@0 "\x1b$B" G0=ISO-IR-168
	// text@3 "日本" ISO-IR-168
	// control@7 LF
	// state@8 G0=ISO-IR-168 G1=ISO-IR-13 GL=G0 GR=G1
}

// firstEvent returns the first event of in, and the state after that event.
func firstEvent(t *testing.T, label, in string) (*iso2022.Event, iso2022.State) {
	t.Helper()
	m := profileOf(t, label).NewMachine()
	ev, _, err := m.Next([]byte(in), true)
	if err != nil {
		t.Fatal(err)
	}
	return ev, m.State()
}

func TestAnEventPrintsAsOneLine(t *testing.T) {
	for _, c := range []struct{ label, in, want string }{
		{"auto", "é\u202e", `text@0 "é\u202e" UTF-8`},
		{"auto", strings.Repeat("é", 33), `text@0 "` + strings.Repeat("é", 32) + `"... UTF-8`},
		{"auto", "\x00", "control@0 NUL"},
		{"auto", "\x1bn", "shift@0 LS2"},
		{"auto", "\x1b)~", `designation@0 "\x1b)~" G1=none`},
		{"auto", "\x1b%G", `coding@0 "\x1b%G" UTF-8`},
		{"auto", "\x1b[1m", `sequence@0 "\x1b[1m"`},
		{"auto", "\x1b]0;a\a", `string@0 OSC "\x1b]0;a\a" first last`},
		{"auto", "\xc0a", `error@0 "\xc0" not valid UTF-8`},
		{"arib", "\x1cAB", `control@0 APS "AB"`},
	} {
		if ev, _ := firstEvent(t, c.label, c.in); ev.String() != c.want {
			t.Errorf("%q: got %v, want %s", c.in, ev, c.want)
		}
	}
	got := fmt.Sprint(iso2022.Event{}, iso2022.Event{Kind: iso2022.KindError}, iso2022.State{}, (*iso2022.Event)(nil))
	if got != "event@0 error@0 no state <nil>" {
		t.Errorf("empty values: got %s", got)
	}
}

func TestAStatePrintsAsOneLine(t *testing.T) {
	for _, c := range []struct{ label, in, want string }{
		{"ISO-2022", "\x1b*9", "state@3 G0=ISO-IR-6 G2=unknown GL=G0 GR=G1"},
		{"ISO-2022", "\x1b%G", "state@3 G0=ISO-IR-6 GL=G0 GR=G1 coding=UTF-8"},
		{"T.61", "\x1bN#", "state@2 G0=ISO-IR-102 G1=ISO-IR-103 G2=ISO-IR-103 GL=G0 GR=G2 " +
			"single-shift=ISO-IR-103 pending"},
	} {
		if _, state := firstEvent(t, c.label, c.in); state.String() != c.want {
			t.Errorf("%q: got %v, want %s", c.in, state, c.want)
		}
	}
}

func TestFmtAndSlogWriteTheSameLine(t *testing.T) {
	ev, state := firstEvent(t, "auto", "日本")
	for _, value := range []fmt.Stringer{ev, *ev, state, &state} {
		var text, inJSON strings.Builder
		slog.New(slog.NewTextHandler(&text, nil)).Info("", "v", value)
		slog.New(slog.NewJSONHandler(&inJSON, nil)).Info("", "v", value)
		line := value.String()
		if fmt.Sprintf("%v %+v", value, value) != line+" "+line ||
			!strings.HasSuffix(text.String(), "v="+strconv.Quote(line)+"\n") ||
			!strings.HasSuffix(inJSON.String(), `"v":`+strconv.Quote(line)+"}\n") {
			t.Errorf("%T: got %+v, %s and %s", value, value, &text, &inJSON)
		}
	}
}

func TestJSONHasTheFieldsOfAnEvent(t *testing.T) {
	ev, _ := firstEvent(t, "auto", "a")
	if data, err := json.Marshal(ev); !strings.HasPrefix(string(data), `{"Offset":0,"Raw":"YQ==",`) {
		t.Errorf("got %s, %v", data, err)
	}
}
