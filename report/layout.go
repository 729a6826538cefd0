package report

import (
	"context"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/tempera-lda/tempera/model"
)

// layOut places the topics in the unit square as discs that do not overlap,
// with like topics close together. Points in the plane are complex numbers.
func layOut(ctx context.Context, m *model.Model, topics []*topic) error {
	points, err := embedInPlane(ctx, neighborhoods(hellinger(m, topics)))
	if err != nil {
		return err
	}
	const covered = 0.2 // of the square, by all the discs
	n := float64(len(topics))
	radii, room := make([]float64, len(topics)), make([]float64, len(topics))
	for i, t := range topics {
		radii[i] = min(0.12, math.Sqrt(covered*max(t.Share, 0.1/n)/math.Pi))
		// The space around a disc is for its label.
		room[i] = max(radii[i]+0.1/math.Sqrt(max(n, 16)), 0.34/math.Sqrt(max(n, 16)))
	}
	fill(points, room)
	if err := separate(ctx, points, room); err != nil {
		return err
	}
	for i, t := range topics {
		t.X, t.Y, t.Radius = significant(real(points[i]), 4), significant(imag(points[i]), 4), significant(radii[i], 3)
	}
	return nil
}

// hellinger returns the squared Hellinger distances between topics, which unlike
// the cosine weigh more of a topic than its first few words.
func hellinger(m *model.Model, topics []*topic) [][]float64 {
	overlap := make([][]float64, len(topics))
	for i := range overlap {
		overlap[i] = make([]float64, len(topics))
	}
	place, counts := places(m, topics), m.WordCounts()
	var roots []scored
	for word := range m.Corpus().NumWords() {
		roots = roots[:0]
		ks, values := counts.Row(word)
		for i, k := range ks {
			if place[k] >= 0 && values[i] >= 0.5 {
				roots = append(roots, scored{place[k], math.Sqrt(float64(values[i]))})
			}
		}
		for _, a := range roots {
			for _, b := range roots {
				overlap[a.item][b.item] += a.score * b.score
			}
		}
	}
	sizes := make([]float64, len(topics))
	for i := range sizes {
		sizes[i] = max(1, overlap[i][i])
	}
	for i, distances := range overlap {
		for j := range distances {
			distances[j] = 1 - distances[j]/math.Sqrt(sizes[i]*sizes[j])
		}
	}
	return overlap
}

// neighborhoods turns each row of squared distances, in place, into the shares
// of t-SNE: a Gaussian just wide enough to take in a few neighbours.
func neighborhoods(distances [][]float64) [][]float64 {
	if len(distances) < 2 {
		return distances
	}
	wanted := math.Log(min(12, max(1.5, float64(len(distances))/5)))
	shares := make([]float64, len(distances))
	for i, distance := range distances {
		distance[i] = math.Inf(1)
		nearest := floats.Min(distance)
		for low, high := -5.0, 12.0; high-low > 0.01; {
			middle := (low + high) / 2
			sharpness := math.Exp(middle)
			for j, d := range distance {
				shares[j] = math.Exp(-sharpness * (d - nearest))
			}
			floats.Scale(1/floats.Sum(shares), shares)
			if stat.Entropy(shares) > wanted {
				low = middle
			} else {
				high = middle
			}
		}
		copy(distance, shares)
	}
	return distances
}

// embedInPlane is t-SNE with exact gradients, from a fixed start.
func embedInPlane(ctx context.Context, shares [][]float64) ([]complex128, error) {
	const goldenAngle = 2.399963229728653
	n, steps := len(shares), 1000
	if n > 300 {
		steps = 400
	}
	points, velocity := make([]complex128, n), make([]complex128, n)
	pull, push := make([]complex128, n), make([]complex128, n)
	for i := range points {
		points[i] = cmplx.Rect(0.01*math.Sqrt(float64(i+1)/float64(n)), goldenAngle*float64(i))
	}
	for step := 0; step < steps && n > 1; step++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// At first attraction is exaggerated, so that clusters can pass through each other.
		// Much more would draw topics without clear clusters into one point.
		exaggeration := max(1, 2-4*float64(step)/float64(steps))
		clear(pull)
		clear(push)
		total := 0.0
		for i, point := range points {
			for j, other := range points[:i] {
				gap := point - other
				closeness := 1 / (1 + real(gap)*real(gap) + imag(gap)*imag(gap))
				total += 2 * closeness
				attraction, repulsion := scale(gap, closeness*(shares[i][j]+shares[j][i])/2), scale(gap, closeness*closeness)
				pull[i], pull[j] = pull[i]+attraction, pull[j]-attraction
				push[i], push[j] = push[i]+repulsion, push[j]-repulsion
			}
		}
		for i := range points {
			force := scale(push[i], float64(n)/total) - scale(pull[i], exaggeration)
			velocity[i] = scale(velocity[i], 0.8) + scale(force, 0.5)
		}
		cmplxs.Add(points, velocity)
	}
	return points, nil
}

func scale(point complex128, factor float64) complex128 {
	return complex(real(point)*factor, imag(point)*factor)
}

// fill stretches the points to the unit square.
func fill(points []complex128, room []float64) {
	xs, ys := cmplxs.Real(make([]float64, len(points)), points), cmplxs.Imag(make([]float64, len(points)), points)
	for _, values := range [][]float64{xs, ys} {
		low, high := floats.Min(values), floats.Max(values)
		for i, value := range values {
			if values[i] = 0.5; high > low {
				values[i] = room[i] + (1-2*room[i])*(value-low)/(high-low)
			}
		}
	}
	cmplxs.Complex(points, xs, ys)
}

// separate pushes points apart, within the square, until each has its room.
func separate(ctx context.Context, points []complex128, room []float64) error {
	for round, moved := 0, true; moved && round < 300; round++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		moved = false
		for i := range points {
			for j := range i {
				gap, wanted := points[i]-points[j], room[i]+room[j]
				if real(gap)*real(gap)+imag(gap)*imag(gap) >= 0.98*wanted*wanted {
					continue
				}
				// The slight turn lets points that lie on one line get past each other.
				shift := cmplx.Rect((wanted-cmplx.Abs(gap))/2, cmplx.Phase(gap)+0.05)
				points[i], points[j], moved = points[i]+shift, points[j]-shift, true
			}
		}
		for i, point := range points {
			points[i] = complex(min(max(real(point), room[i]), 1-room[i]), min(max(imag(point), room[i]), 1-room[i]))
		}
	}
	return nil
}
