package landscape

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// Potts is the mean-field Potts model: N spins, each in one of q states. A
// configuration in which k_i spins are in state i has the weight
//
//	exp( Σ_i Alpha_i·k_i − Σ_{i<j} Beta_ij·k_i·k_j / N ).
type Potts struct {
	N     int
	Alpha []float64 // the field on each state; its length is q
	// Beta is a symmetric q × q matrix, whose diagonal is ignored.
	Beta [][]float64
	// PowerLaw replaces the true law of the counts by the paper's f^N, with
	//
	//	log f(x) = Σ_i (Alpha_i − log x_i)·x_i − Σ_{i<j} Beta_ij·x_i·x_j.
	//
	// That leaves out the prefactor of Stirling's formula, which matters for
	// peaks near the edge and for the shares of unlike peaks.
	PowerLaw bool
}

// Ising returns the mean-field Ising model, in which k up spins out of n have
// the weight exp(alpha·k − beta·k(n−k)/n). Up is the first of its two states.
func Ising(n int, alpha, beta float64) Potts {
	return Potts{N: n, Alpha: []float64{alpha, 0}, Beta: [][]float64{{0, beta}, {beta, 0}}}
}

// NewPotts returns the lumped model: a landscape on the simplex whose states
// are the counts k_i. Its κ is N, and its Z is the model's partition function.
// [Spins] turns counts into a configuration.
func NewPotts(model Potts) (*Landscape, error) {
	model.Alpha, model.Beta = slices.Clone(model.Alpha), slices.Clone(model.Beta)
	for i, row := range model.Beta {
		model.Beta[i] = slices.Clone(row)
	}
	if err := model.check(); err != nil {
		return nil, err
	}
	l, err := NewSimplex(model.N, len(model.Alpha), model.logF())
	if err != nil {
		return nil, err
	}
	l.kappa, l.potts = float64(model.N), &model
	return l, nil
}

func (m Potts) check() error {
	const largest = 1e100
	q := len(m.Alpha)
	if len(m.Beta) != q || slices.ContainsFunc(m.Beta, func(row []float64) bool { return len(row) != q }) {
		return fmt.Errorf("alpha has %d values, so beta must be a %[1]d × %[1]d matrix", q)
	}
	for i, row := range m.Beta {
		for _, value := range append([]float64{m.Alpha[i]}, row...) {
			if !(math.Abs(value) <= largest) {
				return fmt.Errorf("alpha and beta must be numbers within ±%v, not %v", largest, value)
			}
		}
		for j := range i {
			if row[j] != m.Beta[j][i] {
				return fmt.Errorf("beta is not symmetric: it has both %v and %v for states %d and %d", m.Beta[j][i], row[j], j, i)
			}
		}
	}
	return nil
}

// logF returns the log of the N-th root of the weight of all configurations
// with the shares x. It is defined between the lattice points too, for a coarse grid.
func (m Potts) logF() LogDensity {
	n := float64(m.N)
	known := make([]float64, min(max(m.N, 0), 1<<16)+1)
	for k := range known {
		known[k], _ = math.Lgamma(float64(k + 1))
	}
	logFactorial := func(k float64) float64 {
		if whole := int(k + 0.5); whole < len(known) && math.Abs(k-float64(whole)) < 1e-9 {
			return known[whole]
		}
		value, _ := math.Lgamma(k + 1)
		return value
	}
	entropy := func(x float64) float64 { return (x*logFactorial(n) - logFactorial(x*n)) / n }
	if m.PowerLaw {
		entropy = func(x float64) float64 { return -x * math.Log(max(x, 1e-300)) }
	}
	return func(x []float64) float64 {
		sum := 0.0
		for i, share := range x {
			field := m.Alpha[i]
			for j, beta := range m.Beta[i][:i] {
				field -= beta * x[j]
			}
			sum += entropy(share) + share*field
		}
		return sum
	}
}

// Spins returns a configuration drawn uniformly from those in which counts[i]
// spins are in state i. If the counts follow the true law of a [Potts] model,
// so does the configuration.
func Spins(counts []int, rng *rand.Rand) []int {
	var spins []int
	for state, count := range counts {
		for range count {
			spins = append(spins, state)
		}
	}
	rng.Shuffle(len(spins), func(i, j int) { spins[i], spins[j] = spins[j], spins[i] })
	return spins
}
