package gibbs

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/model"
)

func TestTrainingFurtherKeepsTopicsAndPlacesNewWords(t *testing.T) {
	texts := themedTexts(3, 60, 30)
	seeds := []model.SeedTopic{{Name: "third", Words: []string{"c0"}}}
	start := trained(t, fromTexts(texts...), Config{Topics: 3, Sweeps: 100, SeedWords: seeds})
	before := fileOf(start)
	// The last topic becomes the largest, and its new word the first of the vocabulary.
	theme := themesOf(start)[2:]
	added := strings.Repeat(theme+"new ", 8) + strings.ReplaceAll("x0 x1 x2 x3 x4 x5 x6 x7", "x", theme)
	c := fromTexts(append(texts, slices.Repeat([]string{added}, 30)...)...)

	j := must(newJob(t.Context(), c, Config{Start: start}))
	first := must(j.startAssignments(t.Context(), rand.New(rand.NewPCG(1, 2))))
	for d := range texts {
		if !slices.Equal(first[:30], start.Assignments(d)) {
			t.Fatalf("document %d starts with other topics than it had", d)
		}
		first = first[30:]
	}
	if misplaced := len(slices.DeleteFunc(first, func(k uint16) bool { return k == 2 })); misplaced > 30*16/10 {
		t.Errorf("%d of the 480 new tokens start in another topic than their documents'", misplaced)
	}

	m := trained(t, c, Config{Start: start, Sweeps: 20})
	if themesOf(m) != themesOf(start) || m.TopWords(2, 1)[0].Text != theme+"new" || m.Name(0) != "third" {
		t.Errorf("the themes %s became %s, with the name %q and the top word %v", themesOf(start), themesOf(m), m.Name(0), m.TopWords(2, 1))
	}
	if m.Trace()[0].Kappa != float64(c.NumTokens()) || len(m.Settings().SeedWords) != 1 {
		t.Errorf("the run began at %+v, with the settings %+v", m.Trace()[0], m.Settings())
	}
	if !slices.Equal(before, fileOf(start)) {
		t.Error("the model to start from was changed")
	}
}

func TestAStartWithoutDocumentsGivesItsTopics(t *testing.T) {
	c := themed(4, 80, 30)
	full := trained(t, c, Config{Topics: 4, Sweeps: 100})
	bare := must(model.New(model.Parts{Corpus: c.Subset(nil), Alpha: full.Alpha(), Beta: full.Beta(), WordCounts: full.WordCounts()}))
	if got := themesOf(trained(t, themed(4, 41, 20), Config{Start: bare, Sweeps: 1})); got != themesOf(full) || strings.Contains(got, "?") {
		t.Errorf("the themes %s became %s", themesOf(full), got)
	}
}
