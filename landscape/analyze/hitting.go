package analyze

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tempera-lda/tempera/landscape"
)

// HittingTime returns the expected number of steps from one state to another.
func (c *Chain) HittingTime(ctx context.Context, from, to int) (float64, error) {
	if err := c.check(from, to); err != nil {
		return 0, err
	}
	times, err := c.hittingTimes(ctx, to)
	if err != nil {
		return 0, err
	}
	return times[from], nil
}

func (c *Chain) hittingTimes(ctx context.Context, to int) ([]float64, error) {
	e, err := c.eliminate(ctx, to)
	if err != nil {
		return nil, err
	}
	return e.solve(slices.Repeat([]float64{1}, len(c.steps))), nil
}

// CommuteTime returns the expected number of steps from u to v and back.
func (c *Chain) CommuteTime(ctx context.Context, u, v int) (float64, error) {
	there, err := c.HittingTime(ctx, u, v)
	if err != nil {
		return 0, err
	}
	back, err := c.HittingTime(ctx, v, u)
	return there + back, err
}

// Resistance returns the effective resistance between u and v in the paper's
// network, where the edge between x and y has the resistance 1/g(x) + 1/g(y)
// for g = f^κ. It is the commute time over 2·Degree·Z.
func (c *Chain) Resistance(ctx context.Context, u, v int) (float64, error) {
	commute, err := c.CommuteTime(ctx, u, v)
	return math.Exp(math.Log(commute) - c.logTotal), err
}

// RelaxationTime returns 1/(1 − λ₂), for the second largest eigenvalue λ₂. A
// chain of one state has none, and gets 0.
func (c *Chain) RelaxationTime(ctx context.Context) (float64, error) {
	// 1 − λ₂ is lost to rounding on a slow chain. Its inverse is not: it is the
	// largest eigenvalue of the Green's function, with the constants projected out.
	e, err := c.eliminate(ctx, c.ground)
	if err != nil {
		return 0, err
	}
	n := len(c.steps)
	visits := make([][]float64, n) // visits[y][x]: to y from x, before the ground is hit
	for y := range visits {
		cost := make([]float64, n)
		cost[y] = 1
		if visits[y] = e.solve(cost); math.IsInf(floats.Sum(visits[y]), 1) {
			return math.Inf(1), nil
		}
		if err := ctx.Err(); err != nil {
			return 0, err
		}
	}
	green, root := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for x := range n {
		root.SetVec(x, math.Exp(c.logLaw[x]/2))
		for y := x; y < n; y++ {
			green.SetSym(x, y, math.Sqrt(visits[y][x])*math.Sqrt(visits[x][y]))
		}
	}
	var image mat.VecDense
	image.MulVec(green, root)
	green.RankTwo(green, -1, root, &image)
	green.SymRankOne(green, mat.Dot(root, &image), root)
	var eigen mat.EigenSym
	if !eigen.Factorize(green, false) {
		return 0, errors.New("the eigenvalues did not converge")
	}
	return floats.Max(eigen.Values(nil)), nil
}

// An elimination is the chain with its states removed one by one, down to a
// ground, after Grassmann, Taksar and Heyman. It only adds, multiplies and
// divides positive numbers.
type elimination []removal

// A removal records the steps out of and into a state when it was removed.
type removal struct {
	state   int
	leaving float64 // the sum of out
	out, in []landscape.Transition
}

func (c *Chain) eliminate(ctx context.Context, ground int) (elimination, error) {
	n := len(c.steps)
	chances := mat.NewDense(n, n, nil)
	for _, from := range c.support {
		for _, step := range c.steps[from] {
			chances.Set(from, step.To, step.Chance)
		}
	}
	var e elimination
	for _, state := range c.support {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if state == ground {
			continue
		}
		row := chances.RawRowView(state)
		row[state] = 0
		r := removal{state: state, leaving: floats.Sum(row)}
		for to, chance := range row {
			if chance > 0 {
				row[to] /= r.leaving
				r.out = append(r.out, landscape.Transition{To: to, Chance: row[to]})
			}
		}
		for from := state + 1; from < n; from++ {
			if chance := chances.At(from, state); chance > 0 && from != ground {
				r.in = append(r.in, landscape.Transition{To: from, Chance: chance})
				chances.Set(from, state, 0)
				floats.AddScaled(chances.RawRowView(from), chance, row)
			}
		}
		e = append(e, r)
	}
	return e, nil
}

// solve returns, for each start, the expected sum of cost over the states that
// are visited before the ground. It uses up cost.
func (e elimination) solve(cost []float64) []float64 {
	total := make([]float64, len(cost))
	for _, r := range e {
		if cost[r.state] == 0 {
			continue
		}
		total[r.state] = cost[r.state] / r.leaving
		for _, step := range r.in {
			cost[step.To] += step.Chance * total[r.state]
		}
	}
	for _, r := range slices.Backward(e) {
		for _, step := range r.out {
			total[r.state] += step.Chance * total[step.To]
		}
	}
	return total
}
