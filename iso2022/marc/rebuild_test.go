package marc

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// TestWrongLengthsAreRebuilt writes records whose data is in a random order, with each kind of wrong number.
func TestWrongLengthsAreRebuilt(t *testing.T) {
	damages := map[string]func(s *span, isChosen bool){
		"only the leader":        func(*span, bool) {},
		"every number doubled":   func(s *span, _ bool) { s.start, s.length = 2*s.start, 2*s.length },
		"lengths with no end":    func(s *span, _ bool) { s.length-- },
		"starts from the leader": func(s *span, _ bool) { s.start += 85 },
		"every start zero":       func(s *span, _ bool) { s.start = 0 },
		"one wild start":         func(s *span, isChosen bool) { s.start += map[bool]int{true: 7000}[isChosen] },
	}
	fields := []string{"001x1", "100  $aAé", "245  $aA title", "260  $aTromsø$c1999", "500  $aThe longest of the fields"}
	want := build('a', fields...)
	random := rand.New(rand.NewPCG(2, 2))
	for name, damage := range damages {
		for range 50 {
			data, spans := "", make([]span, len(fields))
			for _, i := range random.Perm(len(fields)) {
				spans[i] = span{len(data), len(fields[i]) - 2}
				data += strings.ReplaceAll(fields[i][3:], "$", "\x1f") + "\x1e"
			}
			directory, chosen := "", random.IntN(len(fields))
			for i, s := range spans {
				damage(&s, i == chosen)
				directory += fmt.Sprintf("%s%04d%05d", fields[i][:3], s.length, s.start)
			}
			numbers := []string{"00000", "     ", "   12", "99999"}
			in := numbers[random.IntN(4)] + "nam a22" + numbers[random.IntN(4)] + "   4500" + directory + "\x1e" + data + "\x1d"
			got, problems := run(t, in, Options{})
			if got != want || len(problems) != 1 || !strings.Contains(problems[0].Error(), "rebuilt") || !Detect([]byte(in[:HeadLength])) {
				t.Fatalf("%s: %q gives %q, %v", name, in, got, problems)
			}
		}
	}
}

func TestFieldsThatCannotBeMatchedAreNotGuessed(t *testing.T) {
	in := rawRecord("100009900050"+"245009900020\x1e", "  \x1faname\x1e  \x1fatitle\x1e")
	if got, problems := run(t, in, Options{}); got != "" || len(problems) != 1 || !problems[0].LeftOut {
		t.Errorf("got %q, %v", got, problems)
	}
}

func TestALostAndAnExtraTerminatorDoNotMoveText(t *testing.T) {
	sound := build(' ', "001x12", "005y", "008z", "100  $aSmith", "245  $aTitle", "650  $aSubject$xMore")
	for name, changes := range map[string][]string{
		"in data fields":              {"Smith\x1e", "Smith", "Subject", "Sub\x1eject"},
		"in place of a letter":        {"Smith\x1e", "Smith", "Subject", "Sub\x1eect"},
		"two bytes before a subfield": {"Smith\x1e", "Smith", "Subject", "Subje\x1ect"},
		"in control fields":           {"x12", "x\x1e12", "y\x1e", "y"},
	} {
		in := strings.NewReplacer(changes...).Replace(sound)
		if got, problems := run(t, in, Options{}); got != "" || len(problems) != 1 || !problems[0].LeftOut {
			t.Errorf("%s: got %q, %v", name, got, problems)
		}
	}
}
