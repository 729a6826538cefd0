package landscape

import (
	"context"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func exactLaw(l *Landscape) (law []float64, logZ float64) {
	law, logZ, err := l.Law(ctx)
	return must(law, err), logZ
}

func histogram(l *Landscape, states [][]int) []float64 {
	counts := make([]float64, l.Size())
	for _, state := range states {
		counts[must(l.Index(state))]++
	}
	return counts
}

// fit is the p-value of Pearson's test, with the rare states pooled.
func fit(counts, law []float64) float64 {
	var total, statistic, cells, seen, expected float64
	for _, count := range counts {
		total += count
	}
	for i, count := range counts {
		if law[i] == 0 && count > 0 {
			return 0
		}
		if mean := total * law[i]; mean >= 10 {
			statistic, cells = statistic+(count-mean)*(count-mean)/mean, cells+1
		} else {
			seen, expected = seen+count, expected+mean
		}
	}
	statistic += (seen - expected) * (seen - expected) / max(expected, 3)
	return distuv.ChiSquared{K: cells}.Survival(statistic)
}

// checkLaw tests that method samples l, and that the test can tell l from a
// power of it that is a quarter larger.
func checkLaw(t *testing.T, l *Landscape, method Method, samples int) *Result {
	t.Helper()
	result := must(Sample(ctx, l, Config{Samples: samples, Method: method, Seed: 1}))
	counts := histogram(l, result.States)
	right, _ := exactLaw(l)
	wrong, _ := exactLaw(must(l.WithKappa(1.25 * l.Kappa())))
	if p := fit(counts, right); p < 1e-4 {
		t.Errorf("%#v: the samples do not follow the law: p = %.2g", method, p)
	}
	if p := fit(counts, wrong); p > 1e-4 {
		t.Errorf("%#v: the samples also fit a wrong law: p = %.2g", method, p)
	}
	return result
}

// A bump is a Gaussian peak with a given share of the mass.
type bump struct {
	mass, width float64
	center      []float64
}

func (b bump) logDensity(x []float64) float64 {
	sum := math.Log(b.mass)
	for i, center := range b.center {
		z := (x[i] - center) / b.width
		sum -= z*z/2 + math.Log(b.width*math.Sqrt(2*math.Pi))
	}
	return sum
}

// highestBump returns the bump that is highest at x, and its log density.
func highestBump(bumps []bump, x []float64) (best int, logF float64) {
	logF = math.Inf(-1)
	for i, b := range bumps {
		if value := b.logDensity(x); value > logF {
			best, logF = i, value
		}
	}
	return best, logF
}

func unevenPotts(n int) Potts {
	return Potts{N: n, Alpha: []float64{0.9 / float64(n), 0.4 / float64(n), 0}, Beta: [][]float64{{0, 4, 4.2}, {4, 0, 3.9}, {4.2, 3.9, 0}}}
}
