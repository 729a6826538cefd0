package analyze

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// Conductance returns the chance that the stationary walk, given that it is in
// a set of states, leaves the set in one step.
func (c *Chain) Conductance(set []int) (float64, error) {
	if len(set) == 0 {
		return 0, errors.New("the set of states is empty")
	}
	if err := c.check(set...); err != nil {
		return 0, err
	}
	inside := make([]bool, len(c.steps))
	for _, state := range set {
		inside[state] = true
	}
	conductance, _ := c.escape(inside, true)
	return conductance, nil
}

// escape returns the conductance and the mass of the states on one side of a cut.
func (c *Chain) escape(sides []bool, side bool) (conductance, mass float64) {
	top := math.Inf(-1)
	for _, state := range c.support {
		if sides[state] == side {
			top = max(top, c.logLaw[state])
		}
	}
	flow := 0.0
	for _, state := range c.support {
		if sides[state] != side {
			continue
		}
		weight := math.Exp(c.logLaw[state] - top)
		mass += weight
		for _, step := range c.steps[state] {
			if sides[step.To] != side {
				flow += weight * step.Chance
			}
		}
	}
	return flow / mass, mass * math.Exp(top)
}

// Bottleneck returns bounds on the conductance of the chain, which is the least
// conductance of a set with at most half the mass. They are equal for up to 16
// possible states, and for states on a line. Otherwise low follows from
// Cheeger's inequality, and high is the best of a family of cuts.
func (c *Chain) Bottleneck(ctx context.Context) (low, high float64, err error) {
	high = math.Inf(1)
	sides := make([]bool, len(c.steps))
	try := func() {
		conductance, mass := c.escape(sides, true)
		if mass > 0.5 {
			conductance, _ = c.escape(sides, false)
		}
		if conductance < high {
			high = conductance
		}
	}
	if n := len(c.support); n <= 16 {
		for subset := 1; subset < 1<<(n-1); subset++ {
			for bit, state := range c.support {
				sides[state] = subset>>bit&1 == 1
			}
			try()
		}
		return high, high, nil
	}
	sweep := func(order []int) {
		clear(sides)
		for _, state := range order[:len(order)-1] {
			if sides[state] = true; ctx.Err() == nil {
				try()
			}
		}
	}
	if sweep(c.support); c.isLine() {
		return high, high, ctx.Err()
	}
	times, err := c.hittingTimes(ctx, c.ground)
	if err != nil {
		return 0, 0, err
	}
	sweep(slices.SortedStableFunc(slices.Values(c.support), func(a, b int) int { return cmp.Compare(times[b], times[a]) }))
	relaxation, err := c.RelaxationTime(ctx)
	return min(0.5/relaxation, high), high, err
}

// isLine reports whether every step leads to the next index or the one before.
func (c *Chain) isLine() bool {
	for from, row := range c.steps {
		for _, step := range row {
			if step.To != from-1 && step.To != from+1 {
				return false
			}
		}
	}
	return true
}
