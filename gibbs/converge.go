package gibbs

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/tempera-lda/tempera/model"
)

// warnIfImproving fits a line to the log joint over the last fifth of the run.
// It warns if the rise is both beyond the noise and large enough to matter.
func (j *job) warnIfImproving(trace []model.TracePoint) {
	const (
		leastPoints = 3
		leastRise   = 0.01 // per token; two good runs differ by about as much
	)
	last := trace[len(trace)-1]
	var sweeps, values []float64
	for i, point := range trace {
		late := point.Sweep >= j.Sweeps-j.Sweeps/5 || i >= len(trace)-leastPoints
		if late && point.Kappa == last.Kappa && point.Topics == last.Topics {
			sweeps, values = append(sweeps, float64(point.Sweep)), append(values, point.LogJoint)
		}
	}
	if len(sweeps) < leastPoints {
		j.warnf("the run was too short to tell whether the chain had settled; try more sweeps")
		return
	}
	intercept, slope := stat.LinearRegression(sweeps, values, nil, false)
	squares := 0.0
	for i, sweep := range sweeps {
		residual := values[i] - intercept - slope*sweep
		squares += residual * residual
	}
	points, span := float64(len(sweeps)), sweeps[len(sweeps)-1]-sweeps[0]
	standardError := math.Sqrt(squares / (points - 2) / (stat.Variance(sweeps, nil) * (points - 1)))
	if slope*span > leastRise && slope > 4*standardError {
		j.warnf("the chain was still improving at the end: the log joint rose by %.3f a token over the last %.0f sweeps; try more sweeps", slope*span, span)
	}
}
