package analyze

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tempera-lda/tempera/landscape"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func line(logF ...float64) *landscape.Landscape {
	return must(landscape.NewGrid([]int{len(logF)}, logF))
}

// The distances come from an independent implementation, by matrix powers.
func TestIsingTable(t *testing.T) {
	model := landscape.Ising(100, 0.5, 5)
	model.PowerLaw = true
	l := must(landscape.NewPotts(model))
	target := must(New(ctx, l)).Stationary()
	for kappa, want := range map[float64]float64{2: 0.5857, 4: 0.3109, 6: 0.1048, 8: 0.0284, 10: 0.0096, 12: 0.0036} {
		scheme := landscape.TwoStage{
			Kappa: kappa, Coarse: landscape.CoarseAsKappa, Start: []int{0, 100},
			HotSteps: int(math.Round(kappa * kappa * math.Pow(1.6, kappa))), ColdSteps: 461,
		}
		law := must(TwoStage(ctx, l, scheme))
		if got := TotalVariation(law, target); math.Abs(got-want) > 0.00005 {
			t.Errorf("kappa %v: total variation %.5f, want %v", kappa, got, want)
		}
		const samples = 3000
		shares := make([]float64, len(law))
		for _, state := range must(landscape.Sample(ctx, l, landscape.Config{Samples: samples, Method: scheme})).States {
			shares[state[0]] += 1.0 / samples
		}
		upper := floats.Sum(law[51:])
		if got := floats.Sum(shares[51:]); math.Abs(got-upper) > 4*math.Sqrt(upper*(1-upper)/samples) || TotalVariation(shares, law) > 0.04 {
			t.Errorf("kappa %v: the walk has %v in the upper mode, want %v; distance %v", kappa, got, upper, TotalVariation(shares, law))
		}
	}
}

func TestFlatLineHasItsClosedForms(t *testing.T) {
	const n = 20 // states; each step has the chance 1/8
	c := must(New(ctx, line(make([]float64, n)...)))
	near(t, "relaxation time", must(c.RelaxationTime(ctx)), 4/(1-math.Cos(math.Pi/n)))
	near(t, "hitting time", must(c.HittingTime(ctx, 0, n-1)), 4*n*(n-1))
	near(t, "commute time", must(c.CommuteTime(ctx, 0, n-1)), 8*n*(n-1))
	near(t, "resistance", must(c.Resistance(ctx, 0, n-1)), 2*(n-1))
	near(t, "conductance of two states", must(c.Conductance([]int{0, 1})), 1.0/16)
	low, high, err := c.Bottleneck(ctx)
	near(t, "bottleneck", must(low, err), 1.0/(4*n))
	near(t, "its upper bound", high, low)
	near(t, "L² distance of a point", L2Distance(must(c.After(ctx, 3, 0)), c.Stationary()), math.Sqrt(n-1))
}

// Two equal wells behave as two states that swap with the chance e^-depth / 8.
func TestDeepWellsKeepTheirDigits(t *testing.T) {
	for _, depth := range []float64{30, 60, 400} {
		c := must(New(ctx, line(0, -depth, 0)))
		near(t, "hitting time", must(c.HittingTime(ctx, 0, 2)), 8*math.Exp(depth))
		near(t, "relaxation time", must(c.RelaxationTime(ctx)), 4*math.Exp(depth))
		mixing, want := must(c.MixingTime(ctx, 0.25)), 4*math.Exp(depth)*math.Ln2
		if right := math.Abs(mixing/want-1) < 1e-5 || want > 1e30 && math.IsInf(mixing, 1); !right {
			t.Errorf("mixing time %v, want %v", mixing, want)
		}
	}
	c := must(New(ctx, line(0, -2000, 0)))
	if hitting, relaxation := must(c.HittingTime(ctx, 2, 0)), must(c.RelaxationTime(ctx)); !math.IsInf(hitting, 1) || !math.IsInf(relaxation, 1) {
		t.Errorf("times beyond float64 are %v and %v", hitting, relaxation)
	}
}

