package iso2022

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/transform"

	"example.com/iso2022/graphicsets"
)

// wantMessage checks that the message of each error contains want.
func wantMessage(t *testing.T, want string, errs ...error) {
	t.Helper()
	for i, err := range errs {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("call %d: got %v, want a message with %q", i, err, want)
		}
	}
}

// machineErrors calls each method of m that decodes, and returns the errors.
func machineErrors(m *Machine) []error {
	src := []byte("some text")
	_, _, nextErr := m.Next(src, true)
	_, _, transformErr := m.Transform(make([]byte, 64), src, true)
	_, _, emptyErr := m.Transform(nil, nil, true)
	_, offsetErr := m.InputOffset(bytes.NewReader(src), 1)
	return []error{nextErr, transformErr, emptyErr, offsetErr}
}

// profileErrors tries each way of decoding and encoding with p, and returns the errors.
func profileErrors(p *Profile) []error {
	_, decodeErr := p.NewDecoder().String("a")
	_, encodeErr := p.NewEncoder().String("a")
	_, readErr := p.NewReader(strings.NewReader("a")).Next()
	_, storedErr := p.UnmarshalState(nil)
	_, resumeErr := p.ResumeDecoder(State{})
	return append(machineErrors(p.NewMachine()), decodeErr, encodeErr, readErr, storedErr, resumeErr)
}

func TestNilAndZeroValuesNameTheirConstructor(t *testing.T) {
	sound := mustLookup(t, "auto").NewMachine().State()
	for _, p := range []*Profile{nil, {}, new(Profile).With(Options{Overstrike: true})} {
		wantMessage(t, "Lookup", profileErrors(p)...)
		if p.Name()+p.String() != "" || p.Aliases() != nil || p.CanEncode() || p.Options().Strict {
			t.Errorf("%#v describes an encoding", p)
		}
	}
	for _, m := range []*Machine{nil, {}} {
		m.Reset()
		m.Restore(sound)
		m.Skip(1)
		wantMessage(t, "NewMachine", machineErrors(m)...)
		if m.State() != (State{}) || m.Output(&Event{Text: []byte("a")}) != nil {
			t.Errorf("%#v has a state or output", m)
		}
	}
	for _, r := range []*Reader{nil, {}, mustLookup(t, "auto").NewReader(nil)} {
		r.Reset(nil)
		r.Restore(r.State())
		r.Restore(sound)
		_, nextErr := r.Next()
		_, readErr := r.Read(make([]byte, 1))
		wantMessage(t, "NewReader", nextErr, readErr)
		if r.Output(nil) != nil {
			t.Errorf("%#v has output", r)
		}
	}
}

func TestAZeroSetIsRefused(t *testing.T) {
	for slot := range 4 {
		var o Options
		o.Initial[slot] = new(graphicsets.Set)
		p := mustLookup(t, "ISO-2022").With(o)
		wantMessage(t, "graphicsets.Define", profileErrors(p)...)
		if got, err := p.With(Options{}).NewDecoder().String("a"); got != "a" || err != nil {
			t.Errorf("with sound options again: got %q, %v", got, err)
		}
	}
}

func TestAZeroOrForeignStateIsRefused(t *testing.T) {
	p := mustLookup(t, "ISO-2022-JP")
	for want, state := range map[string]State{
		"is zero":            {},
		`to "EUC-JP"`:        mustLookup(t, "EUC-JP").NewMachine().State(),
		"ISO-2022-JP;strict": p.With(strict).NewMachine().State(),
	} {
		m, r := p.NewMachine(), p.NewReader(strings.NewReader("some text"))
		m.Next([]byte("some text"), false) // After this call, Next would take its fast path.
		m.Restore(state)
		r.Restore(state)
		_, readErr := r.Next()
		_, resumeErr := p.ResumeDecoder(state)
		wantMessage(t, want, append(machineErrors(m), readErr, resumeErr)...)
		m.Restore(p.NewMachine().State())
		if err := errors.Join(machineErrors(m)...); err != nil {
			t.Errorf("after a sound state: %v", err)
		}
	}
}

func TestAResumedDecoderKeepsItsStateThroughReset(t *testing.T) {
	for _, s := range storedSamples(t) {
		p := mustLookup(t, s.label)
		state, _ := p.UnmarshalState(s.stored)
		decoder, err := p.ResumeDecoder(state)
		if err != nil {
			t.Fatal(err)
		}
		for range 2 {
			if got, err := io.ReadAll(transform.NewReader(strings.NewReader(s.after), decoder)); string(got) != s.want || err != nil {
				t.Errorf("%s %q: got %q, %v", s.label, s.before, got, err)
			}
		}
	}
}

func TestAResumedDecoderGivesTheNextCheckpoint(t *testing.T) {
	for _, o := range []Options{{}, {Overstrike: true}} {
		p := mustLookup(t, "ISO-2022-JP").With(o)
		state, text := p.NewMachine().State(), ""
		for _, piece := range []string{"a\x1b$B", "F|", "K\\"} {
			decoder, err := p.ResumeDecoder(state)
			if err != nil {
				t.Fatal(err)
			}
			part, _ := decoder.String(piece)
			state, text = decoder.Transformer.(interface{ State() State }).State(), text+part
		}
		if text != "a日本" || state.Offset() != 8 {
			t.Errorf("%+v: got %q, and offset %d", o, text, state.Offset())
		}
	}
}

func TestWritingToAControlChangesNoProfile(t *testing.T) {
	for label, in := range map[string]string{"arib": "\r", "arib:caption": "\x1d`", "dvb": "\x8a", "dvb:UTF-8": "\u008a", "emacs": "\x1b1"} {
		describe := func(m *Machine, spoil func(*Event)) (all string) {
			m.Reset()
			for src := []byte(in); ; {
				ev, n, err := m.Next(src, true)
				if err != nil {
					return all
				}
				src = src[n:]
				if ev.Control != nil {
					all += ev.Control.Acronym + ev.Control.Text + string(ev.Text)
					spoil(ev)
				}
			}
		}
		p, leave := mustLookup(t, label), func(*Event) {}
		m := p.NewMachine()
		want := describe(m, leave)
		describe(m, func(ev *Event) {
			clone := ev.Clone()
			clone.Control.Acronym = "CLONE"
			if ev.Control.Acronym == "CLONE" {
				t.Errorf("%s: the clone shares its control", label)
			}
			ev.Control.Acronym, ev.Control.Text = "EVENT", "\t"
		})
		if same, other := describe(m, leave), describe(p.NewMachine(), leave); same != want || other != want || want == "" {
			t.Errorf("%s: got %q and %q, want %q", label, same, other, want)
		}
	}
}
