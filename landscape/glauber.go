package landscape

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tempera-lda/tempera/annealing"
)

// Glauber samples a landscape from [NewPotts] by Glauber dynamics, once for
// each sample: a step draws a random spin anew, given all the others. It is
// right for one peak, and stays near its start among several.
type Glauber struct {
	Steps int   // 0 means about 20N·ln N
	Start []int // counts; nil means independent, uniformly drawn spins
}

func (g Glauber) sample(ctx context.Context, l *Landscape, cfg Config) (*Result, error) {
	model := l.potts
	if model == nil || model.PowerLaw || l.kappa != float64(model.N) {
		return nil, errors.New("only the true law of an Ising or Potts model has Glauber dynamics")
	}
	if g.Steps < 0 {
		return nil, fmt.Errorf("the number of steps, %d, is negative", g.Steps)
	}
	if g.Start != nil {
		if err := l.checkState(g.Start); err != nil {
			return nil, err
		}
	}
	steps := cmp.Or(g.Steps, wholeSteps(20*l.kappa*math.Log(l.kappa+2)))
	return independently(ctx, cfg, func(ctx context.Context, rng *rand.Rand) ([]int, error) {
		q := len(model.Alpha)
		chain := &glauberChain{model, rng, make([]int, q), make([]float64, q)}
		copy(chain.counts, g.Start)
		for spin := 0; g.Start == nil && spin < model.N; spin++ {
			chain.counts[rng.IntN(q)]++
		}
		return chain.counts, annealing.Run(ctx, chain, annealing.Constant(l.kappa, steps), annealing.Options{})
	})
}

// A glauberChain keeps only the counts, since spins in one state are alike.
type glauberChain struct {
	model   *Potts
	rng     *rand.Rand
	counts  []int
	weights []float64
}

// Advance scales the energy by kappa/N.
func (c *glauberChain) Advance(kappa float64, steps int) error {
	for range steps {
		state := 0
		for spin := c.rng.IntN(c.model.N); spin >= c.counts[state]; state++ {
			spin -= c.counts[state]
		}
		c.counts[state]--
		c.counts[c.redraw(kappa/float64(c.model.N))]++
	}
	return nil
}

// redraw draws the state of the spin that is missing from the counts.
func (c *glauberChain) redraw(scale float64) int {
	for i, row := range c.model.Beta {
		friction := 0.0
		for j, beta := range row {
			if j != i {
				friction += beta * float64(c.counts[j])
			}
		}
		c.weights[i] = scale * (c.model.Alpha[i] - friction/float64(c.model.N))
	}
	largest, sum := slices.Max(c.weights), 0.0
	for i, logWeight := range c.weights {
		sum += math.Exp(logWeight - largest)
		c.weights[i] = sum
	}
	target, state := c.rng.Float64()*sum, 0
	for state < len(c.weights)-1 && c.weights[state] <= target {
		state++
	}
	return state
}
