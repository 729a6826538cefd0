package eval_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tempera-lda/tempera/corpus"
	"github.com/tempera-lda/tempera/eval"
	"github.com/tempera-lda/tempera/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g", name, got, want)
	}
}

// corpusOf numbers words in order of appearance. "sport: ball goal" has a label.
func corpusOf(texts ...string) *corpus.Corpus {
	var vocabulary []string
	documents, info := make([][]uint32, len(texts)), make([]corpus.Info, len(texts))
	for d, text := range texts {
		if label, rest, ok := strings.Cut(text, ":"); ok {
			info[d].Label, text = label, rest
		}
		for _, word := range strings.Fields(text) {
			if !slices.Contains(vocabulary, word) {
				vocabulary = append(vocabulary, word)
			}
			documents[d] = append(documents[d], uint32(slices.Index(vocabulary, word)))
		}
	}
	return must(corpus.FromTokens(vocabulary, documents, info))
}

// modelOf gives all the tokens of document d the topic topicOf(d).
func modelOf(c *corpus.Corpus, topics int, beta float64, topicOf func(d int) int) *model.Model {
	var assignments []uint16
	for d := range c.NumDocuments() {
		assignments = append(assignments, slices.Repeat([]uint16{uint16(topicOf(d))}, len(c.Tokens(d)))...)
	}
	return must(model.New(model.Parts{Corpus: c, Assignments: assignments, Alpha: slices.Repeat([]float64{0.1}, topics), Beta: beta}))
}

// topicsFrom makes a topic of each text.
func topicsFrom(beta float64, texts ...string) *model.Model {
	return modelOf(corpusOf(texts...), len(texts), beta, func(d int) int { return d })
}

func plant(config eval.PlantedConfig) (*corpus.Corpus, *eval.Truth) {
	c, truth, err := eval.Planted(config)
	return must(c, err), truth
}

// byLabel makes a topic of each label of a planted corpus.
func byLabel(c *corpus.Corpus, topics int) *model.Model {
	return modelOf(c, topics, 0.01, func(d int) int { return must(strconv.Atoi(c.Info(d).Label)) % topics })
}
