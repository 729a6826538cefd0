package model

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/corpus"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// smallParts has the topics {apple 3, pear 1}, {pear 1, dog 2} and an empty one.
func smallParts() Parts {
	return Parts{
		Corpus:      must(corpus.FromTokens([]string{"apple", "pear", "dog"}, [][]uint32{{0, 0, 1, 0}, {}, {2, 1, 2}}, nil)),
		Assignments: []uint16{0, 0, 0, 0, 1, 1, 1},
		Alpha:       []float64{0.5, 0.25, 0.25},
		Beta:        1,
	}
}

// fullParts also has everything that is optional.
func fullParts() Parts {
	p := smallParts()
	p.WordCounts = &Counts{Start: []int{0, 1, 3, 4}, Topic: []uint16{0, 0, 1, 1}, Count: []float32{103, 1.5, 0.5, 2}}
	p.DocumentCounts = &Counts{Start: []int{0, 1, 1, 3}, Topic: []uint16{0, 0, 1}, Count: []float32{4, 0.5, 2.5}}
	p.Names, p.Support, p.Warnings = []string{"fruit", "", ""}, []int{3, 2, 1}, []string{"topic 2 is empty"}
	p.Settings = Settings{Sweeps: 9, Chains: 3, Blocks: 2, Seed: math.MaxUint64, Anneal: "auto", Kernel: "dense", Kappa: 1.0 / 3,
		LearnAlpha: true, LearnBeta: true, AveragedSweeps: 2, SeedWords: []SeedTopic{{"fruit", []string{"apple"}}}}
	p.Trace = []TracePoint{{Sweep: 1, Kappa: 0.1, LogJoint: -2.5, Topics: 6}}
	return p
}

func numberedWords(n int) []string {
	words := make([]string, n)
	for i := range words {
		words[i] = fmt.Sprint("w", i)
	}
	return words
}

func checkShares(t *testing.T, name string, got []float64, want ...float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("%s = %v, want %v", name, got, want)
	}
}

func TestSharesFromAssignments(t *testing.T) {
	m := must(New(smallParts()))
	checkShares(t, "topic 0", m.WordShares(0), 4.0/7, 2.0/7, 1.0/7)
	checkShares(t, "empty topic", m.WordShares(2), 1.0/3, 1.0/3, 1.0/3)
	checkShares(t, "document 2", m.DocumentShares(2), 0.5/4, 3.25/4, 0.25/4)
	checkShares(t, "empty document", m.DocumentShares(1), 0.5, 0.25, 0.25)
	checkShares(t, "sizes", m.TopicShares(), 4.0/7, 3.0/7, 0)
	if got, want := m.TopWords(1, 5), []Word{{"dog", 2, 0.5}, {"pear", 1, 1.0 / 3}}; !reflect.DeepEqual(got, want) {
		t.Errorf("top words = %v, want %v", got, want)
	}
	if got := m.TopWords(0, -1); len(got) != 0 {
		t.Errorf("top -1 words = %v", got)
	}
}

func TestSharesFromMeans(t *testing.T) {
	m := must(New(fullParts()))
	checkShares(t, "topic 1", m.WordShares(1), 1/5.5, 1.5/5.5, 3/5.5)
	checkShares(t, "document 2", m.DocumentShares(2), 1.0/4, 2.75/4, 0.25/4)
	checkShares(t, "sizes, without the seed's pseudo-count", m.TopicShares(), 4.5/7, 2.5/7, 0)
	if got, want := m.LogJoint(), must(New(smallParts())).LogJoint(); got != want {
		t.Errorf("log joint = %v, want that of the assignments, %v", got, want)
	}
}

func TestNewRefusesBadParts(t *testing.T) {
	for want, spoil := range map[string]func(*Parts){
		"needs a corpus":       func(p *Parts) { p.Corpus = nil },
		"from 1 to 65535":      func(p *Parts) { p.Alpha = nil },
		"6 assignments":        func(p *Parts) { p.Assignments = p.Assignments[1:] },
		"token 2 has topic 3":  func(p *Parts) { p.Assignments[2] = 3 },
		"topic 1 is NaN":       func(p *Parts) { p.Alpha[1] = math.NaN() },
		"beta is 0":            func(p *Parts) { p.Beta = 0 },
		"1 names":              func(p *Parts) { p.Names = p.Names[:1] },
		"2 support":            func(p *Parts) { p.Support = p.Support[:2] },
		"not finite at sweep":  func(p *Parts) { p.Trace[0].LogJoint = math.Inf(-1) },
		"need 4 starts":        func(p *Parts) { p.WordCounts.Start = nil },
		"runs from 0 to 9":     func(p *Parts) { p.WordCounts.Start[1] = 9 },
		"out of order":         func(p *Parts) { p.WordCounts.Topic[2] = 0 },
		"has the count -1":     func(p *Parts) { p.DocumentCounts.Count[0] = -1 },
		"3 topics and 1 count": func(p *Parts) { p.DocumentCounts.Count = []float32{1} },
	} {
		parts := fullParts()
		spoil(&parts)
		if _, err := New(parts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSimilarMatchesItsDefinition(t *testing.T) {
	query := []float64{0.1, 0.8, 0.1}
	for _, m := range []*Model{must(New(smallParts())), must(New(fullParts()))} {
		var order []int
		for _, neighbor := range must(m.Similar(query, 9)) {
			want := 0.0
			for k, share := range m.DocumentShares(neighbor.Document) {
				want += math.Sqrt(share * query[k])
			}
			checkShares(t, "similarity", []float64{neighbor.Similarity}, want)
			order = append(order, neighbor.Document)
		}
		if !slices.Equal(order, []int{2, 0}) {
			t.Errorf("order = %v", order)
		}
		for _, bad := range [][]float64{nil, {0, 0, 0}, {-1, 1, 1}, {math.NaN(), 1, 1}} {
			if _, err := m.Similar(bad, 1); err == nil {
				t.Errorf("the shares %v were accepted", bad)
			}
		}
	}
}