func TestRandomGraphsAgreeWithPlainLinearAlgebra(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 10 {
		n := 4 + rng.IntN(20)
		logF, edges := make([]float64, n), [][2]int{}
		for v := 1; v < n; v++ {
			logF[v], edges = rng.NormFloat64(), append(edges, [2]int{v, rng.IntN(v)}, [2]int{v, rng.IntN(n)})
		}
		c := must(New(ctx, must(landscape.NewGraph(edges, logF))))
		p, pi := matrix(c.steps), c.Stationary()

		symmetric, system := mat.NewSymDense(n, nil), mat.NewDense(n, n, nil)
		for x := range n {
			for y := range n {
				symmetric.SetSym(x, y, p.At(x, y)*math.Sqrt(pi[x]/pi[y]))
				system.Set(x, y, -p.At(x, y)*float64(min(x, 1)))
			}
			system.Set(x, x, 1+system.At(x, x))
		}
		var eigen mat.EigenSym
		eigen.Factorize(symmetric, false)
		relaxation := 1 / (1 - eigen.Values(nil)[n-2])
		near(t, "relaxation time", must(c.RelaxationTime(ctx)), relaxation)
		var times mat.VecDense
		err := times.SolveVec(system, mat.NewVecDense(n, append([]float64{0}, slices.Repeat([]float64{1}, n-1)...)))
		near(t, "hitting time", must(c.HittingTime(ctx, n-1, 0)), must(times.AtVec(n-1), err))

		worst := func(steps int) (distance float64) {
			for start := range n {
				distance = max(distance, TotalVariation(must(c.After(ctx, start, steps)), pi))
			}
			return distance
		}
		if mixing := int(must(c.MixingTime(ctx, 0.1))); worst(mixing) >= 0.1 || worst(mixing-1) < 0.1 {
			t.Errorf("mixing time %d, but the distances are %v and %v", mixing, worst(mixing-1), worst(mixing))
		}
		// Cheeger's inequalities.
		if low, high, err := c.Bottleneck(ctx); err != nil || low > high || low*low/2 > 1/relaxation || 1/relaxation > 2*high {
			t.Errorf("conductance from %v to %v, gap %v, error %v", low, high, 1/relaxation, err)
		}
	}
}

func TestBounds(t *testing.T) {
	graph := must(GraphBound{Vertices: 3, Degree: 2, Resistance: 2, Highest: 3, Second: 2, Epsilon: 0.05}.Bound())
	near(t, "steps on three vertices", graph.Steps, 526030)
	near(t, "kappa", graph.Kappa, math.Log(60)/math.Log(1.5))
	box := must(BoxBound{N: 10, Dimensions: 1, Highest: 2, Second: 1, Epsilon: 0.125, Curvature: 7, Margin: 1}.Bound())
	near(t, "kappa in a box", box.Kappa, 3)
	near(t, "steps in a box", box.Steps, 5*3*8*100*math.Log(768))
}

func TestRefusals(t *testing.T) {
	fails := func(_ any, err error) error { return err }
	c := must(New(ctx, line(0, 1, math.Inf(-1))))
	for want, err := range map[string]error{
		"limit for exact analysis is 1200": fails(New(ctx, line(make([]float64, MaxStates+1)...))),
		"cannot get from [0] to [2]":       fails(New(ctx, line(0, math.Inf(-1), 0))),
		"index 2 is impossible":            fails(c.HittingTime(ctx, 0, 2)),
		"epsilon is 0":                     fails(c.MixingTime(ctx, 0)),
		"name the kappa":                   fails(TwoStage(ctx, line(0, 1), landscape.TwoStage{})),
		"heights must be scaled":           fails(BoxBound{N: 1, Dimensions: 1, Highest: 1, Second: 2}.Bound()),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
