package annealing

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
)

// kappasOf returns the kappa of each step of a run.
func kappasOf(t *testing.T, schedule Schedule, opts Options) (kappas []float64) {
	t.Helper()
	chain := ChainFunc(func(kappa float64, steps int) error {
		kappas = append(kappas, slices.Repeat([]float64{kappa}, steps)...)
		return nil
	})
	if err := Run(t.Context(), chain, schedule, opts); err != nil {
		t.Fatal(err)
	}
	return kappas
}

func near(a, b []float64) bool {
	return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Abs(x-y) <= 1e-12*y })
}

func TestSchedulesFromAnyStepWithAnyStride(t *testing.T) {
	for name, test := range map[string]struct {
		schedule Schedule
		want     []float64
	}{
		"empty":              {List(), nil},
		"constant":           {Constant(0, 3), []float64{0, 0, 0}},
		"two stages":         {TwoStage(Stage{2, 3}, Stage{9, 2}), []float64{2, 2, 2, 9, 9}},
		"list with gaps":     {List(Stage{1, 0}, Stage{5, 1}, Stage{7, -2}, Stage{3, 2}), []float64{5, 3, 3}},
		"geometric":          {Geometric(1, 3, Stage{8, 2}), []float64{1, 2, 4, 8, 8}},
		"geometric, heating": {Geometric(9, 2, Stage{1, 0}), []float64{9, 3}},
		"geometric, at once": {Geometric(1, -1, Stage{8, 1}), []float64{8}},
		"geometric, vast":    {Geometric(1e-300, 2, Stage{1e300, 1}), []float64{1e-300, 1, 1e300}},
	} {
		for start := range len(test.want) + 2 {
			for stride := range 3 {
				got := kappasOf(t, test.schedule, Options{Start: start, Stride: stride})
				if want := test.want[min(start, len(test.want)):]; !near(got, want) {
					t.Errorf("%s from step %d in strides of %d: got %v, want %v", name, start, stride, got, want)
				}
			}
		}
	}
}

func TestObserverSeesEachStride(t *testing.T) {
	var seen []Progress
	kappasOf(t, TwoStage(Stage{2, 6}, Stage{9, 4}), Options{Start: 1, Stride: 3, Observe: func(p Progress) error {
		seen = append(seen, p)
		return nil
	}})
	if want := []Progress{{4, 2}, {6, 2}, {9, 9}, {10, 9}}; !slices.Equal(seen, want) {
		t.Errorf("saw %v, want %v", seen, want)
	}
}

func TestRunStopsAtOnce(t *testing.T) {
	failure := errors.New("failure")
	for _, cause := range []string{"chain", "observer", "context"} {
		ctx, cancel := context.WithCancel(t.Context())
		made, want := 0, failure
		fail := func(who string) error {
			if who == cause && made == 2*defaultStride {
				return failure
			}
			return nil
		}
		err := Run(ctx, ChainFunc(func(_ float64, steps int) error {
			if made += steps; fail("context") != nil {
				want = context.Canceled
				cancel()
			}
			return fail("chain")
		}), Constant(1, math.MaxInt), Options{Observe: func(Progress) error { return fail("observer") }})
		cancel()
		if !errors.Is(err, want) || made != 2*defaultStride {
			t.Errorf("stopped by the %s: %v after %d steps", cause, err, made)
		}
	}
}

func TestRunRefusesNonsense(t *testing.T) {
	chain := ChainFunc(func(kappa float64, _ int) error {
		t.Errorf("the chain was advanced at %v", kappa)
		return nil
	})
	for _, kappa := range []float64{-1, math.NaN(), math.Inf(1)} {
		if Run(t.Context(), chain, Constant(kappa, 1), Options{}) == nil {
			t.Errorf("kappa %v was accepted", kappa)
		}
	}
	for _, opts := range []Options{{Start: -1}, {Stride: -1}} {
		if Run(t.Context(), chain, Constant(1, 1), opts) == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
}
