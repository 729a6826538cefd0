package landscape

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestPopulationFollowsTheLaw(t *testing.T) {
	inf := math.Inf(-1)
	for name, l := range map[string]*Landscape{
		"ising": must(NewPotts(Ising(30, 0.02, 3))),
		"potts": must(NewPotts(unevenPotts(12))),
		"moat":  must(NewGrid([]int{3, 4}, []float64{0, -1, inf, 1, -2, -3, inf, 0.5, inf, inf, inf, -1})),
		"star":  must(NewGraph([][2]int{{0, 1}, {0, 2}, {0, 3}, {3, 4}}, []float64{-500, 0, 1, -1, 2})),
	} {
		t.Run(name, func(t *testing.T) {
			for _, method := range []Population{{}, {NoCensus: true}} {
				if method.NoCensus && name == "star" {
					continue
				}
				result := checkLaw(t, l, method, 10_000)
				if _, logZ := exactLaw(l); math.Abs(result.LogZ-logZ) > 4*result.LogZError || result.LogZError > 0.03 {
					t.Errorf("log Z = %v ± %v, want %v", result.LogZ, result.LogZError, logZ)
				}
			}
		})
	}
}

func TestIsingSamplesAreCloseInTotalVariation(t *testing.T) {
	for _, model := range []Potts{Ising(100, 0.5, 5), Ising(100, 0, 3)} {
		l := must(NewPotts(model))
		law, _ := exactLaw(l)
		for seed := range uint64(3) {
			shares := histogram(l, must(Sample(ctx, l, Config{Samples: 10_000, Seed: seed})).States)
			floats.Scale(1e-4, shares)
			if distance := floats.Distance(shares, law, 1) / 2; distance > 0.04 {
				t.Errorf("%v, seed %d: total variation %.3f", model, seed, distance)
			}
		}
	}
}

func TestThinPeaksGetTheirShares(t *testing.T) {
	for name, c := range map[string]struct {
		n     int
		bumps []bump
	}{
		"listed": {299, []bump{{0.6, 0.003, []float64{0.1, 0.8}}, {0.3, 0.02, []float64{0.5, 0.4}}, {0.1, 0.004, []float64{0.9, 0.15}}}},
		"too large to list": {1000, []bump{
			{0.6, 0.004, []float64{0.2, 0.8, 0.3, 0.7}}, {0.3, 0.012, []float64{0.6, 0.3, 0.8, 0.5}}, {0.1, 0.006, []float64{0.9, 0.1, 0.1, 0.2}},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			d := len(c.bumps[0].center)
			l := must(NewBox(c.n, d, func(x []float64) float64 { _, logF := highestBump(c.bumps, x); return logF }))
			result := must(Sample(ctx, l, Config{Samples: 10_000}))
			modes := must(l.Modes(ctx, result.States))
			if len(modes) != len(c.bumps) {
				t.Fatalf("modes %v", modes)
			}
			for i, b := range c.bumps {
				if math.Abs(modes[i].Share-b.mass) > 0.03 || math.Abs(float64(modes[i].State[0])-b.center[0]*float64(c.n)) > 1 {
					t.Errorf("mode %v, want %v", modes[i], b)
				}
				if l.Size() > 0 && !(math.Abs(modes[i].Mass-b.mass) < 1e-3) {
					t.Errorf("exact mass %v, want %v", modes[i].Mass, b.mass)
				}
			}
			if want := float64(d) * math.Log(float64(c.n)); math.Abs(result.LogZ-want) > 0.15 {
				t.Errorf("log Z = %v, want %v", result.LogZ, want)
			}
		})
	}
}

func TestPottsModesGetTheirShares(t *testing.T) {
	l := must(NewPotts(unevenPotts(100)))
	modes := must(l.Modes(ctx, must(Sample(ctx, l, Config{Samples: 10_000})).States))
	if len(modes) != 3 || modes[2].Mass < 0.1 {
		t.Fatalf("modes %v", modes)
	}
	for _, mode := range modes {
		if math.Abs(mode.Share-mode.Mass) > 0.03 {
			t.Errorf("mode %+v", mode)
		}
	}
}

func TestScaleOfTheDensityDoesNotMatter(t *testing.T) {
	for _, scale := range []float64{1e3, 1e100, 1.7e308} {
		l := must(NewGrid([]int{4}, []float64{-scale, 0, scale, scale / 2}))
		result := must(Sample(ctx, l, Config{Samples: 50, Method: Population{Walkers: 500}}))
		if counts := histogram(l, result.States); counts[2] != 50 || !(math.Abs(result.LogZ/scale-1) < 1e-3) {
			t.Errorf("scale %g: counts %v, log Z %v", scale, counts, result.LogZ)
		}
	}
}

// BenchmarkIsingSamples draws 10,000 samples with the default method.
func BenchmarkIsingSamples(b *testing.B) {
	for name, model := range map[string]Potts{"alpha=0.5,beta=5": Ising(100, 0.5, 5), "alpha=0,beta=3": Ising(100, 0, 3)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				must(Sample(ctx, must(NewPotts(model)), Config{Samples: 10_000}))
			}
		})
	}
}
