package landscape

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func level([]float64) float64 { return 0 }

func TestIndicesNumberEveryStateOnce(t *testing.T) {
	for size, l := range map[int]*Landscape{64: must(NewBox(3, 3, level)), 126: must(NewSimplex(5, 5, level)), 8: must(NewSimplex(7, 2, level))} {
		if l.Size() != size {
			t.Fatalf("size %d, want %d", l.Size(), size)
		}
		rng, counts, x := rand.New(rand.NewPCG(1, 1)), make([]float64, size), l.State(0)
		for index := range size {
			if back := must(l.Index(l.State(index))); back != index {
				t.Errorf("%d gives %v, which gives %d", index, l.State(index), back)
			}
			for range 100 {
				l.space.uniform(rng, x)
				counts[must(l.Index(x))]++
			}
		}
		if law, _ := exactLaw(l); fit(counts, law) < 1e-4 {
			t.Errorf("the states are not drawn uniformly: %v", counts)
		}
	}
}

// The lumped law and the shuffled spins are held against all 3^4 configurations.
func TestPottsAgreesWithItsConfigurations(t *testing.T) {
	model := unevenPotts(4)
	l := must(NewPotts(model))
	weights, lumped := make([]float64, 81), make([]float64, l.Size())
	for code := range weights {
		spins, counts, energy := []int{code % 3, code / 3 % 3, code / 9 % 3, code / 27}, make([]int, 3), 0.0
		for i, spin := range spins {
			counts[spin]++
			energy += model.Alpha[spin]
			for _, other := range spins[:i] {
				energy -= model.Beta[spin][other] / 4
			}
		}
		weights[code] = math.Exp(energy)
		lumped[must(l.Index(counts))] += weights[code]
	}
	z := floats.Sum(weights)
	floats.Scale(1/z, weights)
	floats.Scale(1/z, lumped)
	if law, logZ := exactLaw(l); !floats.EqualApprox(law, lumped, 1e-12) || math.Abs(logZ-math.Log(z)) > 1e-12 {
		t.Errorf("law %v and log Z %v, want %v and %v", law, logZ, lumped, math.Log(z))
	}
	rng, seen := rand.New(rand.NewPCG(1, 1)), make([]float64, 81)
	for _, counts := range must(Sample(ctx, l, Config{Samples: 10_000})).States {
		s := Spins(counts, rng)
		seen[s[0]+3*s[1]+9*s[2]+27*s[3]]++
	}
	if p := fit(seen, weights); p < 1e-4 {
		t.Errorf("the configurations do not follow the law: p = %.2g", p)
	}
}

var everyMethod = []Method{Population{Walkers: 500}, Population{Walkers: 500, NoCensus: true}, TwoStage{Kappa: 4}, Direct{}, Glauber{}}

func TestResultsDependOnTheSeedAlone(t *testing.T) {
	l := must(NewPotts(Ising(10, 0.1, 3)))
	for _, method := range everyMethod {
		draw := func(seed uint64, threads int) [][]int {
			return must(Sample(ctx, l, Config{Samples: 300, Method: method, Seed: seed, Threads: threads})).States
		}
		if first := draw(1, 1); !reflect.DeepEqual(first, draw(1, 4)) || reflect.DeepEqual(first, draw(2, 1)) {
			t.Errorf("%#v", method)
		}
	}
}

func TestCancellationStopsEveryMethod(t *testing.T) {
	for _, method := range []Method{Population{}, TwoStage{}, Direct{Steps: math.MaxInt}} {
		running, cancel := context.WithCancel(ctx)
		l := must(NewBox(1000, 5, func([]float64) float64 { cancel(); return 0 }))
		if _, err := Sample(running, l, Config{Method: method}); !errors.Is(err, context.Canceled) {
			t.Errorf("%#v: %v", method, err)
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	fails := func(_ any, err error) error { return err }
	constant := func(n int, value float64) *Landscape {
		return must(NewBox(n, 3, func([]float64) float64 { return value }))
	}
	line := must(NewGrid([]int{2}, []float64{0, 1}))
	for want, err := range map[string]error{
		"n is 0":                fails(NewBox(0, 1, level)),
		"is nil":                fails(NewSimplex(3, 3, nil)),
		"but there are 1":       fails(NewGrid([]int{2}, []float64{0})),
		"at [0 1] is NaN":       fails(NewGrid([]int{1, 2}, []float64{0, math.NaN()})),
		"not connected":         fails(NewGraph(nil, []float64{0, 0})),
		"leaves the vertices":   fails(NewGraph([][2]int{{0, 2}}, []float64{0, 0})),
		"not symmetric":         fails(NewPotts(Potts{N: 2, Alpha: []float64{0, 0}, Beta: [][]float64{{0, 1}, {2, 0}}})),
		"kappa is NaN":          fails(line.WithKappa(math.NaN())),
		"cannot draw -1":        fails(Sample(ctx, line, Config{Samples: -1})),
		"[2] is not a state":    fails(Sample(ctx, line, Config{Method: Direct{Start: []int{2}}})),
		"Glauber dynamics":      fails(Sample(ctx, line, Config{Method: Glauber{}})),
		"density is NaN at":     fails(Sample(ctx, constant(3, math.NaN()), Config{})),
		"density is +Inf at":    fails(Sample(ctx, constant(1000, math.Inf(1)), Config{})),
		"is -Inf everywhere":    fails(Sample(ctx, constant(3, impossible), Config{})),
		"at most 2097152 can b": fails(constant(1000, 0).Transitions(ctx, 1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
