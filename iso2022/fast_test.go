package iso2022

import (
	"strings"
	"testing"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
)

// These tests give the fast paths input at which they must stop, because the plain path does more there than they do.

func TestFastPathsStopWhereThePlainPathDoesMore(t *testing.T) {
	ascii, latin1, cyrillic, kanji, korean := isoIR("6"), isoIR("100"), isoIR("144"), isoIR("87"), isoIR("149")
	label := func(name string) *Profile { return mustLookup(t, name) }
	stripped := mustLookup(t, "auto").With(Options{Controls: StripControls})
	resets := mustDefine(t, Definition{
		Name:    "own",
		Initial: [4]*graphicsets.Set{ascii, latin1, cyrillic}, Allowed: []*graphicsets.Set{kanji}, ResetAt: []controls.Code{controls.LF},
	})
	ownTab := mustDefine(t, Definition{
		Name:    "own",
		Initial: [4]*graphicsets.Set{ascii}, Allowed: []*graphicsets.Set{kanji},
		Controls: []Control{{Code: controls.HT, Acronym: "SKIP", Params: 1}},
	})
	// In this register, the usual designations of ASCII and of KS X 1001 select other sets.
	replaced := mustLookup(t, "ISO-2022").With(Options{
		Initial: [4]*graphicsets.Set{G1: korean},
		Register: graphicsets.Standard().With(
			oneCellSet(t, graphicsets.Size94, "B", 'x', graphicsets.Cell{Text: "ξ"}),
			oneCellSet(t, graphicsets.Multi94, "C", 0x3021, graphicsets.Cell{Text: "☆"}),
		),
	})
	acute := oneCellSet(t, graphicsets.Size96, "0", 0x42, graphicsets.Cell{Text: "\u0301", Mark: true})
	accented := mustLookup(t, `dicom:\ISO 2022 IR 87:PN`).With(Options{Initial: [4]*graphicsets.Set{G1: acute}})

	for _, c := range []struct {
		name        string
		profile     *Profile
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
			// The kernels read in blocks, and leave short input to the plain path. So each input is followed by
			// many spaces.
			filler, coded := strings.Repeat(" ", 200), " "
			if c.profile.Name() == "UTF-32BE" {
				coded = "\x00\x00\x00 "
			}
			checkText(t, c.profile, c.input+strings.Repeat(coded, len(filler)), c.want+filler)
		})
	}
}

// The hash table of the designations that a profile has met has 256 entries. A search in it would never end if all
// the entries were taken.
func TestMoreDesignationsThanAProfileRemembersAreObeyed(t *testing.T) {
	var sets []*graphicsets.Set
	var input, want strings.Builder
	for final := '0'; final < '~'; final++ {
		text := string(0x4E00 + final)
		sets = append(sets, oneCellSet(t, graphicsets.Size94, string(final), '!', graphicsets.Cell{Text: text}))
		for _, slot := range "+*)(" {
			input.WriteString("\x1b" + string(slot) + string(final))
		}
		input.WriteString("!")
		want.WriteString(text)
	}
	p := mustLookup(t, "ISO-2022").With(Options{Register: new(graphicsets.Register).With(sets...)})
	checkText(t, p, input.String(), want.String())
}

func TestNoEventHasMoreThanMaxPieceBytes(t *testing.T) {
	// The text of this set is shorter than its code, so the buffer for the text does not end the run.
	terse := oneCellSet(t, graphicsets.Multi94, "0", 0x2121, graphicsets.Cell{Text: "x"})
	p := mustLookup(t, "auto").With(Options{Register: graphicsets.Standard().With(terse)})
	many := func(s string) string { return strings.Repeat(s, 3*MaxPiece) }
	for name, input := range map[string]string{
		"UTF-8":          "a" + many("é"),
		"a two-byte set": "\x1b$(0" + many("!!"),
		"a string":       "\x1b]0;a" + many("😀") + "\a",
	} {
		longest := 0
		forEachEvent(t, p, input, func(ev *Event, _ []byte) { longest = max(longest, len(ev.Raw)) })
		if longest > MaxPiece || longest < MaxPiece-4 {
			t.Errorf("%s: the longest event has %d bytes", name, longest)
		}
	}
}

func TestInputOffsetDoesNotPassItsPlaceInARunThatDoubles(t *testing.T) {
	// Each digit becomes two bytes of text.
	m := mustLookup(t, "auto").With(Options{ArabicDigits: true}).NewMachine()
	digits := strings.Repeat("7", 3*MaxPiece)
	for _, want := range []int64{MaxPiece/2 + 1, MaxPiece - 1, MaxPiece, 2*MaxPiece - 1} {
		if got, err := m.InputOffset(strings.NewReader(digits), 2*want); got != want || err != nil {
			t.Errorf("got %d, %v; want %d", got, err, want)
		}
	}
	if got, err := m.InputOffset(strings.NewReader(digits), -1); err == nil {
		t.Errorf("a negative offset gives %d", got)
	}
}

// unclosedBracket is a dialect that stays in mode 0, and has a fault to report at the end of the stream.
type unclosedBracket struct{ format.BaseDialect }

func (unclosedBracket) Review(m format.Machine, raw []byte) {
	if string(raw) == "\x12" {
		m.State().Tally = 1
	}
}

func (unclosedBracket) Insert(m format.Machine, atEnd bool) bool {
	if m.State().Tally == 0 {
		return false
	}
	m.State().Tally = 0
	m.Emit(format.Fault(faults.Incomplete, "a bracket is open"))
	return true
}

func TestADialectInModeZeroIsCalledAtTheEnd(t *testing.T) {
	p := newProfile(&format.Format{Name: "brackets", Initial: format.OnlyASCII(), Dialect: unclosedBracket{}}, Options{})
	if got, err := p.NewDecoder().String("\x12ab"); got != "\x12ab\ufffd" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
