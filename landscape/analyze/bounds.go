package analyze

import (
	"errors"
	"math"
)

// A Bound is a κ for the first stage, and a number of steps at it, that the
// paper gives as sufficient. It is usually far above what is needed.
type Bound struct{ Kappa, Steps float64 }

// GraphBound holds what the paper's theorem for a graph depends on. The heights
// are values of f, scaled so that the least is 1.
type GraphBound struct {
	Vertices, Degree int
	// Resistance is the largest effective resistance with a unit resistor on
	// each edge. The diameter is never less.
	Resistance      float64
	Highest, Second float64 // the two largest values of f
	Epsilon         float64
}

// Bound returns, with f₁ and f₂ for the logs of the two heights,
//
//	Kappa = ln(Vertices/Epsilon) / (f₁ − f₂)
//	Steps = 2·Degree·Resistance·(Vertices/Epsilon)^(f₁/(f₁ − f₂)),
//
// after which the walk is at the highest vertex with probability 1 − 2·Epsilon.
func (g GraphBound) Bound() (Bound, error) {
	if g.Vertices < 2 || g.Degree < 1 || !(g.Resistance > 0) {
		return Bound{}, errors.New("the bound needs two vertices or more, and a positive degree and resistance")
	}
	if err := checkHeights(g.Highest, g.Second, g.Epsilon); err != nil {
		return Bound{}, err
	}
	kappa := math.Log(float64(g.Vertices)/g.Epsilon) / math.Log(g.Highest/g.Second)
	return Bound{kappa, 2 * float64(g.Degree) * g.Resistance * math.Pow(g.Highest, kappa)}, nil
}

// BoxBound holds what the paper's theorem for a box depends on. The heights are
// values of f, scaled so that the least is 1.
type BoxBound struct {
	N, Dimensions   int
	Highest, Second float64 // f at its two highest peaks
	Epsilon         float64 // the total variation that is allowed
	// Kappa may be 0 in one dimension. It then follows from Curvature, which is
	// −f″ at the highest peak, and Margin, a small part of Highest − Second.
	Kappa, Curvature, Margin float64
}

// Bound returns
//
//	Kappa = ½·ln(Curvature / (7·Margin·Epsilon²)) / ln(Highest/Second), unless given
//	Steps = 5·Dimensions·Kappa·Highest^Kappa·N²·ln(48·Highest/Epsilon).
//
// The second stage adds O(N log N) steps.
func (b BoxBound) Bound() (Bound, error) {
	if b.N < 1 || b.Dimensions < 1 || !(b.Kappa >= 0) {
		return Bound{}, errors.New("the bound needs a positive n and dimension, and a kappa that is not negative")
	}
	if err := checkHeights(b.Highest, b.Second, b.Epsilon); err != nil {
		return Bound{}, err
	}
	if b.Kappa == 0 {
		ratio := b.Curvature / (7 * b.Margin * b.Epsilon * b.Epsilon)
		if b.Dimensions > 1 || !(b.Margin > 0 && ratio > 1) {
			return Bound{}, errors.New("name kappa, or in one dimension a curvature and a small positive margin from which it follows")
		}
		b.Kappa = math.Log(ratio) / 2 / math.Log(b.Highest/b.Second)
	}
	n := float64(b.N)
	return Bound{b.Kappa, 5 * float64(b.Dimensions) * b.Kappa * math.Pow(b.Highest, b.Kappa) * n * n * math.Log(48*b.Highest/b.Epsilon)}, nil
}

func checkHeights(highest, second, epsilon float64) error {
	if !(second >= 1 && highest > second) || math.IsInf(highest, 0) {
		return errors.New("the heights must be scaled so that min f = 1, with the highest above the second")
	}
	if !(epsilon > 0 && epsilon < 1) {
		return errors.New("epsilon must be above 0 and below 1")
	}
	return nil
}
