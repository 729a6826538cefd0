// Package analyze computes exactly how the walk of package landscape behaves on
// a landscape of at most [MaxStates] states: its laws, its mixing, relaxation,
// hitting and commute times, effective resistances and conductance. It also has
// the bounds of Jonasson and Magnusson as formulas.
//
// States are named by their index in the landscape, and a law is a slice by
// index. Times are in steps. They come from an elimination without subtraction,
// so a time of 10^17 or 10^200 steps keeps its digits, and one beyond the range
// of float64 is +Inf.
package analyze

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/landscape"
)

// MaxStates is the most states, impossible ones included, that can be analyzed.
// Time grows with the cube of their number.
const MaxStates = 1200

// A Chain is the walk under the target law of a landscape.
type Chain struct {
	steps   [][]landscape.Transition
	logLaw  []float64 // stationary
	support []int     // the possible states
	ground  int       // the likeliest state
	// logTotal is the log of the total weight of the electric network, loops included.
	logTotal float64
}

// New returns the walk under the target law of l; for another κ, see
// [landscape.Landscape.WithKappa]. It fails if impossible states cut the others
// apart, since the walk then has no single stationary law.
func New(ctx context.Context, l *landscape.Landscape) (*Chain, error) {
	steps, err := transitions(ctx, l, l.Kappa())
	if err != nil {
		return nil, err
	}
	c := &Chain{steps: steps, logLaw: make([]float64, len(steps))}
	for i := range steps {
		if c.logLaw[i], err = l.LogF(l.State(i)); err != nil {
			return nil, err
		}
		if !math.IsInf(c.logLaw[i], -1) {
			c.support = append(c.support, i)
		}
	}
	if apart := c.unreachable(); apart >= 0 {
		return nil, fmt.Errorf("the walk cannot get from %v to %v, since -Inf cuts them apart", l.State(c.support[0]), l.State(apart))
	}
	c.ground = floats.MaxIdx(c.logLaw)
	top := c.logLaw[c.ground]
	floats.AddConst(-top, c.logLaw)
	floats.Scale(l.Kappa(), c.logLaw)
	logSum := floats.LogSumExp(c.logLaw)
	floats.AddConst(-logSum, c.logLaw)
	c.logTotal = math.Log(2*float64(l.Degree())) + l.Kappa()*top + logSum
	return c, nil
}

func transitions(ctx context.Context, l *landscape.Landscape, kappa float64) ([][]landscape.Transition, error) {
	if err := checkSize(l); err != nil {
		return nil, err
	}
	return l.Transitions(ctx, kappa)
}

func checkSize(l *landscape.Landscape) error {
	switch size := l.Size(); {
	case size == 0:
		return fmt.Errorf("the chain has millions of states or more, and the limit for exact analysis is %d", MaxStates)
	case size > MaxStates:
		return fmt.Errorf("the chain has %d states, and the limit for exact analysis is %d", size, MaxStates)
	}
	return nil
}

func (c *Chain) possible(state int) bool {
	_, found := slices.BinarySearch(c.support, state)
	return found
}

// unreachable returns a possible state with no path to the first, or -1.
func (c *Chain) unreachable() int {
	seen := map[int]bool{c.support[0]: true}
	for queue := []int{c.support[0]}; len(queue) > 0; queue = queue[1:] {
		for _, step := range c.steps[queue[0]] {
			if !seen[step.To] && c.possible(step.To) {
				seen[step.To], queue = true, append(queue, step.To)
			}
		}
	}
	for _, state := range c.support {
		if !seen[state] {
			return state
		}
	}
	return -1
}

func (c *Chain) check(states ...int) error {
	for _, state := range states {
		if !c.possible(state) {
			return fmt.Errorf("the state with index %d is impossible or does not exist", state)
		}
	}
	return nil
}

// Stationary returns the stationary law, which is the landscape's target.
func (c *Chain) Stationary() []float64 {
	law := make([]float64, len(c.logLaw))
	for i, logChance := range c.logLaw {
		law[i] = math.Exp(logChance)
	}
	return law
}

// TotalVariation returns ½ Σ |p − q|, or NaN if the laws differ in length.
func TotalVariation(p, q []float64) float64 {
	if len(p) != len(q) {
		return math.NaN()
	}
	return floats.Distance(p, q, 1) / 2
}

// L2Distance returns the root of Σ π·(p/π − 1)², or NaN if the laws differ in
// length. It is at least twice the total variation.
func L2Distance(p, pi []float64) float64 {
	if len(p) != len(pi) {
		return math.NaN()
	}
	sum := 0.0
	for i := range p {
		if gap := p[i] - pi[i]; gap != 0 {
			sum += gap * (gap / pi[i])
		}
	}
	return math.Sqrt(sum)
}
