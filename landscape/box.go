package landscape

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// MaxCells is the most cells in a grid, and the most vertices in a graph.
const MaxCells = 1 << 25

const (
	mostAxes      = 256
	mostIntervals = 1_000_000_000
)

// NewBox returns the landscape on the box {0, 1/n, …, 1}^d, with n up to 10^9
// and d up to 256. The state x stands for the point x/n.
func NewBox(n, d int, logF LogDensity) (*Landscape, error) {
	if err := checkLattice(n, d, 1, logF); err != nil {
		return nil, err
	}
	return newFunction(newBox(slices.Repeat([]int{n + 1}, d)), logF), nil
}

func checkLattice(n, axes, fewestAxes int, logF LogDensity) error {
	switch {
	case n < 1 || n > mostIntervals:
		return fmt.Errorf("n is %d; it must be from 1 to %d", n, mostIntervals)
	case axes < fewestAxes || axes > mostAxes:
		return fmt.Errorf("there are %d coordinates; there must be from %d to %d", axes, fewestAxes, mostAxes)
	case logF == nil:
		return errors.New("the log density is nil")
	}
	return nil
}

// NewGrid returns the landscape on a box with shape[i] cells along axis i. The
// values of log f are in row-major order, and are copied. A state is the
// indices of a cell, from 0.
func NewGrid(shape []int, logF []float64) (*Landscape, error) {
	if len(shape) == 0 || len(shape) > mostAxes || slices.Min(shape) < 1 {
		return nil, fmt.Errorf("the shape %v must have from 1 to %d axes, each with a cell or more", shape, mostAxes)
	}
	b := newBox(slices.Clone(shape))
	if b.size() == 0 {
		return nil, fmt.Errorf("the shape %v has more than %d cells, which is the limit", shape, MaxCells)
	}
	if b.size() != len(logF) {
		return nil, fmt.Errorf("the shape %v has %d cells, but there are %d values", shape, b.size(), len(logF))
	}
	l, err := newTable(b, logF)
	if err != nil {
		return nil, err
	}
	l.density = func(point []float64) float64 {
		index := 0
		for axis, side := range b.shape {
			index = index*side + nearestCell(point[axis], side)
		}
		return l.values[index]
	}
	return l, nil
}

type box struct {
	shape []int // points along each axis
	cells int
}

func newBox(shape []int) *box {
	cells := 1
	for _, side := range shape {
		if cells > MaxCells/side {
			return &box{shape: shape}
		}
		cells *= side
	}
	return &box{shape, cells}
}

func (b *box) width() int      { return len(b.shape) }
func (b *box) size() int       { return b.cells }
func (b *box) degree() int     { return 2 * len(b.shape) }
func (b *box) intervals() int  { return slices.Max(b.shape) - 1 }
func (b *box) pivot([]int) int { return -1 }

func (b *box) crossingSteps() float64 { return latticeCrossing(b) }

// latticeCrossing is the paper's 2dn².
func latticeCrossing(s lattice) float64 {
	n := float64(s.intervals())
	return float64(s.degree()) * n * n
}

func (b *box) logSize() float64 {
	sum := 0.0
	for _, side := range b.shape {
		sum += math.Log(float64(side))
	}
	return sum
}

func (b *box) contains(x []int) bool {
	for axis, side := range b.shape {
		if x[axis] < 0 || x[axis] >= side {
			return false
		}
	}
	return true
}

func (b *box) index(x []int) int {
	index := 0
	for axis, side := range b.shape {
		index = index*side + x[axis]
	}
	return index
}

func (b *box) decode(index int, x []int) {
	for axis, side := range slices.Backward(b.shape) {
		index, x[axis] = index/side, index%side
	}
}

func (b *box) uniform(rng *rand.Rand, x []int) {
	for axis, side := range b.shape {
		x[axis] = rng.IntN(side)
	}
}

func (b *box) step(x []int, direction int) bool {
	axis := direction / 2
	to := x[axis] + 2*(direction%2) - 1
	if to < 0 || to >= b.shape[axis] {
		return false
	}
	x[axis] = to
	return true
}

func (b *box) neighbors(x, list []int) []int { return appendSteps(b, x, 0, list) }

// appendSteps appends the neighbors of x in the directions from first on. On a
// lattice, direction^1 is the way back.
func appendSteps(s lattice, x []int, first int, list []int) []int {
	for direction := first; direction < s.degree(); direction++ {
		if s.step(x, direction) {
			list = append(list, s.index(x))
			s.step(x, direction^1)
		}
	}
	return list
}

// touching lists the cells that differ by one in one or two coordinates.
func (b *box) touching(x, list []int) []int {
	for direction := range b.degree() {
		if b.step(x, direction) {
			list = appendSteps(b, x, direction|1+1, append(list, b.index(x)))
			b.step(x, direction^1)
		}
	}
	return list
}

func (b *box) position(x []int, point []float64) {
	for axis, side := range b.shape {
		point[axis] = float64(x[axis]) / float64(max(side-1, 1))
	}
}

func (b *box) nearest(point []float64, x []int) {
	for axis, side := range b.shape {
		x[axis] = nearestCell(point[axis], side)
	}
}

func nearestCell(position float64, side int) int {
	return int(math.Round(position * float64(side-1)))
}

func (b *box) coarse(intervals int) lattice {
	shape := make([]int, len(b.shape))
	for axis, side := range b.shape {
		shape[axis] = min(side-1, intervals) + 1
	}
	return newBox(shape)
}
