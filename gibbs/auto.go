package gibbs

import (
	"gonum.org/v1/gonum/floats"

	"github.com/tempera-lda/tempera/annealing"
)

// The automatic schedule; docs/annealing.md has the measurements behind it.
const (
	searchSweeps = 24
	// windowOrder is the order at which topics have formed but still flow.
	windowOrder = 0.2
	// Shares of the cold κ: the most that the search may choose, and where
	// merging begins and ends. Topics that are merged any hotter are too blurred
	// to be judged.
	mostWindow, mergeFrom, mergeTo = 0.1, 0.2, 0.6
)

// order returns the share of tokens that kept their topic in a sweep, beyond
// those that would by chance: 0 for a chain that is molten, 1 for a frozen one.
func order(before, after []uint16, topics int) float64 {
	if topics == 1 {
		return 0
	}
	kept := 0
	for i, topic := range before {
		if after[i] == topic {
			kept++
		}
	}
	return (float64(kept*topics)/float64(len(before)) - 1) / float64(topics-1)
}

// newSearch begins where topics form fastest: where the hot prior is a fraction
// of the length of a token's document. It stays within reach of that guess,
// since long documents take many sweeps to show order when they are too cold.
func (j *job) newSearch() annealing.Search {
	const priorShare, reach = 0.25, 4
	tokens, length := float64(j.corpus.NumTokens()), 0.0
	for _, size := range j.shape.DocumentSizes() {
		length += float64(size) * float64(size) / tokens
	}
	alpha, _ := j.startPriors(j.Topics)
	guess := tokens * floats.Sum(alpha) / (priorShare * length)
	return annealing.Search{Guess: guess, Min: 1, Max: min(max(reach*guess, 1), mostWindow*tokens), Target: windowOrder}
}

// chosenKappa returns where the search has put the window, or 0 if the schedule
// was given.
func (c *course) chosenKappa(state *chainState) float64 {
	if c.given != nil {
		return 0
	}
	search := c.search
	search.Readings = state.Readings
	return search.Kappa()
}

// scheduleOf returns a chain's schedule. The automatic one searches for the
// window, and from there cools in three geometric stretches.
func (c *course) scheduleOf(state *chainState) annealing.Schedule {
	if c.given != nil {
		return c.given
	}
	return annealing.ScheduleFunc(func(done int) annealing.Stage {
		from := annealing.Stage{Kappa: c.chosenKappa(state), Steps: c.searchUntil}
		if done < from.Steps {
			return annealing.Stage{Kappa: from.Kappa, Steps: 1}
		}
		for _, to := range []annealing.Stage{
			{Kappa: mergeFrom * c.tokens, Steps: c.hotUntil},
			{Kappa: mergeTo * c.tokens, Steps: c.mergeUntil},
			{Kappa: c.tokens, Steps: c.coolUntil},
		} {
			if done < to.Steps {
				return annealing.Geometric(from.Kappa, to.Steps-from.Steps, annealing.Stage{Kappa: to.Kappa}).Next(done - from.Steps)
			}
			from = to
		}
		return annealing.Stage{Kappa: c.tokens, Steps: c.sweeps - done}
	})
}
