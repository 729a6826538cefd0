package gibbs

import (
	"math"

	"github.com/tempera-lda/tempera/annealing"
)

// A course says what a chain does at each sweep. It depends on the corpus and
// the settings alone.
type course struct {
	given           annealing.Schedule // nil for the automatic one
	search          annealing.Search
	tokens          float64
	sweeps          int
	topics, surplus int

	// The sweeps with which the stages of the automatic schedule end. Surplus
	// topics are merged from the second to the third under any schedule.
	searchUntil, hotUntil, mergeUntil, coolUntil int

	learnFrom   int
	averageFrom int // the counts are averaged over the sweeps after this one
}

const (
	tracePoints    = 50
	averagedStates = 20
	learnEvery     = 10
	mergeRounds    = 25
)

func (j *job) mostTopics() int { return j.Topics + j.SurplusTopics }

func (j *job) chartCourse() (err error) {
	c := &j.course
	*c = course{tokens: float64(j.corpus.NumTokens()), sweeps: j.Sweeps, topics: j.Topics, surplus: j.SurplusTopics}
	// Priors are learned only when cold, and take long to settle.
	annealed := 0.87 * float64(j.Sweeps)
	if j.Alpha == 0 || j.Beta == 0 {
		annealed = 0.6 * float64(j.Sweeps)
	}
	c.hotUntil, c.mergeUntil, c.coolUntil = int(0.22*annealed), int(0.7*annealed), int(annealed)
	settled := c.coolUntil
	switch {
	case !j.Anneal.IsAuto():
		if c.given, err = j.Anneal.Schedule(c.tokens, j.Sweeps); err != nil {
			return err
		}
		settled = lastStageFrom(c.given)
	case j.Start != nil:
		c.given, settled = annealing.Constant(c.tokens, j.Sweeps), 0
	default:
		c.search, c.searchUntil = j.newSearch(), min(c.hotUntil/2, searchSweeps)
	}
	c.learnFrom = min(j.Sweeps/4, 50)
	if c.surplus > 0 {
		c.learnFrom, settled = c.mergeUntil, max(settled, c.mergeUntil)
	}
	c.averageFrom = max(j.Sweeps-j.Sweeps/5, settled)
	return nil
}

// lastStageFrom returns the number of sweeps after which κ stays as it is.
func lastStageFrom(schedule annealing.Schedule) (from int) {
	for done, kappa := 0, -1.0; ; {
		stage := schedule.Next(done)
		if stage.Steps == 0 {
			return from
		}
		if stage.Kappa != kappa {
			from, kappa = done, stage.Kappa
		}
		done += stage.Steps
	}
}

// topicsAfter returns the most topics that a chain may have after a sweep. They
// fall fastest at first, since the last mergers are the ones that hurt if wrong.
func (c *course) topicsAfter(sweep int) int {
	if sweep >= c.mergeUntil {
		return c.topics
	}
	span := c.mergeUntil - c.hotUntil
	interval := max(span/mergeRounds, 8)
	untilLast := (c.mergeUntil - sweep + interval - 1) / interval * interval
	left := min(float64(untilLast)/float64(max(span, 1)), 1)
	factor := float64(c.topics+c.surplus) / float64(c.topics)
	return int(math.Round(float64(c.topics) * math.Pow(factor, left*math.Sqrt(left))))
}

// every reports whether sweep is one of those, interval apart, that end with
// the last.
func (c *course) every(interval, sweep int) bool { return (c.sweeps-sweep)%max(interval, 1) == 0 }

func (c *course) tracesAfter(sweep int) bool {
	return c.every(max(c.sweeps/tracePoints, min(c.sweeps/4, learnEvery)), sweep)
}

func (c *course) learnsAfter(sweep int) bool {
	return sweep >= c.learnFrom && c.every(learnEvery, sweep)
}

func (c *course) averagesAfter(sweep int) bool {
	return sweep == c.sweeps || sweep > c.averageFrom && c.every(max((c.sweeps-c.averageFrom)/averagedStates, 4), sweep)
}
