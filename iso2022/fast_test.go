package iso2022_test

import (
	"io"
	"strings"
	"testing"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

func guardProfile(t *testing.T, label string, o iso2022.Options) *iso2022.Profile {
	t.Helper()
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	return p.With(o)
}

func guardDefine(t *testing.T, d iso2022.Definition) *iso2022.Profile {
	t.Helper()
	d.Name = "own"
	p, err := iso2022.Define(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func guardIR(number string) *graphicsets.Set { return graphicsets.Standard().ByNumber(number) }

// guardSet makes a set of one cell.
func guardSet(t *testing.T, size graphicsets.Size, final string, code graphicsets.Code, cell graphicsets.Cell) *graphicsets.Set {
	t.Helper()
	set, err := graphicsets.Define(graphicsets.Definition{
		Name: "own-" + final, Size: size, Final: final, Cells: map[graphicsets.Code]graphicsets.Cell{code: cell},
	})
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// guardEvents hands each event of the input to see, with its output.
func guardEvents(t *testing.T, p *iso2022.Profile, input string, see func(ev *iso2022.Event, output []byte)) {
	t.Helper()
	for m, src := p.NewMachine(), []byte(input); ; {
		ev, n, err := m.Next(src, true)
		if err == io.EOF {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		see(ev, m.Output(ev))
		src = src[n:]
	}
}

// guardDecodes checks the text of both a decoder and the events. It reads the input twice,
// since the fast paths repeat only those designations that the profile has met before.
func guardDecodes(t *testing.T, p *iso2022.Profile, input, want string) {
	t.Helper()
	for range 2 {
		text := make([]byte, 1<<17)
		n, _, err := p.NewDecoder().Transform(text, []byte(input), true)
		if got := string(text[:n]); got != want || err != nil {
			t.Fatalf("the decoder gives %q, %v; want %q", got, err, want)
		}
		text = text[:0]
		guardEvents(t, p, input, func(_ *iso2022.Event, output []byte) { text = append(text, output...) })
		if string(text) != want {
			t.Fatalf("the events give %q, want %q", text, want)
		}
	}
}

func TestFastPathsStopWhereThePlainPathDoesMore(t *testing.T) {
	ascii, latin1, cyrillic, kanji, korean := guardIR("6"), guardIR("100"), guardIR("144"), guardIR("87"), guardIR("149")
	label := func(name string) *iso2022.Profile { return guardProfile(t, name, iso2022.Options{}) }
	stripped := guardProfile(t, "auto", iso2022.Options{Controls: iso2022.StripControls})
	resets := guardDefine(t, iso2022.Definition{
		Initial: [4]*graphicsets.Set{ascii, latin1, cyrillic}, Allowed: []*graphicsets.Set{kanji}, ResetAt: []controls.Code{controls.LF},
	})
	ownTab := guardDefine(t, iso2022.Definition{
		Initial: [4]*graphicsets.Set{ascii}, Allowed: []*graphicsets.Set{kanji},
		Controls: []iso2022.Control{{Code: controls.HT, Acronym: "SKIP", Params: 1}},
	})
	// In this register, the usual designations of ASCII and of KS X 1001 select other sets.
	replaced := guardProfile(t, "ISO-2022", iso2022.Options{
		Initial: [4]*graphicsets.Set{iso2022.G1: korean},
		Register: graphicsets.Standard().With(
			guardSet(t, graphicsets.Size94, "B", 'x', graphicsets.Cell{Text: "ξ"}),
			guardSet(t, graphicsets.Multi94, "C", 0x3021, graphicsets.Cell{Text: "☆"}),
		),
	})
	acute := guardSet(t, graphicsets.Size96, "0", 0x42, graphicsets.Cell{Text: "\u0301", Mark: true})
	accented := guardProfile(t, `dicom:\ISO 2022 IR 87:PN`, iso2022.Options{Initial: [4]*graphicsets.Set{iso2022.G1: acute}})

	for _, c := range []struct {
		name        string
		profile     *iso2022.Profile
		input, want string
	}{
		{"DECNRCM changes what a designation means", stripped, "\x1b(C^\x1b(Ba\x1b[?42h\x1b(C^\x1b(Ba\x1b(C^\x1b(B", "■aÜaÜ"},
		{"the way back from a two-byte set selects another set", replaced, "\x1b$B0!\x1b(Bx", "亜ξ"},
		{"a designation between shifts selects another set", replaced, "\x0e0!\x0f\x1b$)C\x0e0!\x0f", "가☆"},
		{"SO holds when G0 and G1 have one set", label("ISO-2022"), "\x1b)B\x0eabc\x1b)0q\x0f", "abc─"},
		{"SI holds when G0 and G1 have one set", label("ISO-2022"), "\x1b)B\x0eabc\x0fdef\x1b)0q", "abcdefq"},
		{"a line end undoes SO", resets, "\x0eii\nii", "éé\nii"},
		{"a line end undoes a shift into GR", resets, "\x1b}\xd0\n\xd0", "а\nÐ"},
		{"a line end undoes a designation to G1", resets, "\x1b-L\xd0\n\xd0", "а\nÐ"},
		{"a line end after a two-byte run undoes it too", resets, "\x1b-L\x1b$B0!\x1b(Bab\ncd\xd0", "亜ab\ncdÐ"},
		{"a line end after a sequence undoes it too", resets, "\x1b-L\x1b[mab\ncd\x1b[m\xd0", "\x1b[mab\ncd\x1b[mÐ"},
		{"a format effector is the profile's own control", ownTab, "ab\t!cd", "abcd"},
		{"the own control follows a two-byte run", ownTab, "\x1b$B0!\x1b(Bab\t!cd", "亜abcd"},
		{"a mark of UTF-32 starts with a low byte", label("UTF-32BE"), "\x00\x00\xfe\xff\x00\x00\x00a", "a"},
		{"a single shift of EUC has a low byte in its character", label("EUC-JP"), "\x8f\xb0!", "\uFFFD!"},
		{"a delimiter is no base for a mark", accented, "\xc2^a", "\uFFFD^a"},
		{"a delimiter ends a run of faults", label(`dicom:\ISO 2022 IR 87:PN`), "\x1b(?ab^cd", "\uFFFD\uFFFD^cd"},
		{"a segment ends inside a run of faults", label("COMPOUND_TEXT"), "\x1b%/0\x80\x88utf-8\x02\xff\xff\xe9", "\uFFFD\uFFFDé"},
		{"a C1 control among faults is still a control", stripped, "\xff\u0085\xff", "\uFFFD\uFFFD"},
		{"a single shift ends a run of faults", label("auto"), "\x1b.A\xff\x8ei", "\uFFFDé"},
		{"an undefined macro after another is a fault too", label("arib"), "\x1b+ p\x1bo!!\x1b(J\x0f\x89", "\uFFFD\uFFFD"},
	} {
		t.Run(c.name, func(t *testing.T) {
			// The kernels read in blocks, and leave input that is short to the plain path.
			filler, coded := strings.Repeat(" ", 200), " "
			if c.profile.Name() == "UTF-32BE" {
				coded = "\x00\x00\x00 "
			}
			guardDecodes(t, c.profile, c.input+strings.Repeat(coded, len(filler)), c.want+filler)
		})
	}
}

// The table of the designations that a profile has met has 256 entries, and its search would never end if all were taken.
func TestMoreDesignationsThanAProfileRemembersAreObeyed(t *testing.T) {
	var sets []*graphicsets.Set
	var input, want strings.Builder
	for final := '0'; final < '~'; final++ {
		text := string(0x4E00 + final)
		sets = append(sets, guardSet(t, graphicsets.Size94, string(final), '!', graphicsets.Cell{Text: text}))
		for _, slot := range "+*)(" {
			input.WriteString("\x1b" + string(slot) + string(final))
		}
		input.WriteString("!")
		want.WriteString(text)
	}
	p := guardProfile(t, "ISO-2022", iso2022.Options{Register: new(graphicsets.Register).With(sets...)})
	guardDecodes(t, p, input.String(), want.String())
}

func TestNoEventHasMoreThanMaxPieceBytes(t *testing.T) {
	// The text of this set is shorter than its code, so the buffer for the text does not end the run.
	terse := guardSet(t, graphicsets.Multi94, "0", 0x2121, graphicsets.Cell{Text: "x"})
	p := guardProfile(t, "auto", iso2022.Options{Register: graphicsets.Standard().With(terse)})
	many := func(s string) string { return strings.Repeat(s, 3*iso2022.MaxPiece) }
	for name, input := range map[string]string{
		"UTF-8":          "a" + many("é"),
		"a two-byte set": "\x1b$(0" + many("!!"),
		"a string":       "\x1b]0;a" + many("😀") + "\a",
	} {
		longest := 0
		guardEvents(t, p, input, func(ev *iso2022.Event, _ []byte) { longest = max(longest, len(ev.Raw)) })
		if longest > iso2022.MaxPiece || longest < iso2022.MaxPiece-4 {
			t.Errorf("%s: the longest event has %d bytes", name, longest)
		}
	}
}

func TestInputOffsetDoesNotPassItsPlaceInARunThatDoubles(t *testing.T) {
	// Each digit becomes two bytes of text.
	m := guardProfile(t, "auto", iso2022.Options{ArabicDigits: true}).NewMachine()
	digits := strings.Repeat("7", 3*iso2022.MaxPiece)
	for _, want := range []int64{iso2022.MaxPiece/2 + 1, iso2022.MaxPiece - 1, iso2022.MaxPiece, 2*iso2022.MaxPiece - 1} {
		if got, err := m.InputOffset(strings.NewReader(digits), 2*want); got != want || err != nil {
			t.Errorf("got %d, %v; want %d", got, err, want)
		}
	}
	if got, err := m.InputOffset(strings.NewReader(digits), -1); err == nil {
		t.Errorf("a negative offset gives %d", got)
	}
}
