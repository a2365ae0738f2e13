// Command measure prints how often the guess of package guess gives exactly the right text, and the same figure
// for uchardet. Its samples come from Debian packages that were not used to train the model.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/guess/internal/corpus"
)

// written pairs lists of labels with the languages whose text is tried under those labels.
var written = [][2]string{
	{"ISO-8859-1 windows-1252 ISO_6937 MARC-8", "de fr es pt it sv da fi"}, {"ISO-8859-2 windows-1250 ISO_6937 MARC-8", "pl cs hu sk hr ro"},
	{"ISO-8859-3", "eo"}, {"ISO-8859-9 windows-1254", "tr"}, {"ISO-8859-5 windows-1251 KOI8-R", "ru bg"}, {"windows-1251", "uk"},
	{"ISO-8859-6 windows-1256 ISO_9036", "ar"}, {"ISO-8859-7 windows-1253", "el"}, {"ISO-8859-8 windows-1255", "he"}, {"TIS-620", "th"},
	{"EUC-JP Shift_JIS", "ja"}, {"EUC-KR CP949", "ko"}, {"GB2312 GBK", "zh_CN"}, {"EUC-TW Big5", "zh_TW"},
}

var (
	catalogues = []string{"libgtk-3-common", "libglib2.0-data", "nautilus-data", "gnome-control-center-data"}
	fortunes   = map[string]string{
		"de": "fortunes-de", "es": "fortunes-es", "pt": "fortunes-br", "pl": "fortunes-pl", "cs": "fortunes-cs",
		"eo": "fortunes-eo", "ru": "fortunes-ru", "bg": "fortunes-bg", "zh_CN": "fortunes-zh",
	}
	samples     = flag.Int("samples", 240, "for each label and size")
	misses      = flag.Bool("misses", false, "print the words of each sample that is guessed wrong")
	beyondASCII = regexp.MustCompile(`\S*[^\x00-\x7F]\S*`)
	seed        = flag.Uint64("seed", 1, "of the choice of samples")
)

func must[T []string | []byte | string | *iso2022.Profile](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// texts returns the bodies of text in a language: its sayings, if it has a package of them, and its messages.
func texts(language string) (bodies [][]string) {
	var messages []string
	for _, pkg := range catalogues {
		messages = append(messages, must(corpus.Messages(pkg, language))...)
	}
	if pkg := fortunes[language]; pkg != "" {
		bodies = append(bodies, must(corpus.Fortunes(pkg)))
	}
	return append(bodies, messages)
}

// sample returns about size bytes of text in the encoding p. It starts at a random text of body, joins the
// following texts that p can encode, and ends at the end of a character. The result is never only ASCII, and has
// no ESC.
func sample(random *rand.Rand, p *iso2022.Profile, body []string, size int) []byte {
	const mostTries = 10000
	encoder := p.NewEncoder()
	for range mostTries {
		var coded []byte
		for i := random.IntN(len(body)); len(coded) < size; i = (i + 1) % len(body) {
			if _, err := encoder.String(body[i]); err != nil || strings.Contains(body[i], "\x1b") {
				continue
			}
			for _, r := range body[i] + " " {
				if len(coded) < size {
					coded = append(coded, must(encoder.Bytes([]byte(string(r))))...)
				}
			}
		}
		if text := decode(p.Name(), coded); len(text) > utf8.RuneCountInString(text) && !bytes.Contains(coded, []byte{0x1B}) {
			return coded
		}
	}
	log.Fatalf("no sample for %v among texts such as %.40q", p, body[0])
	return nil
}

// decode returns the text of coded under a label, or "" if the label is unknown.
func decode(label string, coded []byte) string {
	p, err := iso2022.Lookup(label)
	if err != nil {
		return ""
	}
	return string(must(p.NewDecoder().Bytes(coded)))
}

// uchardet returns the label that the uchardet command gives to coded.
func uchardet(coded []byte) string {
	command := exec.Command("uchardet")
	command.Stdin = bytes.NewReader(coded)
	return strings.TrimSpace(string(must(command.Output())))
}

func main() {
	flag.Parse()
	bodies := map[string][][]string{}
	for _, row := range written {
		for language := range strings.FieldsSeq(row[1]) {
			for _, body := range texts(language) {
				for label := range strings.FieldsSeq(row[0]) {
					bodies[label] = append(bodies[label], body)
				}
			}
		}
	}
	for _, size := range []int{60, 1000} {
		random, confused := rand.New(rand.NewPCG(*seed, uint64(size))), map[string]int{}
		var ours, theirs, unsure, sureAndWrong float64
		for _, label := range slices.Sorted(maps.Keys(bodies)) {
			for i := range *samples {
				coded := sample(random, must(iso2022.Lookup(label)), bodies[label][i%len(bodies[label])], size)
				ranking, err := guess.Rank(coded)
				best, want := append(ranking, guess.Candidate{})[0], decode(label, coded)
				if err != nil {
					unsure++
				}
				if decode(best.Label, coded) == want {
					ours++
				} else {
					confused[label+" as "+best.Label]++
					if best.Confidence > 0.9 {
						sureAndWrong++
					}
					if *misses {
						fmt.Printf("%s %v %.80q\n", label, ranking, beyondASCII.FindAllString(want, 6))
					}
				}
				if decode(uchardet(coded), coded) == want {
					theirs++
				}
			}
		}
		all := float64(len(bodies)**samples) / 100
		fmt.Printf("%d bytes, %.0f samples: ours %.2f%%, uchardet %.2f%%; cannot tell %.2f%%; wrong with over 0.9 of confidence %.2f%%\n%v\n",
			size, 100*all, ours/all, theirs/all, unsure/all, sureAndWrong/all, confused)
	}
}
