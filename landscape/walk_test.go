package landscape

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

func TestWalksFollowTheLaw(t *testing.T) {
	disc := must(NewBox(4, 2, func(x []float64) float64 {
		if math.Hypot(x[0], x[1]) > 1 {
			return impossible
		}
		return 3*x[0] - 2*x[1]
	}))
	potts := must(NewPotts(Potts{N: 4, Alpha: []float64{0.8, 0, -0.4}, Beta: [][]float64{{9, 1, 2}, {1, 9, 0}, {2, 0, 9}}}))
	// The degrees differ, and must not weigh on the law.
	graph := must(NewGraph([][2]int{{0, 1}, {0, 2}, {0, 3}, {3, 4}, {1, 0}, {2, 2}}, []float64{0, 1, -1, 0.5, 2}))
	for _, l := range []*Landscape{disc, potts, graph} {
		checkLaw(t, l, Direct{Steps: 600}, 6000)
	}
	checkLaw(t, potts, Glauber{}, 6000)
	checkLaw(t, must(NewPotts(Ising(10, 0.3, 1))), Glauber{Start: []int{0, 10}}, 6000)
}

func TestOneStepHasThePapersChances(t *testing.T) {
	l := must(NewGrid([]int{3}, []float64{math.Log(2), 0, math.Log(3)}))
	left, right := 0.25*4/5, 0.25*9/10
	want := []float64{left, 1 - left - right, right}
	rng, plain := rand.New(rand.NewPCG(1, 2)), make([]float64, 3)
	for range 20_000 {
		w := must(NewWalk(l, []int{1}, rng))
		plain[must(w, w.Advance(2, 1)).State()[0]]++
	}
	squared := must(l.WithKappa(2))
	tabled := histogram(l, must(Sample(ctx, squared, Config{Samples: 20_000, Method: Direct{Steps: 1, Start: []int{1}}})).States)
	metropolis := []float64{0.25, 0.5, 0.25}
	for _, counts := range [][]float64{plain, tabled} {
		if fit(counts, want) < 1e-4 || fit(counts, metropolis) > 1e-4 {
			t.Errorf("counts %v, want the shares %v", counts, want)
		}
	}
}

func TestAdaptiveSchemeFindsTheHighestPeak(t *testing.T) {
	for name, c := range map[string]struct {
		l      *Landscape
		scheme TwoStage
		top    int
	}{
		"coarse": {must(NewPotts(Ising(100, 0.5, 5))), TwoStage{Coarse: CoarseAsKappa, Start: []int{0, 100}}, 100},
		"graph":  {must(must(NewGraph([][2]int{{0, 1}, {1, 2}}, []float64{0.7, 0, 1.1})).WithKappa(200)), TwoStage{Start: []int{0}}, 2},
		"moat":   {must(NewGrid([]int{6}, []float64{-1e5, -2e5, impossible, -3e5, -2e5, 0})), TwoStage{Start: []int{0}}, 5},
	} {
		states := must(Sample(ctx, c.l, Config{Samples: 200, Method: c.scheme})).States
		if largest := must(c.l.Modes(ctx, states))[0]; largest.State[0] != c.top || largest.Share < 0.7 {
			t.Errorf("%s: %+v", name, largest)
		}
	}
	twins := must(must(NewGrid([]int{3}, []float64{1, 0, 1})).WithKappa(50))
	if _, err := Sample(ctx, twins, Config{Method: TwoStage{HotSteps: 100}}); !errors.Is(err, ErrNoAgreement) {
		t.Errorf("equal peaks gave %v", err)
	}
}

func TestFlattenSetsTheFloorAndTheRoot(t *testing.T) {
	l := must(NewBox(100_000, 1, func(x []float64) float64 { return 1e6 * x[0] }))
	flat := must(l.Flatten(ctx, FlattenOptions{}))
	low, high := must(flat.Landscape.LogF([]int{0})), must(flat.Landscape.LogF([]int{100_000}))
	if math.Abs(flat.Floor-0.99e6) > 1500 || math.Abs(high-low-0.25) > 0.005 || math.Abs(high*flat.Root-1e6) > 1e-6 {
		t.Errorf("floor %v, root %v, log f from %v to %v", flat.Floor, flat.Root, low, high)
	}
}
