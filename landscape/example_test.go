package landscape_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/tempera-lda/tempera/annealing"
	"github.com/tempera-lda/tempera/landscape"
)

// Anneal a density of your own. This one has two thin peaks on the unit square,
// and the first holds 70% of the mass.
func Example() {
	logDensity := func(x []float64) float64 {
		peak := func(a, b float64) float64 { return -((x[0]-a)*(x[0]-a) + (x[1]-b)*(x[1]-b)) / (2 * 0.01 * 0.01) }
		return max(math.Log(0.7)+peak(0.2, 0.3), math.Log(0.3)+peak(0.8, 0.9))
	}
	ctx := context.Background()
	l, err := landscape.NewBox(200, 2, logDensity)
	if err != nil {
		log.Fatal(err)
	}
	result, err := landscape.Sample(ctx, l, landscape.Config{Samples: 10_000})
	if err != nil {
		log.Fatal(err)
	}
	modes, err := l.Modes(ctx, result.States)
	if err != nil {
		log.Fatal(err)
	}
	for _, mode := range modes {
		fmt.Printf("peak at %v/200 with share %.1f\n", mode.State, mode.Share)
	}
	fmt.Printf("log Z = %.1f\n", result.LogZ)
	// Output:
	// peak at [40 60]/200 with share 0.7
	// peak at [160 180]/200 with share 0.3
	// log Z = 3.2
}

// The paper's scheme takes the Ising model from its lower mode, with all spins
// down, to the upper one.
func ExampleTwoStage() {
	ctx := context.Background()
	l, err := landscape.NewPotts(landscape.Ising(100, 0.5, 5))
	if err != nil {
		log.Fatal(err)
	}
	allDown := []int{0, 100}
	for _, method := range []landscape.Method{
		landscape.Direct{Start: allDown},
		landscape.TwoStage{Kappa: 12, Coarse: 12, Start: allDown},
	} {
		result, err := landscape.Sample(ctx, l, landscape.Config{Samples: 100, Method: method})
		if err != nil {
			log.Fatal(err)
		}
		modes, err := l.Modes(ctx, result.States)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%T: %.1f in the upper mode\n", method, modes[0].Share)
	}
	// Output:
	// landscape.Direct: 0.0 in the upper mode
	// landscape.TwoStage: 1.0 in the upper mode
}

// A walk follows any schedule of package annealing.
func ExampleWalk() {
	path, err := landscape.NewGraph([][2]int{{0, 1}, {1, 2}}, []float64{math.Log(2), 0, math.Log(3)})
	if err != nil {
		log.Fatal(err)
	}
	walk, err := landscape.NewWalk(path, []int{0}, rand.New(rand.NewPCG(1, 1)))
	if err != nil {
		log.Fatal(err)
	}
	schedule := annealing.Geometric(1, 100_000, annealing.Stage{Kappa: 100, Steps: 100})
	if err := annealing.Run(context.Background(), walk, schedule, annealing.Options{}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(walk.State())
	// Output: [2]
}
