package annealing

import "math"

// A Search looks for the κ at which a chain is about to freeze, which is where
// annealing does its work: any hotter and all peaks look alike, any colder and
// the chain stays where it is.
//
// It needs a measure of order that grows with κ, such as the share of the state
// that a step leaves unchanged. Advance the chain at Kappa, append the order to
// Readings, and repeat. Two dozen rounds usually suffice. The fields are the
// whole state, so a search can be saved and resumed.
type Search struct {
	// Guess is the first κ to try. Min and Max bound all tries, and must be
	// positive.
	Guess, Min, Max float64
	// Target is the order that is sought.
	Target float64
	// Readings holds the order after each round so far.
	Readings []float64
}

// Kappa returns the best guess so far, which is also the next to try.
//
// Each reading moves κ towards the target by a factor, at first 2. The factor
// shrinks whenever the direction turns, but not to 1 as in bisection: order
// builds up slowly, so an early reading may have been misleading.
func (s Search) Kappa() float64 {
	const leastFactor = 1.2
	bounded := func(kappa float64) float64 { return min(max(kappa, s.Min), s.Max) }
	kappa, factor := bounded(s.Guess), 2.0
	for i, order := range s.Readings {
		frozen := order > s.Target
		if i > 0 && frozen != (s.Readings[i-1] > s.Target) {
			factor = max(math.Sqrt(factor), leastFactor)
		}
		if frozen {
			kappa = bounded(kappa / factor)
		} else {
			kappa = bounded(kappa * factor)
		}
	}
	return kappa
}
