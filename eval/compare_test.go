package eval_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/tempera-lda/tempera/eval"
	"github.com/tempera-lda/tempera/model"
)

func cosine(a, b []float64) float64 { return floats.Dot(a, b) / floats.Norm(a, 2) / floats.Norm(b, 2) }

func TestCompareAcrossVocabulariesAndSizes(t *testing.T) {
	a := topicsFrom(0.3, "sun sun sun moon", "cat cat dog", "oak elm elm ash")
	b := topicsFrom(0.1, "fox fox dog cat", "moon sun sun sun sun star")
	union := []string{"sun", "moon", "cat", "dog", "oak", "elm", "ash", "fox", "star"}
	dense := func(m *model.Model, k int) []float64 {
		shares := make([]float64, len(union))
		for id, share := range m.WordShares(k) {
			shares[slices.Index(union, m.Corpus().Vocabulary()[id])] = share
		}
		return shares
	}
	got, back := eval.Compare(a, b), eval.Compare(b, a)
	if len(got.Matches) != 2 || got.Matches[0].B != 1 || got.Matches[1].B != 0 || got.SharedWords != 4 || got.Repeatability != 0.5 {
		t.Fatalf("got %+v", got)
	}
	for _, pair := range got.Matches {
		near(t, "cosine", pair.Cosine, cosine(dense(a, pair.A), dense(b, pair.B)), 1e-9)
	}
	near(t, "mean cosine", got.MeanCosine, (got.Matches[0].Cosine+got.Matches[1].Cosine)/2, 1e-12)
	near(t, "mean cosine the other way", back.MeanCosine, got.MeanCosine, 1e-12)
	near(t, "a model with itself", eval.Compare(a, a).MeanCosine, 1, 1e-12)
	if apart := eval.Compare(a, topicsFrom(0.1, "un deux")); apart.MeanCosine != 0 || apart.SharedWords != 0 {
		t.Errorf("without a common word: %+v", apart)
	}
}

func TestDiagnose(t *testing.T) {
	m := modelOf(corpusOf("a a a b", "a a a b b", "c c d"), 5, 1e-9, func(d int) int { return d })
	got := must(eval.Diagnose(t.Context(), m, eval.Options{Words: 2}))
	near(t, "diversity", got.Diversity, 4.0/6, 1e-9)
	near(t, "share", got.Topics[1].Share, 5.0/12, 1e-9)
	near(t, "background", got.Topics[2].Background, cosine([]float64{0, 0, 2, 1}, []float64{6, 3, 2, 1}), 1e-6)
	// Topics 3 and 4 are empty: each gives every word a quarter, and yet they are not duplicates.
	near(t, "exclusivity", got.Topics[0].Exclusivity, (0.75/(0.75+0.6+0.5)+0.25/(0.25+0.4+0.5))/2, 1e-6)
	if len(got.Duplicates) != 1 || got.Duplicates[0].A != 0 || got.Duplicates[0].B != 1 || got.Topics[1].Nearest[0].B != 0 {
		t.Fatalf("got %+v", got)
	}
	near(t, "cosine", got.Duplicates[0].Cosine, cosine([]float64{3, 1}, []float64{3, 2}), 1e-6)
}

func TestNMI(t *testing.T) {
	c := corpusOf("x: a", "x: a", "y: a", "y: b", "b", "y:")
	m := modelOf(c, 2, 0.01, func(d int) int { return min(d/3, 1) })
	labels, topics, both := math.Log(2), math.Log(4)-0.75*math.Log(3), 1.5*math.Log(2)
	near(t, "NMI", must(eval.NMI(t.Context(), m, nil, eval.Options{})), 2*(labels+topics-both)/(labels+topics), 1e-12)
	near(t, "NMI of new documents", must(eval.NMI(t.Context(), m, corpusOf("p: b b", "q: a", "q: new"), eval.Options{})), 1, 1e-12)
	if _, err := eval.NMI(t.Context(), m, corpusOf("p: a", "p: b"), eval.Options{}); !errors.Is(err, eval.ErrNoLabels) {
		t.Errorf("with one label: %v", err)
	}
}

func TestPlantedTokensFollowTheTruth(t *testing.T) {
	// So high a concentration makes the tokens all but independent.
	config := eval.PlantedConfig{Topics: 6, Words: 300, Documents: 3001, Length: 60, Exponent: 1.2, Concentration: 1e9}
	c, truth := plant(config)
	if c.NumTokens() != 3001*60 || c.NumWords() != 300 {
		t.Fatalf("%d tokens of %d words", c.NumTokens(), c.NumWords())
	}
	near(t, "ratio of sizes", truth.TopicShares()[0]/truth.TopicShares()[5], math.Pow(6, 1.2), 1e-9)
	expected, observed := make([]float64, 300), make([]float64, 300)
	for k, size := range truth.TopicShares() {
		near(t, "sum of a topic", floats.Sum(truth.WordShares(k)), 1, 1e-9)
		floats.AddScaled(expected, size*float64(c.NumTokens()), truth.WordShares(k))
	}
	for d := range c.NumDocuments() {
		for _, word := range c.Tokens(d) {
			observed[word]++
		}
	}
	near(t, "χ²", stat.ChiSquare(observed, expected), 299, 4*math.Sqrt(2*299))

	same, _ := plant(config)
	config.Seed++
	other, _ := plant(config)
	if !slices.Equal(c.Tokens(7), same.Tokens(7)) || slices.Equal(c.Tokens(7), other.Tokens(7)) {
		t.Error("the seed does not decide the corpus")
	}
}

func TestRecovery(t *testing.T) {
	c, truth := plant(eval.PlantedConfig{Topics: 6, Words: 1000, Documents: 600, Concentration: 0.05})
	m := byLabel(c, 6)
	recovered, agreement := truth.Recovery(m)
	if recovered != 6 {
		t.Errorf("recovered %d of 6: %+v", recovered, agreement)
	}
	near(t, "cosine", agreement.Matches[2].Cosine, cosine(truth.WordShares(2), m.WordShares(2)), 1e-6)
	if recovered, _ = truth.Recovery(byLabel(c, 5)); recovered != 4 {
		t.Errorf("recovered %d with two of six topics merged, want 4", recovered)
	}
}

func TestPlantedChecksItsConfig(t *testing.T) {
	for _, config := range []eval.PlantedConfig{
		{Topics: -1}, {Topics: 70000}, {Words: -1}, {Length: -1}, {Exponent: math.NaN()}, {Concentration: -1}, {Documents: 1 << 30},
	} {
		if _, _, err := eval.Planted(config); err == nil {
			t.Errorf("%+v was accepted", config)
		}
	}
	if c, _ := plant(eval.PlantedConfig{Topics: 1, Words: 1, Documents: 1, Length: 1}); c.NumTokens() != 1 {
		t.Errorf("the smallest corpus has %d tokens", c.NumTokens())
	}
}
