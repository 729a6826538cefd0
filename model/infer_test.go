package model

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/corpus"
)

// checkUsable checks that all of a model's answers are numbers, and its shares shares.
func checkUsable(t *testing.T, m *Model) {
	t.Helper()
	all := [][]float64{m.TopicShares(), m.WordShares(m.NumTopics() - 1), m.Infer("").Shares, m.Infer("apple dog").Shares,
		m.InferTokens([]uint32{0}), m.InferTokens([]uint32{0, 1, 1, 2, math.MaxUint32})}
	for d := range min(3, m.Corpus().NumDocuments()) {
		all = append(all, m.DocumentShares(d))
	}
	for i, shares := range all {
		if !(math.Abs(floats.Sum(shares)-1) < 1e-9) || slices.Min(shares) < 0 {
			t.Fatalf("answer %d is %v", i, shares)
		}
	}
	for _, neighbor := range must(m.Similar(all[0], 3)) {
		if !(neighbor.Similarity >= 0 && neighbor.Similarity <= 1) {
			t.Fatalf("a similarity is %v", neighbor.Similarity)
		}
	}
	if !isFinite(m.LogJoint()) {
		t.Fatalf("the log joint is %v", m.LogJoint())
	}
	must(m.WriteTo(io.Discard))
}

func TestExtremeModelsGiveNumbers(t *testing.T) {
	priors := []float64{minPrior, 1e-12, 1e12, maxPrior}
	for _, alpha := range priors {
		for _, beta := range priors {
			p := smallParts()
			p.Alpha, p.Beta = []float64{alpha, alpha, alpha}, beta
			checkUsable(t, must(New(p)))
		}
	}
	for _, m := range []*Model{randomModel(5, 1, 1), randomModel(3, 2, MaxTopics), randomModel(0, 2, 2), must(New(topicsOnlyParts()))} {
		checkUsable(t, m)
	}
}

func TestManyTopicsNeedNoDenseTable(t *testing.T) {
	m := randomModel(300_000, 100_000, 10_000)
	if bytes := allocated(func() { checkUsable(t, m) }); bytes > 100<<20 {
		t.Errorf("using the model allocates %d bytes", bytes)
	}
}

// exactShares returns the posterior mean of a document's shares, given the
// topics, by summing over every assignment.
func exactShares(m *Model, tokens []uint32) []float64 {
	mean, counts := make([]float64, m.NumTopics()), m.Alpha()
	var likelihoods [][]float64
	for k := range counts {
		likelihoods = append(likelihoods, m.WordShares(k))
	}
	var assign func(rest []uint32, weight float64)
	assign = func(rest []uint32, weight float64) {
		if len(rest) == 0 {
			floats.AddScaled(mean, weight, counts)
			return
		}
		for k, count := range counts {
			counts[k]++
			assign(rest[1:], weight*count*likelihoods[k][rest[0]])
			counts[k] = count
		}
	}
	assign(tokens, 1)
	return normalize(mean)
}

// overlappingTopics has three topics of unequal size that share some words.
func overlappingTopics(beta float64) *Model {
	return must(New(Parts{
		Corpus: must(corpus.FromTokens(numberedWords(5), nil, nil)), Alpha: []float64{0.6, 0.3, 0.4}, Beta: beta,
		WordCounts: &Counts{
			Start: []int{0, 1, 3, 5, 6, 9},
			Topic: []uint16{0, 0, 1, 1, 2, 2, 0, 1, 2},
			Count: []float32{60, 30, 10, 20, 4, 12, 10, 5, 4},
		},
	}))
}

