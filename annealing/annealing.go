// Package annealing takes a Markov chain through a schedule of inverse
// temperatures.
//
// A chain that is governed by f^κ moves freely between the peaks of f when κ
// (kappa) is small, and stays near one when κ is large. A spell at the right κ
// therefore lets it find the highest peak before it settles. This package
// knows nothing of what the chain samples: a [Chain] makes steps, a [Schedule]
// says at which κ, and [Run] brings the two together. A [Plan] is a schedule
// in the text form that people type.
package annealing

import (
	"context"
	"fmt"
	"math"
)

// A Chain is a Markov chain whose law depends on an inverse temperature.
type Chain interface {
	// Advance makes the given number of steps at kappa. The chain decides
	// what a step is: one move of a walk, or one sweep over a corpus.
	Advance(kappa float64, steps int) error
}

// ChainFunc makes a function a [Chain].
type ChainFunc func(kappa float64, steps int) error

// Advance calls f.
func (f ChainFunc) Advance(kappa float64, steps int) error { return f(kappa, steps) }

// Options adjust [Run]. The zero value runs a whole schedule unobserved.
type Options struct {
	// Start is the number of steps already made, for a run that is resumed.
	Start int
	// Stride is the most steps that the chain makes between two checks for
	// cancellation, and between two calls of Observe. Zero means 65,536.
	Stride int
	// Observe, if not nil, is called after every stride. An error from it
	// ends the run.
	Observe func(Progress) error
}

// Progress tells an observer how far a run has come.
type Progress struct {
	Steps int     // steps made so far, Options.Start included
	Kappa float64 // the inverse temperature of the latest step
}

const defaultStride = 1 << 16

// Run takes chain through schedule. It returns the first error of the chain or
// the observer, or that of ctx once it is cancelled.
func Run(ctx context.Context, chain Chain, schedule Schedule, opts Options) error {
	if opts.Start < 0 || opts.Stride < 0 {
		return fmt.Errorf("start %d and stride %d must not be negative", opts.Start, opts.Stride)
	}
	stride := opts.Stride
	if stride == 0 {
		stride = defaultStride
	}
	for done := opts.Start; ; {
		stage := schedule.Next(done)
		if stage.Steps <= 0 {
			return nil
		}
		if !(stage.Kappa >= 0) || math.IsInf(stage.Kappa, 0) {
			return fmt.Errorf("step %d: kappa is %v; it must be finite and not negative", done+1, stage.Kappa)
		}
		for left := stage.Steps; left > 0; {
			if err := ctx.Err(); err != nil {
				return err
			}
			steps := min(left, stride)
			if err := chain.Advance(stage.Kappa, steps); err != nil {
				return err
			}
			left -= steps
			done += steps
			if opts.Observe == nil {
				continue
			}
			if err := opts.Observe(Progress{Steps: done, Kappa: stage.Kappa}); err != nil {
				return err
			}
		}
	}
}
