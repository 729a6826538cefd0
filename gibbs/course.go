package gibbs

import (
	"context"

	"github.com/tempera-lda/tempera/annealing"
)

// A course says what a chain does at each sweep. It depends on the corpus and
// the settings alone.
type course struct {
	schedule    annealing.Schedule
	sweeps      int
	firstTopics int
	kappa       float64 // where the automatic schedule starts, else 0
	learnFrom   int
	averageFrom int // the counts are averaged over the sweeps after this one
}

const (
	tracePoints    = 50
	averagedStates = 20
	learnEvery     = 10
)

func (j *job) mostTopics() int { return j.Topics }

func (j *job) chartCourse(context.Context) error {
	n := float64(j.corpus.NumTokens())
	c := course{sweeps: j.Sweeps, firstTopics: j.Topics, learnFrom: min(j.Sweeps/4, 50)}
	var err error
	switch {
	case !j.Anneal.IsAuto():
		c.schedule, err = j.Anneal.Schedule(n, j.Sweeps)
	case j.Start != nil:
		c.schedule = annealing.Constant(n, j.Sweeps)
	default:
		c.kappa = 0.1 * n
		c.schedule = annealing.Geometric(c.kappa, j.Sweeps/2, annealing.Stage{Kappa: n, Steps: j.Sweeps - j.Sweeps/2})
	}
	if err != nil {
		return err
	}
	c.averageFrom = max(j.Sweeps-j.Sweeps/5, c.lastStageFrom())
	j.course = c
	return nil
}

// lastStageFrom returns the number of sweeps after which κ stays as it is.
func (c *course) lastStageFrom() (from int) {
	for done, kappa := 0, -1.0; done < c.sweeps; {
		stage := c.schedule.Next(done)
		if stage.Kappa != kappa {
			from, kappa = done, stage.Kappa
		}
		done += stage.Steps
	}
	return from
}

// every reports whether sweep is one of those, interval apart, that end with
// the last.
func (c *course) every(interval, sweep int) bool { return (c.sweeps-sweep)%max(interval, 1) == 0 }

func (c *course) tracesAfter(sweep int) bool {
	return c.every(max(c.sweeps/tracePoints, min(c.sweeps/10, learnEvery)), sweep)
}

func (c *course) learnsAfter(sweep int) bool {
	return sweep >= c.learnFrom && c.every(learnEvery, sweep)
}

func (c *course) averagesAfter(sweep int) bool {
	return sweep == c.sweeps || sweep > c.averageFrom && c.every(max((c.sweeps-c.averageFrom)/averagedStates, 4), sweep)
}

func (ch *chain) moveTopics(float64) {}
