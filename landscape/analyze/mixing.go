package analyze

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/tempera-lda/tempera/annealing"
	"github.com/tempera-lda/tempera/landscape"
)

// After returns the law of the walk a number of steps after it stood at start.
func (c *Chain) After(ctx context.Context, start, steps int) ([]float64, error) {
	if err := c.check(start); err != nil {
		return nil, err
	}
	if steps < 0 {
		return nil, fmt.Errorf("the number of steps, %d, is negative", steps)
	}
	law := make([]float64, len(c.steps))
	law[start] = 1
	return advance(ctx, c.steps, law, steps)
}

// TwoStage returns the exact law of a sample that scheme draws from l. The
// scheme must name its Kappa.
func TwoStage(ctx context.Context, l *landscape.Landscape, scheme landscape.TwoStage) ([]float64, error) {
	if err := checkSize(l); err != nil {
		return nil, err
	}
	if scheme.Kappa == 0 {
		return nil, errors.New("the adaptive scheme has no exact law here; name the kappa of the first stage")
	}
	scheme, err := scheme.Resolve(ctx, l, landscape.Config{})
	if err != nil {
		return nil, err
	}
	hot := scheme.Hot
	law := slices.Repeat([]float64{1 / float64(hot.Size())}, hot.Size())
	if scheme.Start != nil {
		clear(law)
		if err := addAtNearest(law, hot, l, scheme.Start, 1); err != nil {
			return nil, err
		}
	}
	if law, err = Evolve(ctx, hot, law, annealing.Constant(scheme.Kappa, scheme.HotSteps)); err != nil {
		return nil, err
	}
	fine := make([]float64, l.Size())
	for i, mass := range law {
		if err := addAtNearest(fine, l, hot, hot.State(i), mass); err != nil {
			return nil, err
		}
	}
	if fine, err = Evolve(ctx, l, fine, annealing.Constant(l.Kappa(), scheme.ColdSteps)); err != nil {
		return nil, err
	}
	// The sampler repeats a run that ends on an impossible state.
	for i := range fine {
		if logF, _ := l.LogF(l.State(i)); math.IsInf(logF, -1) {
			fine[i] = 0
		}
	}
	if floats.Sum(fine) == 0 {
		return nil, errors.New("every walk ends where the log density is -Inf")
	}
	floats.Scale(1/floats.Sum(fine), fine)
	return fine, nil
}

// addAtNearest adds mass to the law on l, at the state nearest to one of other.
func addAtNearest(law []float64, l, other *landscape.Landscape, state []int, mass float64) error {
	nearest, err := l.Nearest(other, state)
	if err != nil {
		return err
	}
	index, err := l.Index(nearest)
	if err == nil {
		law[index] += mass
	}
	return err
}

// Evolve returns the law of a walk on l that starts with the given law and
// goes through a schedule.
func Evolve(ctx context.Context, l *landscape.Landscape, law []float64, schedule annealing.Schedule) ([]float64, error) {
	if err := checkSize(l); err != nil {
		return nil, err
	}
	if len(law) != l.Size() {
		return nil, fmt.Errorf("the law has %d values, but the landscape has %d states", len(law), l.Size())
	}
	law = slices.Clone(law)
	chain := annealing.ChainFunc(func(kappa float64, count int) error {
		steps, err := l.Transitions(ctx, kappa)
		if err == nil {
			law, err = advance(ctx, steps, law, count)
		}
		return err
	})
	if err := annealing.Run(ctx, chain, schedule, annealing.Options{Stride: math.MaxInt}); err != nil {
		return nil, err
	}
	return law, nil
}

// advance takes law through count steps, one by one or by squaring the
// transition matrix, whichever is cheaper. It uses up law.
func advance(ctx context.Context, steps [][]landscape.Transition, law []float64, count int) ([]float64, error) {
	n, edges := len(steps), 1
	for _, row := range steps {
		edges += len(row)
	}
	if 8*float64(count)*float64(edges) > math.Pow(float64(n), 3)*float64(bits.Len(uint(count))) {
		vector := mat.NewDense(1, n, law)
		for power := matrix(steps); count > 0 && ctx.Err() == nil; count /= 2 {
			if count%2 == 1 {
				vector = product(vector, power)
			}
			power = product(power, power)
		}
		return vector.RawRowView(0), ctx.Err()
	}
	next := make([]float64, n)
	for ; count > 0 && ctx.Err() == nil; count-- {
		copy(next, law)
		for from, row := range steps {
			if law[from] < negligible {
				continue
			}
			for _, step := range row {
				flow := law[from] * step.Chance
				next[from] -= flow
				next[step.To] += flow
			}
		}
		law, next = next, law
	}
	return law, ctx.Err()
}

// negligible is a chance that is taken as 0, since arithmetic near the
// underflow is very slow.
const negligible = 1e-150

func matrix(steps [][]landscape.Transition) *mat.Dense {
	m := mat.NewDense(len(steps), len(steps), nil)
	for from, row := range steps {
		for _, step := range row {
			m.Set(from, step.To, step.Chance)
		}
		m.Set(from, from, 1-floats.Sum(m.RawRowView(from)))
	}
	return m
}

// product multiplies matrices whose rows are laws. It restores the sum of each
// row, in which repeated squaring would blow up the rounding error.
func product(a, b *mat.Dense) *mat.Dense {
	var m mat.Dense
	m.Mul(a, b)
	for i := range m.RawMatrix().Rows {
		row := m.RawRowView(i)
		sum := floats.Sum(row)
		for j, chance := range row {
			if row[j] = 0; chance >= negligible {
				row[j] = chance / sum
			}
		}
	}
	return &m
}

// MixingTime returns the fewest steps after which the walk, from its worst
// start, is within less than epsilon of the stationary law in total variation.
// It is exact up to a million steps, right to five digits above that, and +Inf
// beyond 10^30. Epsilon must be from 10^-9 to below 1.
func (c *Chain) MixingTime(ctx context.Context, epsilon float64) (float64, error) {
	if !(epsilon >= 1e-9 && epsilon < 1) {
		return 0, fmt.Errorf("epsilon is %v; it must be from 1e-9 to below 1", epsilon)
	}
	stationary := c.Stationary()
	mixed := func(m *mat.Dense) bool {
		return !slices.ContainsFunc(c.support, func(start int) bool { return TotalVariation(m.RawRowView(start), stationary) >= epsilon })
	}
	if !slices.ContainsFunc(c.support, func(start int) bool { return 1-stationary[start] >= epsilon }) {
		return 0, nil
	}
	const longest, keptPowers = 1e30, 20
	// The relaxation time gives a lower bound, which saves a hundred products.
	if relaxation, err := c.RelaxationTime(ctx); err != nil || (relaxation-1)*math.Log(0.5/epsilon) > longest {
		return math.Inf(1), err
	}
	// Double the time until it is enough, then add the halves that are not.
	var powers []*mat.Dense
	span := 0.5 // the steps of the last of powers
	for power := matrix(c.steps); !mixed(power); power = product(power, power) {
		if powers, span = append(powers, power), 2*span; len(powers) > keptPowers {
			powers = slices.Delete(powers, 0, 1)
		}
		if span > longest || ctx.Err() != nil {
			return math.Inf(1), ctx.Err()
		}
	}
	if len(powers) == 0 {
		return 1, nil
	}
	short, steps := powers[len(powers)-1], span
	for _, power := range slices.Backward(powers[:len(powers)-1]) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		span /= 2
		if longer := product(short, power); !mixed(longer) {
			short, steps = longer, steps+span
		}
	}
	return steps + span, nil
}