func TestInferenceIsNearTheExactPosterior(t *testing.T) {
	for _, beta := range []float64{0.01, 2} {
		m := overlappingTopics(beta)
		for word := range uint32(5) {
			checkShares(t, "a single token", m.InferTokens([]uint32{word}), exactShares(m, []uint32{word})...)
		}
		documents := [][]uint32{{1, 4}, {0, 1, 1, 4, 4}, {2, 2, 3, 4, 1}, {0, 0, 1, 2, 2, 3, 4, 4}, {3, 4, 4, 4, 4, 4}, {2, 2, 1, 1, 1, 4}}
		meanDistance := func(infer func([]uint32) []float64) (mean float64) {
			for _, tokens := range documents {
				mean += floats.Distance(infer(tokens), exactShares(m, tokens), 1) / 2 / float64(len(documents))
			}
			return mean
		}
		// The wrong method lets no token inform another.
		wrong := meanDistance(func(tokens []uint32) []float64 {
			shares := m.Alpha()
			for _, word := range tokens {
				floats.AddScaled(shares, 1+m.alphaSum, m.InferTokens([]uint32{word}))
				floats.Sub(shares, m.Alpha())
			}
			return normalize(shares)
		})
		const limit = 0.04
		if got := meanDistance(m.InferTokens); got > limit || wrong < limit {
			t.Errorf("beta %v: total variation from the exact shares is %.3f, and %.3f for a wrong method; the limit is %v", beta, got, wrong, limit)
		}
	}
}

func TestInferenceIgnoresOrderAndHistory(t *testing.T) {
	m := randomModel(5000, 200, 20)
	tokens := slices.Clone(m.Corpus().Tokens(0))
	want := m.InferTokens(tokens)
	m.InferTokens(m.Corpus().Tokens(1))
	slices.Reverse(tokens)
	if got := m.InferTokens(tokens); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestInferCountsUnknownWords(t *testing.T) {
	m := must(New(smallParts()))
	if got := m.Infer("dog emu dog"); got.Known != 2 || got.Unknown != 1 || floats.MaxIdx(got.Shares) != 1 {
		t.Errorf("got %+v", got)
	}
	checkShares(t, "no known word", m.Infer("emu").Shares, 0.5, 0.25, 0.25)
}

// stream yields n documents of varied lengths, and then last, unless it is nil.
func stream(n int, last error) iter.Seq2[corpus.Document, error] {
	return func(yield func(corpus.Document, error) bool) {
		for i := range n {
			if !yield(corpus.Document{ID: fmt.Sprint(i), Text: strings.Join(numberedWords(i*37%220), " ")}, nil) {
				return
			}
		}
		if last != nil {
			yield(corpus.Document{}, last)
		}
	}
}

func TestInferAllKeepsOrderUpToAnError(t *testing.T) {
	m, broken := randomModel(5000, 200, 20), errors.New("broken")
	for _, last := range []error{nil, broken} {
		var final error
		count := 0
		for result, err := range m.InferAll(t.Context(), stream(300, last), 0) {
			if final = err; err == nil {
				if result.Document.ID != fmt.Sprint(count) || !reflect.DeepEqual(result.Inference, m.Infer(result.Document.Text)) {
					t.Fatalf("result %d is %+v", count, result)
				}
				count++
			}
		}
		if count != 300 || !errors.Is(final, last) {
			t.Errorf("%d results and then %v, want 300 and then %v", count, final, last)
		}
	}
}

func TestInferAllStopsItsSource(t *testing.T) {
	finished := false
	endless := func(yield func(corpus.Document, error) bool) {
		stream(math.MaxInt32, nil)(yield)
		finished = true
	}
	for _, err := range must(New(smallParts())).InferAll(t.Context(), endless, 2) {
		if err != nil {
			t.Error(err)
		}
		break
	}
	if !finished {
		t.Error("the source was still running after the loop")
	}
}

func TestInferAllAnswersAndCancelsWhileItsSourceWaits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stalled := func(yield func(corpus.Document, error) bool) {
		yield(corpus.Document{Text: "dog"}, nil)
		<-t.Context().Done()
	}
	var errs []error
	for _, err := range must(New(smallParts())).InferAll(ctx, stalled, 0) {
		errs = append(errs, err)
		cancel()
	}
	if !slices.Equal(errs, []error{nil, context.Canceled}) {
		t.Errorf("got %v", errs)
	}
}

func BenchmarkInferTokens(b *testing.B) {
	for _, topics := range []int{20, 100, 1000} {
		m := randomModel(200_000, 10_000, topics)
		b.Run(fmt.Sprint(topics, " topics"), func(b *testing.B) {
			for d := 0; b.Loop(); d++ {
				m.InferTokens(m.Corpus().Tokens(d % m.Corpus().NumDocuments()))
			}
		})
	}
}
