package terminal

import (
	"go/build"
	"os"
	"slices"
	"strings"
	"testing"
)

// The compiler refuses only import cycles, so it would let the screen import a stage that knows loggers or programs.
// docs/development.md has the same table.
func TestEachStageImportsOnlyTheStagesThatItNeeds(t *testing.T) {
	allowed := map[string][]string{
		"sizing":     {"screen"},
		"render":     {"screen"},
		"transcript": {"screen", "render"},
		"replay":     {"screen", "render"},
	}
	folders, err := os.ReadDir("internal")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		stage, err := build.ImportDir("internal/"+folder.Name(), 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range stage.Imports {
			if _, other, isStage := strings.Cut(path, "/terminal/internal/"); isStage && !slices.Contains(allowed[stage.Name], other) {
				t.Errorf("%s imports %s", stage.Name, other)
			}
		}
	}
}
