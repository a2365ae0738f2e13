package mailview

import (
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// generator writes random mail in which each text that a reader should see has a word of its own.
type generator struct {
	*rand.Rand
	// texts has the line of the mail that holds each word.
	texts map[string]string
}

func (g *generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) text() string {
	word := fmt.Sprintf("word%04d", len(g.texts))
	encoding, line := "7bit", g.oneOf("", "From now on ", "From the ")+word+g.oneOf("", " and more", " is:")
	after := g.oneOf("", "\nerror: disk full", "\n\n-- \nAnn", "\n")
	switch g.IntN(3) {
	case 0:
		encoding, line, after = "base64", base64.StdEncoding.EncodeToString([]byte(line)), ""
	case 1:
		encoding, line = "quoted-printable", strings.Replace(line, "w", "=77", 1)
	}
	g.texts[word] = line
	return "Content-Type: text/plain\nContent-Transfer-Encoding: " + encoding + "\n\n" + line + after
}

func (g *generator) multipart(subtype string, depth int, parts ...string) string {
	boundary := g.oneOf("b", "=_Part_", fmt.Sprint(g.Uint32(), "_")) + fmt.Sprint(depth)
	return fmt.Sprintf("Content-Type: multipart/%s;\n boundary=%q\n\n", subtype, boundary) + g.oneOf("", "This is MIME.\n") +
		"--" + boundary + "\n" + strings.Join(parts, "\n--"+boundary+"\n") + "\n--" + boundary + "--" + g.oneOf("", "\n")
}

func (g *generator) entity(depth int) string {
	const image = "Content-Type: image/gif\nContent-Transfer-Encoding: base64\n\nR0lGODlhAQABAAAA\nAAAA"
	const page = "Content-Type: text/html\n\n<p>\nrich</p>"
	switch kind := g.IntN(7); {
	case depth > 2 || kind < 2:
		return g.text()
	case kind == 2:
		return g.oneOf(image, "Content-Type: application/x-data\n\n1 2 3")
	case kind == 3:
		parts := []string{g.text(), page}
		g.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		return g.multipart("alternative", depth, parts...)
	case kind == 4:
		return "Content-Type: message/rfc822\n\n" + g.message(depth+1)
	}
	return g.multipart("mixed", depth, g.entity(depth+1), g.entity(depth+1))
}

func (g *generator) message(depth int) string {
	return g.oneOf("", "Received: by a\n for b\n") + "From: a@b\nSubject: c\nMIME-Version: 1.0\n" + g.entity(depth)
}

// damage spoils one line of a message, or its end.
func (g *generator) damage(message string) string {
	lines := slices.Collect(strings.Lines(message))
	i := g.IntN(len(lines))
	switch g.IntN(7) {
	case 0, 1:
		lines[i] = ""
	case 2:
		lines[i] += lines[i]
	case 3:
		lines[i] = lines[i][1:]
	case 4:
		lines[i] = "\n" + lines[i]
	case 5:
		lines[i] = g.oneOf("a stray line\n", "From now on\n", "--\n") + lines[i]
	default:
		lines = lines[:i+1]
	}
	return strings.Join(lines, "")
}

// TestDamageLosesNothingInSilence holds the one rule of this package: each text is shown, has its line, or is
// reported as left out. A text that is still encoded counts as shown, and so does a stray line in a header
// that a warning quotes.
func TestDamageLosesNothingInSilence(t *testing.T) {
	const mailboxes = 5000
	random, withLoss := rand.New(rand.NewPCG(27, 1)), 0
	for range mailboxes {
		g := &generator{random, map[string]string{}}
		start := g.oneOf(separator, separator, "\ufeff"+separator, "From \n", "From ann\n", "", "\ufeff")
		end, mail, isDamaged := g.oneOf("\n", "\n\n"), "", false
		for range 1 + g.IntN(4) {
			message := start + g.message(0) + end
			if g.IntN(3) == 0 {
				message, isDamaged = g.damage(message), true
			}
			mail += message
		}

		var out strings.Builder
		problems, isLeftOut := "", false
		err := Write(&out, strings.NewReader(mail), Options{OnProblem: func(p *Problem) {
			problems, isLeftOut = problems+p.Error()+"\n", isLeftOut || p.LeftOut
		}})
		isSoundMbox := !isDamaged && strings.Contains(start, "From")
		if err != nil || (isSoundMbox && problems != "") {
			t.Fatalf("%v\n%s\n%s", err, problems, mail)
		}
		// Damage can make a plain text the second of its alternatives, which gets only its line.
		if isLeftOut || (isDamaged && strings.Contains(out.String(), "[text/plain]")) {
			withLoss++
			continue
		}
		for word, line := range g.texts {
			isIntact := strings.Contains(mail, "\n"+line+"\n")
			line = strings.TrimRight(line, "=") // Quoted-printable takes the padding of Base64 for a soft line break.
			isShownRaw := strings.Contains(problems, line) || (isDamaged && strings.Contains(out.String(), line))
			if isIntact && !strings.Contains(out.String()+problems, word) && !isShownRaw {
				t.Fatalf("%s is lost from\n%s\nwhich gives\n%s\n%s", word, mail, &out, problems)
			}
		}
	}
	if withLoss > mailboxes/20 {
		t.Errorf("%d of %d mailboxes report a loss, so the test shows little", withLoss, mailboxes)
	}
}
