package annealing

import "math"

// A Stage is a number of steps at one inverse temperature.
type Stage struct {
	Kappa float64
	Steps int
}

// A Schedule says at which inverse temperature each step is made.
type Schedule interface {
	// Next returns the stage that follows the first done steps. A stage of
	// no steps ends the run. [Run] asks once for each stage, after the one
	// before it has been made, so an adaptive schedule may look at the chain.
	Next(done int) Stage
}

// ScheduleFunc makes a function a [Schedule].
type ScheduleFunc func(done int) Stage

// Next calls f.
func (f ScheduleFunc) Next(done int) Stage { return f(done) }

// List returns the schedule that goes through stages in order.
func List(stages ...Stage) Schedule {
	return ScheduleFunc(func(done int) Stage {
		for _, stage := range stages {
			if done < stage.Steps {
				return Stage{stage.Kappa, stage.Steps - done}
			}
			done -= max(stage.Steps, 0)
		}
		return Stage{}
	})
}

// Constant returns the schedule that stays at kappa.
func Constant(kappa float64, steps int) Schedule { return List(Stage{kappa, steps}) }

// TwoStage returns the scheme of Jonasson and Magnusson: a hot spell in which
// the chain finds the highest peak, then a cold one in which it settles there.
func TwoStage(hot, cold Stage) Schedule { return List(hot, cold) }

// Geometric returns the schedule that starts at from and multiplies kappa by
// the same factor after each of steps steps, which brings it to that of last;
// then it makes last. Both inverse temperatures must be positive.
func Geometric(from float64, steps int, last Stage) Schedule {
	steps = max(steps, 0)
	return ScheduleFunc(func(done int) Stage {
		if done >= steps {
			return Stage{last.Kappa, max(steps+last.Steps-done, 0)}
		}
		way := float64(done) / float64(steps)
		return Stage{math.Pow(from, 1-way) * math.Pow(last.Kappa, way), 1}
	})
}
