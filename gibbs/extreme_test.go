package gibbs

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/model"
)

// checkSound fails unless the shares are distributions, the averaged counts add
// up to the corpus, and the trace ends at the log joint of the assignments.
func checkSound(t *testing.T, m *model.Model, cfg Config) {
	t.Helper()
	c, trace := m.Corpus(), m.Trace()
	last := trace[len(trace)-1]
	if m.NumTopics() != cfg.Topics || last.Sweep != cfg.Sweeps || last.Topics != cfg.Topics || !(math.Abs(last.LogJoint-m.LogJoint()) < 1e-6) {
		t.Fatalf("%+v: %d topics with log joint %v, and the trace ends at %+v", cfg, m.NumTopics(), m.LogJoint(), last)
	}
	for _, shares := range [][]float64{m.DocumentShares(0), m.WordShares(cfg.Topics - 1), m.InferTokens(c.Tokens(0)), m.InferTokens(nil)} {
		if !(math.Abs(floats.Sum(shares)-1) < 1e-5 && floats.Min(shares) >= 0) {
			t.Fatalf("%+v: the shares %v are no distribution", cfg, shares)
		}
	}
	tokens := 0.0
	for _, count := range m.WordCounts().Count {
		tokens += float64(count)
	}
	if len(cfg.SeedWords) == 0 && math.Abs(tokens/float64(c.NumTokens())-1) > 1e-5 {
		t.Fatalf("%+v: the counts add up to %v, not %d", cfg, tokens, c.NumTokens())
	}
}

func TestEveryShortBudgetGivesASoundModel(t *testing.T) {
	c := themed(3, 9, 8)
	for sweeps := 1; sweeps <= 60; sweeps++ {
		for _, cfg := range []Config{
			{}, {Alpha: 1, Beta: 1, SurplusTopics: 9},
			{Anneal: plan("geometric:1,1"), SurplusTopics: 4, SeedWords: []model.SeedTopic{{Words: []string{"a1", "a2", "a3"}}}},
		} {
			cfg.Topics, cfg.Sweeps = 3, sweeps
			checkSound(t, trained(t, c, cfg), cfg)
		}
	}
}

func pick[T any](rng *rand.Rand, values ...T) T { return values[rng.IntN(len(values))] }

func TestExtremeSettingsGiveASoundModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	corpora := []*corpus.Corpus{fromTexts("a"), fromTexts("", "a a a", "", "a"), fromTexts("a", "b", "c"), fromTexts("a b c d e f"), themed(3, 9, 8)}
	for range 500 {
		c := pick(rng, corpora...)
		cfg := Config{
			Topics: pick(rng, 1, 1, 2, 2, 7, 7, 33, 450), Sweeps: pick(rng, 1, 2, 13, 50), Seed: rng.Uint64(),
			Alpha: pick(rng, 0, 0, 1e-12, 1, 1e12), Beta: pick(rng, 0, 0, 1e-12, 1, 1e12),
			SurplusTopics: pick(rng, -1, 0, 1, 40), Chains: pick(rng, 1, 1, 2), Blocks: pick(rng, 0, 0, 7), Threads: 1,
			Anneal: plan(pick(rng, "auto", "auto", "off", "constant:5e-324", "constant:1.7e308", "geometric:1e-300", "geometric:1.7e308", "two-stage:1e-9n,1")),
		}
		if cfg.Topics > 100 {
			cfg.SurplusTopics, cfg.Chains = -1, 1
		}
		for k := range min(pick(rng, 0, 0, 1, 2), cfg.Topics) {
			cfg.SeedWords = append(cfg.SeedWords, model.SeedTopic{Words: c.Vocabulary()[:min(k+1, c.NumWords())]})
		}
		m := must(trainOn(t.Context(), pick(rng, allKernels...), c, cfg))
		checkSound(t, m, cfg)
		if warns(m, "more topics") != (cfg.Topics > c.NumTokens()) {
			t.Errorf("%d topics for %d tokens give the warnings %q", cfg.Topics, c.NumTokens(), m.Warnings())
		}
		further := Config{Start: m, Topics: cfg.Topics, Sweeps: 2, SeedWords: []model.SeedTopic{}}
		checkSound(t, trained(t, pick(rng, corpora...), further), further)
	}
}
