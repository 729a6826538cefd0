package eval_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/eval"
)

func TestSplit(t *testing.T) {
	c, _ := plant(eval.PlantedConfig{Documents: 25, Length: 4})
	train, heldOut := eval.Split(c, 10)
	if train.NumDocuments() != 23 || heldOut.NumDocuments() != 2 || heldOut.Info(1).ID != "19" || train.Info(9).ID != "10" {
		t.Errorf("split into %d and %d documents", train.NumDocuments(), heldOut.NumDocuments())
	}
	if train, heldOut = eval.Split(c, 0); train.NumDocuments() != 25 || heldOut.NumDocuments() != 0 {
		t.Error("0 held documents out")
	}
}

func TestPerplexityByHand(t *testing.T) {
	// One topic with φ = (3+1, 1+1)/6. One "a" and two "b" are predicted.
	m := topicsFrom(1, "a a a b")
	got := must(eval.Perplexity(t.Context(), m, corpusOf("b b b b b", "unknown a a", "a", ""), eval.Options{}))
	near(t, "perplexity", got, math.Pow(4.0/6*2/6*2/6, -1.0/3), 1e-9)

	// One "a" seen in a model of two pure topics gives θ = (1.1, 0.1)/1.2.
	m = topicsFrom(1e-9, "a a", "b b")
	near(t, "perplexity", must(eval.Perplexity(t.Context(), m, corpusOf("a a"), eval.Options{})), 1.2/1.1, 1e-5)
	// The predicted token must not leak into θ.
	near(t, "perplexity", must(eval.Perplexity(t.Context(), m, corpusOf("a b"), eval.Options{})), 1.2/0.1, 1e-4)

	if _, err := eval.Perplexity(t.Context(), m, corpusOf("a x y"), eval.Options{}); !errors.Is(err, eval.ErrTooShort) {
		t.Errorf("with nothing to predict: %v", err)
	}
}

func TestPerplexityIgnoresOrderIdsAndThreads(t *testing.T) {
	c, _ := plant(eval.PlantedConfig{Topics: 5, Words: 500, Documents: 300, Length: 40})
	train, heldOut := eval.Split(c, 3)
	m := byLabel(train, 5)
	want := must(eval.Perplexity(t.Context(), m, heldOut, eval.Options{Threads: 1}))

	vocabulary := slices.Clone(c.Vocabulary())
	slices.Reverse(vocabulary)
	documents := make([][]uint32, heldOut.NumDocuments())
	for d := range documents {
		for _, word := range heldOut.Tokens(len(documents) - 1 - d) {
			documents[d] = append(documents[d], uint32(len(vocabulary)-1)-word)
		}
	}
	for name, other := range map[string]*corpus.Corpus{
		"the same":   heldOut,
		"sorted":     sortedCopy(heldOut),
		"renumbered": must(corpus.FromTokens(vocabulary, documents, nil)),
	} {
		near(t, name, must(eval.Perplexity(t.Context(), m, other, eval.Options{})), want, 1e-9)
	}
	if unigram := must(eval.Perplexity(t.Context(), byLabel(train, 1), heldOut, eval.Options{})); unigram < 1.1*want {
		t.Errorf("one topic scores %v, and the right five %v", unigram, want)
	}
}
