package annealing_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/tempera-lda/tempera/annealing"
)

// A Metropolis walk on a density of your own, started on the lower of two peaks.
func Example() {
	logDensity := func(x float64) float64 { return max(-(x+2)*(x+2), 2-(x-2)*(x-2)) }
	walk := func(schedule annealing.Schedule) float64 {
		x, rng := -2.0, rand.New(rand.NewPCG(1, 2))
		chain := annealing.ChainFunc(func(kappa float64, steps int) error {
			for range steps {
				y := x + 0.2*rng.NormFloat64()
				if math.Log(rng.Float64()) < kappa*(logDensity(y)-logDensity(x)) {
					x = y
				}
			}
			return nil
		})
		if err := annealing.Run(context.Background(), chain, schedule, annealing.Options{}); err != nil {
			log.Fatal(err)
		}
		return x
	}
	fmt.Printf("cold: %.0f\n", walk(annealing.Constant(100, 100_000)))
	fmt.Printf("annealed: %.0f\n", walk(annealing.Geometric(0.5, 99_000, annealing.Stage{Kappa: 100, Steps: 1000})))
	// Output:
	// cold: -2
	// annealed: 2
}

func ExampleParsePlan() {
	plan, err := annealing.ParsePlan("two-stage:0.1n,0.75")
	if err != nil {
		log.Fatal(err)
	}
	schedule, err := plan.Schedule(5000, 400)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n%+v\n", schedule.Next(0), schedule.Next(300))
	// Output:
	// {Kappa:500 Steps:300}
	// {Kappa:5000 Steps:100}
}

func ExampleSearch() {
	// A real program would advance its chain at kappa and measure it.
	order := func(kappa float64) float64 { return kappa / (kappa + 300) }
	search := annealing.Search{Guess: 1, Min: 1, Max: 1e6, Target: 0.5}
	for range 24 {
		search.Readings = append(search.Readings, order(search.Kappa()))
	}
	fmt.Println("within a quarter of 300:", math.Abs(search.Kappa()-300) < 75)
	// Output: within a quarter of 300: true
}
