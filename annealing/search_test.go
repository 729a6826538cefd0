package annealing

import (
	"math/rand/v2"
	"testing"
)

// searched returns where a search ends on a chain whose order is one half at
// the critical kappa, builds up over several rounds, and is read with noise.
func searched(s Search, critical float64, rng *rand.Rand) float64 {
	order := 0.0
	for range 24 {
		kappa := s.Kappa()
		order += 0.7 * (kappa/(kappa+critical) - order)
		s.Readings = append(s.Readings, order+0.01*rng.NormFloat64())
	}
	return s.Kappa()
}

func TestSearchFindsTheCriticalKappa(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for critical := 1.0; critical < 1e6; critical *= 1.7 {
		got := searched(Search{Guess: 1000, Min: 1e-3, Max: 1e9, Target: 0.5}, critical, rng)
		if !(got > critical/1.5 && got < critical*1.5) {
			t.Errorf("found %g, want about %g", got, critical)
		}
	}
}

func TestSearchStaysWithinItsBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	s := Search{Guess: 1000, Min: 10, Max: 100, Target: 0.5}
	if first, low, high := s.Kappa(), searched(s, 1, rng), searched(s, 1e4, rng); first != 100 || low != 10 || high != 100 {
		t.Errorf("it begins at %g, and ends at %g and %g", first, low, high)
	}
}
