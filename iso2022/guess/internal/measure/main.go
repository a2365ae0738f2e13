// Command measure prints how often package guess gives exactly the right text, and the same figure for uchardet,
// on samples of several shapes. The text comes from Debian packages that were not used to train the model.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

var (
	group = flag.String("group", "tuning",
		"the packages to take text from: tuning, on which the constants are set, or report")
	samples = flag.Int("samples", 100, "for each label and shape")
	misses  = flag.Bool("misses", false, "print the words of each sample that is guessed wrong")
	peer    = flag.Bool("uchardet", true, "measure uchardet too")
	speed   = flag.String("speed", "",
		"time this iso2022cat beside uchardet on files of 16 KB, and measure nothing else")
)

func must[T []string | []byte | string | *iso2022.Profile](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// sample is some bytes, with the label that they were written in.
type sample struct {
	label string
	coded []byte
}

// decode returns the text of the sample under a label, or "" if the label is unknown.
func (s sample) decode(label string) string {
	p, err := iso2022.Lookup(strings.Replace(label, "MAC-CYRILLIC", "MacCyrillic", 1))
	if err != nil {
		return ""
	}
	return string(must(p.NewDecoder().Bytes(s.coded)))
}

// runOn writes the samples to files, and runs a command on them. It returns the output and the processor time.
func runOn(all []sample, command ...string) (output string, took time.Duration) {
	folder := must(os.MkdirTemp("", "guess"))
	defer os.RemoveAll(folder)
	for i, s := range all {
		command = append(command, strconv.Itoa(i))
		if err := os.WriteFile(filepath.Join(folder, strconv.Itoa(i)), s.coded, 0o666); err != nil {
			log.Fatal(err)
		}
	}
	run := exec.Command(command[0], command[1:]...)
	run.Dir = folder
	output = string(must(run.Output()))
	return output, run.ProcessState.UserTime() + run.ProcessState.SystemTime()
}

// measure prints one row of the table, and the pairs of labels that were confused.
func measure(name string, all []sample) {
	var right, unsure, sure, sureAndWrong, peerRight float64
	confused, beyondASCII := map[string]int{}, regexp.MustCompile(`[^\s,;<>"]*[^\x00-\x7F][^\s,;<>"]*`)
	for _, s := range all {
		ranking, err := guess.Rank(s.coded)
		best, want := append(ranking, guess.Candidate{})[0], s.decode(s.label)
		isRight := s.decode(best.Label) == want
		right += count(isRight)
		unsure += count(err != nil)
		sure += count(best.Confidence > 0.9)
		if !isRight {
			sureAndWrong += count(best.Confidence > 0.9)
			confused[s.label+" as "+best.Label]++
			if *misses {
				bestTwo := ranking[:min(len(ranking), 2)]
				fmt.Printf("  %s %.2v %.24q\n", s.label, bestTwo, beyondASCII.FindAllString(want, 6))
			}
		}
	}
	if *peer {
		output, _ := runOn(all, "uchardet")
		for i, line := range strings.Split(strings.TrimSpace(output), "\n") {
			_, label, _ := strings.Cut(line, ": ")
			peerRight += count(all[i].decode(label) == all[i].decode(all[i].label))
		}
	}
	percent := float64(len(all)) / 100
	fmt.Printf("| %s | %.1f%% | %.1f%% | %.1f%% | %.1f%% | %.2f%% |\n",
		name, right/percent, peerRight/percent, unsure/percent, sure/percent, 100*sureAndWrong/sure)
	worst := slices.SortedFunc(maps.Keys(confused), func(a, b string) int { return confused[b] - confused[a] })
	for _, pair := range worst[:min(len(worst), 8)] {
		fmt.Fprintf(os.Stderr, "  %s %d;", pair, confused[pair])
	}
	fmt.Fprintln(os.Stderr)
}

func count(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

// drawSamples returns n random samples of a shape for each label. A sample is replaced only if it is all ASCII or has
// an escape sequence, since such a sample needs no guess.
func drawSamples(sets []testSet, s shape, n int) (all []sample) {
	random := rand.New(rand.NewPCG(21, uint64(len(s.name))))
	for _, set := range sets {
		for i := 0; i < n; {
			text := s.build(random, set.collections[i%len(set.collections)])
			coded := must(set.profile.NewEncoder().Bytes([]byte(text)))
			if len(text) > utf8.RuneCountInString(text) && !bytes.ContainsRune(coded, '\x1b') {
				all, i = append(all, sample{set.label, coded}), i+1
			}
		}
	}
	return all
}

func main() {
	flag.Parse()
	sets := loadTestSets(*group, testedPairs)
	if *speed != "" {
		files := drawSamples(sets, shape{"speed", prose(16000)}, 8)
		for i := range files {
			files[i].coded = files[i].coded[:min(len(files[i].coded), 16000)]
		}
		_, ours := runOn(files, must(filepath.Abs(*speed)), "--guess")
		_, theirs := runOn(files, "uchardet")
		fmt.Printf("%d files: iso2022cat %v, uchardet %v\n", len(files), ours, theirs)
		return
	}
	fmt.Printf("%d labels\n| Shape | Right | uchardet | Cannot tell | Over 90%% sure | Wrong, of those |\n", len(sets))
	for _, s := range shapes {
		measure(s.name, drawSamples(sets, s, *samples))
	}
	// ISO 9036 has no Latin letters, and so fits only prose.
	arabic := loadTestSets(*group, [][2]string{{"ISO_9036", "ar"}})
	measure("ISO 9036, 60 characters", drawSamples(arabic, shapes[0], 10**samples))
}
