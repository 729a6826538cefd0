package landscape

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"
)

// NewSimplex returns the landscape whose states are q counts that add up to n,
// with n up to 10^9 and q from 2 to 256. The state x stands for the q shares
// x/n. The walk is that of the box of the first q−1 counts: a step moves one
// unit between one of them and the last.
func NewSimplex(n, q int, logF LogDensity) (*Landscape, error) {
	if err := checkLattice(n, q, 2, logF); err != nil {
		return nil, err
	}
	return newFunction(newSimplex(n, q), logF), nil
}

type simplex struct {
	n, q  int
	count int
	// below[j][s] is the number of ways for j+1 counts to add up to less than
	// s. The index of a state is the sum of these over its partial sums.
	below [][]int
}

func newSimplex(n, q int) *simplex {
	s := &simplex{n: n, q: q}
	if s.logSize() > math.Log(mostTabulated)+1e-3 {
		return s
	}
	exactly := slices.Repeat([]int{1}, n+1)
	for range q - 1 {
		below := make([]int, n+2)
		for sum, ways := range exactly {
			below[sum+1] = below[sum] + ways
		}
		s.below, exactly = append(s.below, below), below[1:]
	}
	s.count = exactly[n]
	return s
}

func (s *simplex) width() int             { return s.q }
func (s *simplex) size() int              { return s.count }
func (s *simplex) degree() int            { return 2 * (s.q - 1) }
func (s *simplex) intervals() int         { return s.n }
func (s *simplex) crossingSteps() float64 { return latticeCrossing(s) }
func (s *simplex) pivot(x []int) int      { return slices.Index(x, slices.Max(x)) }

func (s *simplex) logSize() float64 {
	sum := 0.0
	for j := 1; j < s.q; j++ {
		sum += math.Log1p(float64(s.n) / float64(j))
	}
	return sum
}

func (s *simplex) contains(x []int) bool {
	left := s.n
	for _, count := range x {
		if count < 0 || count > left {
			return false
		}
		left -= count
	}
	return left == 0
}

func (s *simplex) index(x []int) int {
	index, sum := 0, 0
	for j, below := range s.below {
		sum += x[j]
		index += below[sum]
	}
	return index
}

func (s *simplex) decode(index int, x []int) {
	total := s.n
	for j := s.q - 2; j > 0; j-- {
		sum := sort.SearchInts(s.below[j], index+1) - 1
		index -= s.below[j][sum]
		x[j+1], total = total-sum, sum
	}
	x[0], x[1] = index, total-index
}

// uniform puts q−1 bars among n stars, by Floyd's choice of a subset.
func (s *simplex) uniform(rng *rand.Rand, x []int) {
	bars := x[:0]
	for places := s.n + 1; places < s.n+s.q; places++ {
		bar := rng.IntN(places)
		if slices.Contains(bars, bar) {
			bar = places - 1
		}
		bars = append(bars, bar)
	}
	slices.Sort(bars)
	x[s.q-1] = s.n + s.q - 1
	for j := s.q - 1; j > 0; j-- {
		x[j] -= x[j-1] + 1
	}
}

func (s *simplex) step(x []int, direction int) bool {
	if direction%2 == 0 {
		return transfer(x, direction/2, s.q-1)
	}
	return transfer(x, s.q-1, direction/2)
}

func transfer(x []int, from, to int) bool {
	if x[from] == 0 {
		return false
	}
	x[from]--
	x[to]++
	return true
}

func (s *simplex) neighbors(x, list []int) []int { return appendSteps(s, x, 0, list) }

func (s *simplex) touching(x, list []int) []int {
	for from := range x {
		for to := 0; to < len(x) && x[from] > 0; to++ {
			if from != to {
				transfer(x, from, to)
				list = append(list, s.index(x))
				transfer(x, to, from)
			}
		}
	}
	return list
}

func (s *simplex) position(x []int, point []float64) {
	for j, count := range x {
		point[j] = float64(count) / float64(s.n)
	}
}

// nearest rounds the partial sums, which keeps the total.
func (s *simplex) nearest(point []float64, x []int) {
	share, given := 0.0, 0
	for j := range s.q - 1 {
		share += point[j]
		x[j] = min(nearestCell(share, s.n+1), s.n) - given
		given += x[j]
	}
	x[s.q-1] = s.n - given
}

func (s *simplex) coarse(intervals int) lattice { return newSimplex(min(s.n, intervals), s.q) }
